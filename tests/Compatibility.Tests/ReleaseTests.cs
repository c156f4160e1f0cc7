using System.Diagnostics;
using System.Text.Json.Nodes;
using Metergram.Testing;
using Metergram.Tests;

namespace Frozen;

/// <summary>What users wrote and stored with release 1.0, which the folder of that name holds, must still work.</summary>
public class ReleaseTests
{
    private static readonly string Release = Repository.PathOf("tests/Compatibility.Tests/1.0");
    private static readonly DefinitionSuite Suite = new(
        Telegrams.Catalog.Then(Metergram.TelegramCatalog.Standard),
        "1.0/definitions"
    );

    // The generated API may grow, so its listings have a test of their own.
    public static IEnumerable<object[]> Examples =>
        Suite.Cases.Where(row => !((string)row[0]).EndsWith("/api", StringComparison.Ordinal));

    public static TheoryData<string> Listings =>
        [
            .. Directory
                .GetFiles(Release, "api.verified.txt", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Release, path)),
        ];

    [Theory, MemberData(nameof(Examples))]
    public Task Its_definitions_still_give_their_snapshots(string name) => Suite.VerifyAsync(name);

    [Theory, MemberData(nameof(Listings))]
    public void The_catalogue_still_has_each_generated_member(string listing) =>
        Assert.Empty(Members(Path.Combine(Release, listing)).Except(Members(Repository.PathOf(listing))));

    [Fact]
    public async Task Its_program_still_compiles_and_prints_the_same() =>
        Assert.Equal(await File.ReadAllLinesAsync(Path.Combine(Release, "consumer.txt")), await Consumer.RunAsync());

    [Fact]
    public void Its_key_file_and_log_still_give_all_of_their_JSON()
    {
        string[] before = File.ReadAllLines(Path.Combine(Release, "decoded.jsonl"));
        string[] now = Tool("decode", "frames.txt", "--keys", "keys.csv", "--format", "json");
        Assert.Equal(before.Length, now.Length);
        Assert.All(before.Zip(now), pair =>
            Assert.True(Holds(JsonNode.Parse(pair.Second), JsonNode.Parse(pair.First)), pair.Second)
        );
    }

    [Fact]
    public void Its_JSON_still_encodes_to_its_frames() =>
        Assert.Equal(
            File.ReadAllLines(Path.Combine(Release, "frames.txt")),
            Tool("encode", "decoded.jsonl", "--keys", "keys.csv")
        );

    // Later releases may add properties.
    private static bool Holds(JsonNode now, JsonNode before) =>
        (now, before) switch
        {
            (JsonObject a, JsonObject b) => b.All(property =>
                a.ContainsKey(property.Key) && Holds(a[property.Key], property.Value)
            ),
            (JsonArray a, JsonArray b) => a.Count == b.Count && a.Zip(b).All(pair => Holds(pair.First, pair.Second)),
            _ => JsonNode.DeepEquals(now, before),
        };

    private static IEnumerable<string> Members(string listing) =>
        File.ReadAllText(listing)
            .Split("\n\n")
            .Select(type => type.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            .SelectMany(lines => lines.Select(line => $"{lines[0]} {line}"));

    private static string[] Tool(params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "Metergram.Tool.dll"), .. arguments])
            {
                WorkingDirectory = Release,
                RedirectStandardOutput = true,
                StandardOutputEncoding = System.Text.Encoding.UTF8,
            }
        );
        return process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
