using Spectre.Console;
using Spectre.Console.Rendering;

namespace Metergram.Tool.Export;

/// <summary>The very text of an explanation, with each line in the colour of its layer. Long lines are left to the terminal.</summary>
internal sealed class ColouredExplanation(Explanation explanation) : Renderable
{
    protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth)
    {
        Style[] styles = [.. Styles(explanation)];
        foreach ((int index, string line) in explanation.ToString().Split('\n').Index())
        {
            yield return new(line, index < styles.Length ? styles[index] : Style.Plain);
            yield return Segment.LineBreak;
        }
    }

    // One for each line: the title, the table, the warnings, the error and a blank line before an inner frame.
    private static IEnumerable<Style> Styles(Explanation explanation) =>
        [
            new(decoration: Decoration.Bold),
            .. explanation.Rows.Take(1).Select(_ => new Style(decoration: Decoration.Dim)),
            .. explanation.Rows.Select(row =>
                row.Role switch
                {
                    ByteRole.Field => new Style(Color.Green),
                    ByteRole.Check => new Style(Color.Purple),
                    ByteRole.Header => new Style(Color.Teal),
                    _ => Style.Plain,
                }
            ),
            .. explanation.Frame.Warnings.Select(_ => new Style(Color.Olive)),
            .. explanation.Frame.Ok ? [] : new[] { new Style(Color.Red) },
            Style.Plain,
            .. explanation.Inner is { } inner ? Styles(inner) : [],
        ];
}
