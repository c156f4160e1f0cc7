using System.Diagnostics;
using System.Text.Json.Nodes;
using Metergram.Testing;
using Metergram.Tests;

namespace Frozen;

/// <summary>What users wrote and stored with a release, which the folder of its version holds, must still work.</summary>
public class ReleaseTests
{
    private static readonly string[] Versions = ["1.0", "1.1"];

    private static readonly DefinitionSuite Suite = new(
        Telegrams.Catalog.Then(Metergram.TelegramCatalog.Standard),
        "1.0/definitions"
    );

    public static TheoryData<string> Releases => [.. Versions];

    // The generated API may grow, so its listings have a test of their own.
    public static IEnumerable<object[]> Examples =>
        Suite.Cases.Where(row => !((string)row[0]).EndsWith("/api", StringComparison.Ordinal));

    public static IEnumerable<object[]> Listings =>
        from release in Versions
        from path in Directory.GetFiles(In(release), "api.verified.txt", SearchOption.AllDirectories)
        select new object[] { release, Path.GetRelativePath(In(release), path) };

    [Theory, MemberData(nameof(Examples))]
    public Task The_first_releases_definitions_still_give_their_snapshots(string name) => Suite.VerifyAsync(name);

    // They have the names of the first release's, so the tool compiles them and this project does not.
    [Theory, InlineData("1.1")]
    public void Its_definitions_still_give_their_snapshots(string release)
    {
        int snapshots = Directory.GetFiles(In(release), "*.verified.txt", SearchOption.AllDirectories).Length;
        Assert.Equal([$"{snapshots} passed, 0 failed."], Tool(release, "test", "definitions", "--allow-code"));
    }

    [Theory, MemberData(nameof(Listings))]
    public void The_catalogue_still_has_each_generated_member(string release, string listing) =>
        Assert.Empty(Members(In(release, listing)).Except(Members(Repository.PathOf(listing))));

    [Fact]
    public async Task Its_program_still_compiles_and_prints_the_same()
    {
        Assert.Equal(await File.ReadAllLinesAsync(In("1.0", "consumer.txt")), await Consumer.RunAsync());
        Assert.Equal(await File.ReadAllLinesAsync(In("1.1", "consumer.txt")), await Release11.Consumer.RunAsync());
    }

    [Theory, MemberData(nameof(Releases))]
    public void Its_key_file_and_log_still_give_all_of_their_JSON(string release)
    {
        string[] before = File.ReadAllLines(In(release, "decoded.jsonl"));
        string[] now = Tool(release, "decode", "frames.txt", "--keys", "keys.csv", "--format", "json");
        Assert.Equal(before.Length, now.Length);
        Assert.All(before.Zip(now), pair =>
            Assert.True(Holds(JsonNode.Parse(pair.Second), JsonNode.Parse(pair.First)), pair.Second)
        );
    }

    [Theory, MemberData(nameof(Releases))]
    public void Its_JSON_still_encodes_to_its_frames(string release) =>
        Assert.Equal(
            File.ReadAllLines(In(release, "frames.txt")),
            Tool(release, "encode", "decoded.jsonl", "--keys", "keys.csv")
        );

    private static string In(string release, string file = "") =>
        Repository.PathOf($"tests/Compatibility.Tests/{release}/{file}");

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

    private static string[] Tool(string release, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "Metergram.Tool.dll"), .. arguments])
            {
                WorkingDirectory = In(release),
                Environment = { ["METERGRAM_CACHE"] = "off" },
                RedirectStandardOutput = true,
                StandardOutputEncoding = System.Text.Encoding.UTF8,
            }
        );
        return process.StandardOutput.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
