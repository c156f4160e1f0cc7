namespace Metergram.Tool.Tests.Authoring;

public sealed class CheckTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_sound_folder_passes()
    {
        folder.Write($"acme/{Sample.File}", Sample.Yaml);
        folder.Write($"bin/{Sample.File}", "not: a definition");
        Assert.Equal(
            new(0, "No errors in 1 definition with 1 telegram.\n", ""),
            await Run.Metergram("check", folder.Path)
        );
    }

    [Theory, InlineData("\n"), InlineData("\r\n")]
    public async Task Each_error_has_its_line_and_a_caret(string lineBreak)
    {
        string yaml = Sample.Yaml.With("unit: m3", "unit: kWh").With("name: leak", "name: Leak");
        string file = folder.Write(Sample.File, yaml.ReplaceLineEndings(lineBreak));
        Run run = await Run.Metergram("check", file);
        Assert.Equal(1, run.ExitCode);
        Assert.StartsWith($"{file}(9,44): error MG", run.Lines[0]);
        Assert.Equal("    9 |       - { name: volume, wire: 0C 13, unit: kWh }", run.Lines[1]);
        Assert.Equal("      |                                            ^^^", run.Lines[2]);
        Assert.StartsWith($"{file}(13,28): error MG", run.Lines[3]);
        Assert.Equal("2 errors.", run.Lines[^1]);
    }

    [Fact]
    public async Task A_quoted_line_is_short_and_harmless()
    {
        string yaml = Sample.Yaml.With("{ name: volume,", $"{{ doc: \"{new string('x', 5000)}\u202E\", name: Volume,");
        Run run = await Run.Metergram("check", folder.Write(Sample.File, yaml));
        Assert.Contains("\\u202E", run.Lines[1]);
        Assert.InRange(run.Lines[1].Length, 80, 180);
        Assert.Equal(
            run.Lines[1].IndexOf("Volume", StringComparison.Ordinal),
            run.Lines[2].IndexOf('^', StringComparison.Ordinal)
        );
    }

    [
        Theory,
        InlineData("key: 8F3A61C2D94B7E05A1B2C3D4E5F607"),
        InlineData("kye: 8F3A61C2D94B7E05A1B2C3D4E5F60718"),
        InlineData("key: 8F 3A 61 C2 D9 4B 7E 05 A1 B2")
    ]
    public async Task A_key_on_a_quoted_line_is_masked(string line)
    {
        Run run = await Run.Metergram("check", folder.Write(Sample.File, $"{Sample.Yaml}        {line}\n"));
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("********", run.Out);
        Assert.DoesNotContain("8F3A61", run.Out.Replace(" ", "", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Other_definitions_supply_what_a_file_refers_to()
    {
        string file = folder.Write(
            Sample.File,
            Sample.Yaml.With("{ name: volume, wire: 0C 13, unit: m3 }", "{ include: Acme.Shared.Totals }")
        );
        folder.Write(
            "shared.telegram.yaml",
            "namespace: Acme.Shared\ngroups:\n  Totals:\n    records:\n      - { name: volume, wire: 0C 13, unit: m3 }\n"
        );
        Assert.Equal(1, (await Run.Metergram("check", file)).ExitCode);
        Assert.Equal(
            "No errors in 1 definition with 1 telegram.\n",
            (await Run.Metergram("check", file, "--definitions", folder.Path)).Out
        );
    }

    [Theory, InlineData("", "has no *.telegram.yaml"), InlineData("missing", "there is no file or folder")]
    public async Task Nothing_to_check_is_wrong_usage(string name, string message)
    {
        Run run = await Run.Metergram("check", Path.Combine(folder.Path, name));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }
}
