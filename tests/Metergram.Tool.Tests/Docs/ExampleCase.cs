using System.Text.RegularExpressions;

namespace Metergram.Tool.Tests.Docs;

/// <summary>One case of a <c>result</c> block: a line of input, and the indented lines that it must give.</summary>
/// <param name="Input">Hex, <c>encode</c> with JSON, or <c>check</c>.</param>
/// <param name="Options">What stands in brackets after the input, such as <c>port 2</c>.</param>
/// <param name="Printed">The indented lines.</param>
internal sealed partial record ExampleCase(string Input, string[] Options, List<string> Printed)
{
    private const string OneWay = "one way";

    private static readonly string[] OptionNames = ["as", "frame", "key", "port", "received"];

    public bool IsOneWay => Options.Contains(OneWay);

    public static List<ExampleCase> Parse(string block)
    {
        List<ExampleCase> cases = [];
        foreach (string line in block.Split('\n').Select(line => Comment().Replace(line, "")))
        {
            if (line.StartsWith(' '))
            {
                cases[^1].Printed.Add(line);
            }
            else if (line.Length > 0)
            {
                cases.Add(ParseInput(line));
            }
        }

        return cases;
    }

    public string? Option(string name) =>
        Array.Find(Options, option => option.StartsWith($"{name} ", StringComparison.Ordinal))?[(name.Length + 1)..];

    private static ExampleCase ParseInput(string line)
    {
        Match match = InputLine().Match(line);
        string[] options = match.Groups["options"].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries);
        Assert.All(options.Except([OneWay]), option => Assert.Contains(option.Split(' ')[0], OptionNames));
        return new(match.Groups["input"].Value, options, []);
    }

    [GeneratedRegex(@"(^|\s+)# .*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^(?<input>.*?)\s*(\((?<options>[^()]*)\))?\s*$")]
    private static partial Regex InputLine();
}
