using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Metergram.Compiler.Model;
using Metergram.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Metergram.Compiler.Tests.Commands;

/// <summary>
/// No command sends a value that its caller did not give, unless its definition has a default for it or lets it be absent,
/// or a warning names it. What was sent is found by decoding the frame.
/// </summary>
public class NothingUnaskedTests
{
    private const string MissingRequiredMember = "CS9035";

    private static readonly (string Yaml, List<Call> Calls)[] Made = Make();

    private static readonly List<Call> Calls = [.. Made.SelectMany(made => made.Calls)];

    private static readonly (string, string) Source = (
        "/commands.telegram.yaml",
        $"namespace: Acme\nenums:\n  Mode: {{ values: {{ off: 0, slow: 1, fast: 2 }} }}\ntelegrams:\n{string.Join('\n', Made.Select(made => made.Yaml))}\n"
    );

    private static readonly Lazy<Task<(TelegramCatalog Catalog, ILookup<int, Diagnostic> Findings)>> Built = new(
        BuildAsync
    );

    private enum Outcome
    {
        Sent,
        Warned,
        Refused,
        NotCompiled,
    }

    [Fact]
    public async Task From_JSON()
    {
        TelegramCatalog catalog = (await Built.Value).Catalog;
        HashSet<Outcome> outcomes = [];
        foreach (Call call in Calls)
        {
            List<string> warnings = [];
            outcomes.Add(
                Judge(call, catalog, warnings, () =>
                    catalog.Encode(Request($"Acme.{call.Telegram}", call.Json), default, warnings.Add)
                )
            );
        }

        Assert.Equal([Outcome.Sent, Outcome.Warned, Outcome.Refused], outcomes.Order());
    }

    [Fact]
    public async Task From_CSharp()
    {
        (TelegramCatalog catalog, ILookup<int, Diagnostic> findings) = await Built.Value;
        Type program = catalog.Definitions[0].Type.Assembly.GetType("Calls");
        HashSet<Outcome> outcomes = [];
        foreach ((int line, Call call) in Calls.Index())
        {
            if (findings[line].Any(finding => finding.Id == MissingRequiredMember))
            {
                Assert.Contains(call.Slots, slot => !slot.IsExcused && !call.Given.Contains(slot.Name));
                outcomes.Add(Outcome.NotCompiled);
                continue;
            }

            var command = (ITelegram)program.GetMethod($"Call{line}").Invoke(null, null);
            List<string> warnings = [.. findings[line].Select(finding => finding.GetMessage(formatProvider: null))];
            outcomes.Add(Judge(call, catalog, warnings, () => command.ToArray()));
        }

        Assert.Equal(Enum.GetValues<Outcome>(), outcomes.Order());
    }

    [Fact]
    public void Each_command_of_the_catalogue_without_each_of_its_values()
    {
        List<string> warned = [];
        foreach (TelegramModel model in Definitions.Catalogue.Models.Where(Analysis.Commands.IsCommand))
        {
            Subject subject = Definitions.Catalogue.Find(model.Name.ToString());
            foreach (Example example in subject.Examples)
            {
                var options = new DecodeOptions { Key = example.Key.Count == 0 ? null : new([.. example.Key]) };
                JsonObject whole = JsonOf(subject.Catalog.Decode([.. example.Frame], options));
                foreach (
                    (string[] path, Field field) in Paths(
                        model.Body.Fields.Except([SmlBody.ServerId, SmlBody.FileId, SmlBody.ClientId]),
                        []
                    )
                )
                {
                    JsonNode request = whole.DeepClone();
                    (path[..^1].Aggregate(request["fields"], (group, name) => group?[name]) as JsonObject)?.Remove(
                        path[^1]
                    );
                    bool isUnsentItem = field is { Type: UnsentType or ListType, HasDefault: true };
                    bool isExcused =
                        isUnsentItem
                        || field.Optional
                        || field.IsComputed
                        || field.Absent.Count > 0
                        || field.Default is not null;
                    if (isExcused || JsonNode.DeepEquals(request, whole))
                    {
                        continue;
                    }

                    List<string> said = [];
                    Exception refusal = Record.Exception(() =>
                        subject.Catalog.Encode(JsonSerializer.SerializeToElement(request), options, said.Add)
                    );
                    warned.AddRange(said);
                    Assert.Contains(
                        path[^1],
                        (refusal as EncodeException)?.Message ?? string.Concat(said),
                        StringComparison.Ordinal
                    );
                }
            }
        }

        Assert.Contains("options.eightDigits is not given, and is sent as false", warned);
    }

