using System.Text;
using static Metergram.Tool.Export.HtmlText;

namespace Metergram.Tool.Export;

/// <summary>One frame's byte map, with its legend and its table.</summary>
internal static class HtmlFrame
{
    private const int BytesInLine = 16;
    private const int Hues = 6;

    /// <param name="explanation">The frame.</param>
    /// <param name="number">Its number on the page, which keeps the ids of its fields apart from the others'.</param>
    public static string Of(Explanation explanation, int number)
    {
        List<ExplainedField> fields = ExplainedField.Of(explanation);
        if (fields.Count == 0)
        {
            return "<p>The bytes of a damaged frame are not shown: they could be anything, a secret too.</p>\n";
        }

        List<Entry> entries = Entries(fields, number);
        int? faultAt = explanation.Frame.Ok ? null : explanation.Frame.Error.Offset;
        return $"<div class=\"frame\">\n<div class=\"bytes\">\n{Map(entries, faultAt)}{Legend(fields)}</div>\n"
            + "<table>\n<thead><tr><th>Offset</th><th>Bytes</th><th>Field</th><th>Value</th></tr></thead>\n"
            + $"{string.Concat(entries.Select(Rows))}</table>\n</div>\n";
    }

    private static List<Entry> Entries(List<ExplainedField> fields, int frameNumber)
    {
        List<Entry> entries = [];
        int hue = 0;
        foreach (ExplainedField field in fields)
        {
            string colour = field.Role switch
            {
                ByteRole.Field => $"hue{hue++ % Hues}",
                ByteRole.Check => "check",
                ByteRole.Header => "header",
                _ => "other",
            };
            entries.Add(new(field, $"f{frameNumber}-{entries.Count}", colour));
        }

        return entries;
    }

    private static string Map(List<Entry> entries, int? faultAt)
    {
        var map = new StringBuilder("<div class=\"map\">");
        var runs = entries
            .SelectMany(entry => entry.Field.Runs.Select(run => (entry, run)))
            .OrderBy(pair => pair.run.Offset);
        int inLine = BytesInLine;
        string? block = null;
        foreach ((Entry entry, ExplainedBytes run) in runs)
        {
            // A block's CRC closes its line, so that each line is one block of the frame.
            bool closesLine = run.Role == ByteRole.Check && run.Name.StartsWith("crc ", StringComparison.Ordinal);
            foreach ((int index, string hex) in run.Bytes.Split(' ', StringSplitOptions.RemoveEmptyEntries).Index())
            {
                int offset = run.Offset + index;
                if (inLine >= BytesInLine && !closesLine)
                {
                    map.Append($"\n<span class=\"offset\">{offset}</span>");
                    inLine = 0;
                }

                string? mark = closesLine && index == 0 ? run.Name : null;
                if (run.Block is not null && run.Block != block)
                {
                    block = run.Block;
                    mark = block;
                }

                string classes =
                    $"{entry.Colour}{(run.Block is null ? "" : " aes")}{(offset == faultAt ? " fault" : "")}";
                map.Append(Cell(entry, offset, hex, classes, mark));
                inLine++;
            }

            if (closesLine)
            {
                inLine = BytesInLine;
            }
        }

        return map.Append("\n</div>\n").ToString();
    }

    private static string Cell(Entry entry, int offset, string hex, string classes, string? mark)
    {
        string value = entry.Field.Value is null ? "" : $" = {entry.Field.Value}";
        string title = Escape($"byte {offset}: {entry.Field.Name}{value}");
        string marked = mark is null ? "" : $" data-mark=\"{Escape(mark)}\"";
        return $"<a href=\"#{entry.Id}\" data-field=\"{entry.Id}\" class=\"{classes}\" title=\"{title}\"{marked}>{hex}</a>";
    }

    private static string Legend(List<ExplainedField> fields)
    {
        (string Class, string Text, bool Used)[] keys =
        [
            ("header", "frame and headers", fields.Exists(field => field.Role == ByteRole.Header)),
            ("hue0", "fields", fields.Exists(field => field.Role == ByteRole.Field)),
            ("other", "other content", fields.Exists(field => field.Role == ByteRole.Other)),
            ("check", "checksum or CRC", fields.Exists(field => field.Role == ByteRole.Check)),
            (
                "aes",
                "AES block, shown decrypted",
                fields.Exists(field => field.Runs.Exists(run => run.Block is not null))
            ),
        ];
        IEnumerable<string> spans = keys.Where(key => key.Used)
            .Select(key => $"<span><i class=\"{key.Class}\"></i>{key.Text}</span>");
        return $"<p class=\"legend\">{string.Concat(spans)}</p>\n";
    }

    private static string Rows(Entry entry)
    {
        ExplainedField field = entry.Field;
        string bytes = string.Join(' ', field.Runs.Select(run => run.Bytes));
        return $"<tbody id=\"{entry.Id}\" data-field=\"{entry.Id}\">\n"
            + $"<tr><td>{field.Runs[0].Offset}</td><td><code class=\"{entry.Colour}\">{bytes}</code></td>"
            + $"<td>{Escape(field.Name)}</td><td>{Escape(field.Value)}</td></tr>\n"
            + string.Concat(field.Parts.Select(PartRow))
            + "</tbody>\n";
    }

    private static string PartRow(ExplainedBytes part) =>
        $"<tr class=\"part\"><td></td><td></td><td>{Escape(part.Name)}</td><td>{Escape(part.Value)}</td></tr>\n";

    private sealed record Entry(ExplainedField Field, string Id, string Colour);
}
