using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Pipeline;

namespace Metergram.Compiler.Tests;

/// <summary>Files that would cost without end if they were followed. Each is refused for less memory than an ordinary large file takes.</summary>
public class HostileYamlTests
{
    private const string Head = "namespace: A\n";

    private static readonly Dictionary<string, string> Cases = new()
    {
        ["a huge file"] = Head + new string('#', Limits.FileCharacters),
        ["deep brackets"] = Head + "source: " + new string('[', 500_000),
        ["deep aliases"] = Head + "a0: &a0 x\n" + Lines(100, i => $"a{i + 1}: &a{i + 1} [*a{i}]"),
        ["an alias bomb"] =
            Head + "a0: &a0 [x, x, x]\n" + Lines(25, i => $"a{i + 1}: &a{i + 1} [*a{i}, *a{i}, *a{i}, *a{i}]"),
        ["an include bomb"] =
            Head
            + "groups:\n  G0: { fields: [{ reserved: 0 }] }\n"
            + Lines(28, i => $"  G{i + 1}: {{ fields: [{{ include: G{i} }}, {{ include: G{i} }}] }}"),
        ["a group bomb"] =
            Head
            + "groups:\n  G0: { fields: [{ name: a, type: u8 }] }\n"
            + Lines(28, i => $"  G{i + 1}: {{ fields: [{{ name: a, type: G{i}, repeat: 256 }}] }}"),
        ["a long chain downwards"] = Head + "telegrams:\n" + Lines(5000, i => $"  T{i}: {{ extends: T{i + 1} }}"),
        ["a long chain upwards"] =
            Head + "telegrams:\n  T0: { frame: lorawan }\n" + Lines(5000, i => $"  T{i + 1}: {{ extends: T{i} }}"),
        ["too many fields"] =
            Head
            + "telegrams:\n  T:\n    frame: lorawan\n    fields:\n"
            + Lines(20_000, i => $"      - {{ name: f{i}, type: u8 }}"),
        ["too many series"] =
            Head
            + "telegrams:\n  T:\n    frame: lorawan\n    records:\n"
            + Lines(200, i => $"      - {{ name: f{i}, wire: 01 FF {i / 100 + 0x81:X2} {i % 100:X2}, repeat: 256 }}"),
        ["too much code"] =
            Head
            + "telegrams:\n  T0:\n    frame: lorawan\n    fields:\n"
            + Lines(250, i => $"      - {{ name: f{i}, type: u8 }}")
            + Lines(20_000, i => $"  T{i + 1}: {{ extends: T0 }}"),
        ["a huge example"] =
            Head
            + $"telegrams:\n  T: {{ frame: lorawan, examples: [{{ name: a, hex: {new string('0', 1_000_000)} }}] }}",
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory, MemberData(nameof(Names))]
    public void It_is_refused_by_a_limit(string name)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        var project = new CompiledProject([new("hostile.telegram.yaml", Cases[name])]);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500_000_000);
        Assert.Contains(project.Diagnostics, diagnostic => diagnostic.Problem == Problem.LimitExceeded);
        Assert.DoesNotContain(project.Diagnostics, diagnostic => diagnostic.Problem == Problem.CompilerFault);
    }

    [Fact]
    public void No_edit_of_a_real_definition_makes_the_compiler_fail()
    {
        var random = new Random(7);
        string[] texts = [.. Definitions.Language.Sources.Select(source => source.Text)];
        string[] scraps =
        [
            "[",
            "]",
            "{",
            "}",
            ": ",
            "- ",
            "*a",
            "&a ",
            "\t",
            "\"",
            "null",
            "..",
            "0x",
            "-1",
            "99999999999999999999",
            "\n",
            ", ",
            "<<: ",
        ];
        const int Rounds = 1500;
        int refused = 0;
        for (int round = 0; round < Rounds; round++)
        {
            string text = texts[round % texts.Length];
            int at = random.Next(text.Length - 12);
            text =
                text[..at]
                + (
                    round % 3 == 0
                        ? text.Substring(random.Next(text.Length - 12), random.Next(12))
                        : scraps[random.Next(scraps.Length)]
                )
                + text[(at + random.Next(12))..];
            var project = new CompiledProject([new("edited.telegram.yaml", text)]);
            Assert.True(
                project.Diagnostics.All(diagnostic => diagnostic.Problem != Problem.CompilerFault),
                $"{string.Join('\n', project.Diagnostics)}\n{text}"
            );
            int lineCount = text.Count(character => character == '\n') + 1;
            Assert.All(project.Diagnostics, diagnostic => Assert.InRange(diagnostic.Location.Line, 1, lineCount + 1));

            // An edit is either reported, or leaves a file whose telegrams get their code.
            string code = string.Concat(project.Emit("Root"));
            Assert.True(project.Diagnostics.Count > 0 || code.Contains("ITelegram<", StringComparison.Ordinal), text);
            refused += project.Diagnostics.Count > 0 ? 1 : 0;
        }

        // Most edits do harm, and some must do none, or the emitters would see only what is left of broken files.
        Assert.InRange(refused, Rounds / 2, Rounds - 10);
    }

    private static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(0, count).Select(index => line(index) + "\n"));
}