    private static (string, List<Call>)[] Make()
    {
        var commands = new RandomCommands(seed: 13);
        return [.. Enumerable.Range(0, 40).Select(index => commands.Next($"Command{index}", calls: 10))];
    }

    // Each call has the line of its number. Those that do not compile are then left out.
    private static async Task<(TelegramCatalog, ILookup<int, Diagnostic>)> BuildAsync()
    {
        var all = new GeneratorProject(Source);
        Assert.Empty(all.Result.Diagnostics);
        all.AddCSharp(Program(_ => true));
        SyntaxTree tree = all.Output.SyntaxTrees.First();
        SemanticModel model = all.Output.GetSemanticModel(tree);
        ImmutableArray<Diagnostic> warnings = await all
            .Output.WithAnalyzers([new SentUnaskedAnalyzer()])
            .GetAnalyzerSemanticDiagnosticsAsync(model, null, default);
        ILookup<int, Diagnostic> findings = model
            .GetDiagnostics()
            .Concat(warnings)
            .ToLookup(finding => finding.Location.GetLineSpan().StartLinePosition.Line);

        var good = new GeneratorProject(Source);
        good.AddCSharp(Program(line => findings[line].All(finding => finding.Id != MissingRequiredMember)));
        return (good.Load(), findings);

        static string Program(Func<int, bool> keeps) =>
            $"static class Calls {{ {string.Join('\n', Calls.Select((call, line) => keeps(line) ? $"public static object Call{line}() => {call.CSharp};" : ""))} }}";
    }

    private static Outcome Judge(Call call, TelegramCatalog catalog, List<string> warnings, Func<byte[]> encode)
    {
        List<(string Path, Slot Slot)> forgotten = [.. Forgotten(call, call.Slots, "")];
        string story = $"{call.CSharp} of\n{Made.First(made => made.Calls.Contains(call)).Yaml}";
        byte[] frame;
        try
        {
            frame = encode();
        }
        catch (EncodeException refusal)
        {
            bool namesOne = forgotten
                .Where(each => !each.Slot.IsExcused)
                .SelectMany(each => WithMembers(each.Slot))
                .Any(slot => Names(refusal.Message, slot));
            Assert.True(namesOne, $"'{refusal.Message}' names nothing that was forgotten in {story}");
            return Outcome.Refused;
        }

        DecodedFrame sent = catalog.Select($"Acme.{call.Telegram}").Decode(frame);
        Assert.True(sent.Ok, $"{sent} in {story}");
        foreach ((string path, Slot slot) in forgotten)
        {
            string value = sent.ListValues().FirstOrDefault(each => each.Path == path).Text;
            bool isAccountedFor = slot.IsExcused
                ? value == slot.Default
                : warnings.Exists(warning => Names(warning, slot));
            Assert.True(isAccountedFor, $"{path} is sent as {value ?? "no value"} in {story}");
        }

        Assert.True(
            warnings.Count == 0 || forgotten.Exists(each => !each.Slot.IsExcused),
            $"'{string.Concat(warnings)}' has no cause in {story}"
        );
        return warnings.Count == 0 ? Outcome.Sent : Outcome.Warned;
    }

    private static bool Names(string message, Slot slot) =>
        Regex.IsMatch(message, $@"\b{slot.Name}\b", RegexOptions.IgnoreCase);

    private static IEnumerable<Slot> WithMembers(Slot slot) => slot.Members.SelectMany(WithMembers).Prepend(slot);

    private static IEnumerable<(string, Slot)> Forgotten(Call call, IEnumerable<Slot> slots, string outer) =>
        slots.SelectMany(slot =>
            call.Given.Contains(outer + slot.Name)
                ? Forgotten(call, slot.Members, $"{outer}{slot.Name}.")
                : [(outer + slot.Name, slot)]
        );

    private static IEnumerable<(string[], Field)> Paths(IEnumerable<Field> fields, string[] outer) =>
        fields.SelectMany(field =>
            Paths(field.Members, [.. outer, field.Name]).Prepend(([.. outer, field.Name], field))
        );

    private static JsonElement Request(string telegram, JsonObject fields) =>
        JsonSerializer.SerializeToElement(new JsonObject { ["telegram"] = telegram, ["fields"] = fields.DeepClone() });

    private static JsonObject JsonOf(DecodedFrame frame)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            frame.WriteJson(json, showSecrets: true);
        }

        return JsonNode.Parse(bytes.ToArray()).AsObject();
    }
}
