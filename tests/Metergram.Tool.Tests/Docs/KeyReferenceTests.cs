using System.Globalization;
using System.Text;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;
using Metergram.Tests;

namespace Metergram.Tool.Tests.Docs;

/// <summary>docs/keys.md is made from the compiler's own tables.</summary>
public class KeyReferenceTests
{
    private const string Opening = """
        # Keys and units

        This page lists every key that the compiler accepts, by the place where it may stand, and every [unit](#units) that it
        converts. A test writes it from the compiler's own tables. [The language](language.md) explains the keys with examples.

        """;

    private const string UnitsOpening = """

        ## Units

        Units in one row convert to each other exactly. The word in brackets ends the name of the C# property, as in
        `VolumeCubicMetres`. You may also write `m³`, `L` and `degC`. Any other unit is kept as a label, and converts to nothing.

        | Base unit | Units |
        |---|---|

        """;

    [Fact]
    public void The_reference_is_up_to_date()
    {
        var page = new StringBuilder(Opening);
        AppendKeys(page);
        AppendUnits(page);
        string path = Repository.PathOf("docs/keys.md");
        if (Environment.GetEnvironmentVariable("METERGRAM_UPDATE") == "1")
        {
            File.WriteAllText(path, page.ToString());
        }

        Assert.Equal(page.ToString(), File.ReadAllText(path), ignoreLineEndingDifferences: true);
    }

    private static void AppendKeys(StringBuilder page)
    {
        foreach (KeySet set in Vocabulary.All)
        {
            page.Append(CultureInfo.InvariantCulture, $"\n## {set.Name}\n\n| Key | Meaning |\n|---|---|\n");
            foreach (Key key in set.Keys.OrderBy(key => key.Name, StringComparer.Ordinal))
            {
                page.Append(CultureInfo.InvariantCulture, $"| `{key.Name}` | {key.Doc.Replace("|", "\\|")} |\n");
            }
        }
    }

    private static void AppendUnits(StringBuilder page)
    {
        page.Append(UnitsOpening);
        foreach (var family in Unit.Known.GroupBy(unit => unit.Measure?.Unit))
        {
            IEnumerable<string> units = family.Select(unit => $"`{unit.Symbol}` ({unit.Word})");
            page.Append(CultureInfo.InvariantCulture, $"| {family.Key} | {string.Join(", ", units)} |\n");
        }
    }
}
