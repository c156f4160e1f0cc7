#:property PublishAot=false
#:property InvariantGlobalization=true
#:property TieredPGO=false

// Usage: TOOL.dll FOLDER CORPUS.jsonl...
// Runs `new`, `check` and `test --accept` for each case that has records or SML entries. The tool is called inside this
// process, because starting Roslyn anew for each of some 500 builds would take a quarter of an hour.
using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json.Nodes;

Assembly tool = Assembly.LoadFrom(args[0]);
Type terminalType = tool.GetType("Metergram.Tool.Terminal", throwOnError: true)!;
MethodInfo runAsync = tool.GetType("Metergram.Tool.Cli", throwOnError: true)!.GetMethod("RunAsync")!;
JsonNode[] cases = [.. args[2..].SelectMany(File.ReadLines).Select(line => JsonNode.Parse(line)!).Where(HasValues)];
ConcurrentBag<(bool Passed, bool SameBytes)> results = [];
await Parallel.ForEachAsync(cases, async (item, _) =>
{
    string name = (string)item["name"]!;
    string folder = Directory.CreateDirectory(Path.Combine(args[1], name)).FullName;
    string input = Path.Combine(folder, "capture");
    string file = Path.Combine(folder, "meter.telegram.yaml");
    string? key = (string?)item["key"];
    bool isSml = item["frames"] is not null;
    if (isSml)
    {
        File.WriteAllBytes(input, Convert.FromHexString((string)item["hex"]!));
    }
    else
    {
        File.WriteAllLines(
            input,
            [.. item["before"]?.AsArray().Select(frame => (string)frame!) ?? [], (string)item["hex"]!]
        );
    }

    // A capture with damage in it still gives a definition, but `new` then exits with 1.
    int worstOfNew = isSml || item["mayFail"] is not null ? 1 : 0;
    string[] keyOption = key is null ? [] : ["--key", key];
    string? fault = await Run(worstOfNew, ["new", input, "--name", "Acme.Meter", "--output", file, .. keyOption])
        ?? await Run(0, ["check", file])
        ?? await Run(0, ["test", file, "--accept"]);
    string yaml = fault is null ? File.ReadAllText(file) : "";
    fault ??= FaultIn(yaml, key);
    results.Add((fault is null, fault is null && !yaml.Contains("round-trip:")));
    if (fault is not null)
    {
        Console.WriteLine($"{name}: {fault}");
    }
});

int passed = results.Count(result => result.Passed);
Console.WriteLine(
    $"new: {passed} passed ({results.Count(result => result.SameBytes)} with the same bytes back), {cases.Length - passed} failed"
);
return passed == cases.Length && passed > 0 ? 0 : 1;

static bool HasValues(JsonNode item) => (item["records"] ?? item["frames"]) is JsonArray { Count: > 0 };

static string? FaultIn(string yaml, string? key)
{
    if (yaml.Contains("round-trip: none"))
    {
        return "encoding does not give the values back";
    }

    return key is not null && yaml.Contains($"key: {key}", StringComparison.OrdinalIgnoreCase)
        ? "the definition has the meter's key"
        : null;
}

async Task<string?> Run(int worstExitCode, string[] arguments)
{
    using var output = new MemoryStream();
    using var error = new StringWriter();
    ConstructorInfo constructor = terminalType.GetConstructors().Single();
    object?[] streams = [Stream.Null, output, error];
    object terminal = constructor.Invoke([
        .. streams,
        .. constructor.GetParameters()[streams.Length..].Select(parameter => parameter.DefaultValue),
    ]);
    int exitCode = await (Task<int>)runAsync.Invoke(null, [arguments, terminal, CancellationToken.None])!;
    return exitCode <= worstExitCode
        ? null
        : $"{arguments[0]} exited with {exitCode}: {error}{System.Text.Encoding.UTF8.GetString(output.ToArray())}".Trim();
}
