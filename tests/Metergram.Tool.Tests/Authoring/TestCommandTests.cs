using Metergram.Tests;

namespace Metergram.Tool.Tests.Authoring;

public sealed class TestCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Snapshots => Path.Combine(folder.Path, "snapshots", "meter");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Accepting_writes_the_very_files_that_Verify_wrote()
    {
        folder.Write(
            "water-meter.telegram.yaml",
            File.ReadAllText(Repository.PathOf("samples/QuickStart/water-meter.telegram.yaml"))
        );
        Assert.Equal(0, (await Run.Metergram("test", folder.Path, "--accept")).ExitCode);
        Assert.Equal(Contents(Repository.PathOf("samples/QuickStart")), Contents(folder.Path));

        static IEnumerable<string> Contents(string root) =>
            Directory
                .GetFiles(Path.Combine(root, "snapshots"), "*.verified.txt", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(file => $"{Path.GetRelativePath(root, file)} {Convert.ToHexString(File.ReadAllBytes(file))}");
    }

    [Fact]
    public async Task A_file_that_ends_in_yml_is_found_and_has_its_snapshots_where_any_has_or_where_they_were()
    {
        folder.Write("meter.telegram.yml", Sample.Yaml);
        await Run.Metergram("test", folder.Path, "--accept");

        Directory.Move(Snapshots, $"{Snapshots}.telegram");
        Assert.Equal(new(0, "2 passed, 0 failed.\n", ""), await Run.Metergram("test", folder.Path));
    }

    [Fact]
    public async Task A_snapshot_fails_until_it_is_accepted()
    {
        string file = folder.Write(Sample.File, Sample.Yaml);
        Run first = await Run.Metergram("test", file);
        Assert.Equal((1, false), (first.ExitCode, Directory.Exists(Snapshots)));
        Assert.Contains("Reading.plain.verified.txt is new:", first.Out);
        await Run.Metergram("test", file, "--accept");

        // A checkout may have turned the line breaks into CRLF.
        string api = Path.Combine(Snapshots, "api.verified.txt");
        File.WriteAllText(api, File.ReadAllText(api).ReplaceLineEndings("\r\n"));
        Assert.Equal(new(0, "2 passed, 0 failed.\n", ""), await Run.Metergram("test", file));

        folder.Write(Sample.File, Sample.Yaml.With("at: 0", "at: 1"));
        Run changed = await Run.Metergram("test", file);
        Assert.Equal(1, changed.ExitCode);
        Assert.Matches(@"(?m)^- +alarms\.leak +true$", changed.Out);
        Assert.Matches(@"(?m)^\+ +alarms\.leak +false$", changed.Out);
        Assert.DoesNotContain("control", changed.Out);
    }

    [Fact]
    public async Task A_wrong_value_cannot_be_accepted()
    {
        Run run = await Run.Metergram(
            "test",
            folder.Write(Sample.File, Sample.Yaml.With("123.456", "123.465")),
            "--accept"
        );
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("(17,27): Reading.plain: volume: expected 123.465, found 123.456 m3", run.Out);
        Assert.Equal(["api.verified.txt"], Directory.GetFiles(Snapshots).Select(Path.GetFileName));
    }

    [Fact]
    public async Task Accepting_deletes_the_snapshots_of_examples_that_are_gone_and_nothing_else()
    {
        string file = folder.Write(Sample.File, Sample.Yaml);
        folder.Write("snapshots/meter/Reading.gone.verified.txt", "old");
        folder.Write("snapshots/meter/Reading.plain.received.txt", "from xunit");
        folder.Write("snapshots/meter/notes.txt", "mine");
        Assert.Contains("Reading.gone.verified.txt belongs to no example.", (await Run.Metergram("test", file)).Out);
        Assert.Equal(0, (await Run.Metergram("test", file, "--accept")).ExitCode);
        Assert.Equal(
            ["Reading.plain.verified.txt", "api.verified.txt", "notes.txt"],
            Directory.GetFiles(Snapshots).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public async Task A_folder_may_hold_the_standards_own_files()
    {
        folder.Write(
            "standard/wmbus.telegram.yaml",
            File.ReadAllText(Repository.PathOf("definitions/standard/wmbus.telegram.yaml"))
        );
        folder.Write(
            "water-meter.telegram.yaml",
            File.ReadAllText(Repository.PathOf("samples/QuickStart/water-meter.telegram.yaml"))
        );
        Assert.Equal("2 passed, 0 failed.", (await Run.Metergram("test", folder.Path, "--accept")).Lines[^1]);
    }
}
