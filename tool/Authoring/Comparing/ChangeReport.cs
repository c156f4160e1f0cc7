using System.Text;
using Metergram.Export.Comparing;
using Metergram.Export.Markdown;
using static Metergram.Tool.Authoring.AuthoringCommands;

namespace Metergram.Tool.Authoring.Comparing;

/// <summary>What a change of definitions means, for the text of a pull request.</summary>
internal sealed record ChangeReport(List<Change> Api, List<Change> Wire, List<Change> Examples)
{
    public int Breaks => All.Count(change => change.Breaks);

    private IEnumerable<Change> All => [.. Api, .. Wire, .. Examples];

    public string ToMarkdown()
    {
        var text = new StringBuilder(Summary());
        Append(text, "API", "Member", Api);
        Append(text, "Bytes", "Place", Wire);
        Append(text, "Examples", "Value", Examples);
        return text.ToString();
    }

    private static void Append(StringBuilder text, string heading, string column, List<Change> changes)
    {
        if (changes.Count == 0)
        {
            return;
        }

        text.Append($"\n### {heading}\n");
        var breakingFirst = changes
            .GroupBy(change => change.Owner)
            .OrderByDescending(owner => owner.Any(change => change.Breaks));
        foreach (IGrouping<string, Change> owner in breakingFirst)
        {
            text.Append($"\n{Cell(owner.Key)}\n\n| | {column} | Before | After |\n|---|---|---|---|\n");
            foreach (Change change in owner)
            {
                text.Append(
                    $"| {Verdict(change)} | {Cell(change.Place)} | {Cell(change.Before)} | {Cell(change.After)} |\n"
                );
            }
        }
    }

    private static string Verdict(Change change) =>
        change switch
        {
            { Breaks: true } => "**breaks**",
            { Before: null } => "added",
            { After: null } => "removed",
            _ => "changed",
        };

    // As code, text from YAML can be no link and no mention either.
    private static string Cell(string? text) => MarkdownText.Code(PlainText.Escape(text ?? ""));

    private string Summary()
    {
        int harmless = All.Count() - Breaks;
        return (Breaks, harmless) switch
        {
            (0, 0) => "The API, the bytes and the examples are unchanged.\n",
            (0, _) => $"{Counted(harmless, "change")}, and nothing breaks.\n",
            (_, 0) => $"**{Counted(Breaks, "breaking change")}**.\n",
            _ => $"**{Counted(Breaks, "breaking change")}**, and {Counted(harmless, "other")}.\n",
        };
    }
}
