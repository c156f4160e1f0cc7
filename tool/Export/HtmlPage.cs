using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace Metergram.Tool.Export;

/// <summary>One page that needs no other file, with a byte map and a table for each frame. Frames are written as they come.</summary>
internal sealed class HtmlPage(TextWriter output)
{
    private const int BytesInLine = 16;
    private const int Hues = 6;
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    private bool started;
    private int frames;

    public void Add(Explanation explanation, string place) => Write(Section(explanation, place));

    /// <summary>Reports input that held no frame.</summary>
    public void AddFault(string message, string place) => Write($"<section>\n{Heading(place, "refused")}{Notice("error", "bad-input", message)}</section>\n");

    public void Finish() => Write($"{(started ? "" : "<p>The input has no frames.</p>\n")}<script>{Resource.Text("explain.js")}</script>\n</body>\n</html>\n");

    private static string Text(string? text) => Encoder.Encode(PlainText.Escape(text ?? ""));

    private static string Hash(string resource) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Resource.Text(resource))))}'";

    private static string Heading(string place, string title) => $"<h2>{Text(title)} <small>{Text(place)}</small></h2>\n";

    private static string Notice(string kind, string title, string message) => $"<p class=\"{kind}\"><b>{Text(title)}</b> {Text(message)}</p>\n";

    private static string Map(IEnumerable<Entry> entries, int? faultAt)
    {
        var map = new StringBuilder("<div class=\"map\">");
        var runs = entries.SelectMany(entry => entry.Field.Runs.Select(run => (entry, run))).OrderBy(pair => pair.run.Offset);
        (int inLine, string? block) = (BytesInLine, null);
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

                string mark = run.Block is not null && run.Block != block ? $" data-mark=\"{Text(run.Block)}\"" : closesLine && index == 0 ? $" data-mark=\"{Text(run.Name)}\"" : "";
                string classes = $"{entry.Colour}{(run.Block is null ? "" : " aes")}{(offset == faultAt ? " fault" : "")}";
                string title = Text($"byte {offset}: {entry.Field.Name}{(entry.Field.Value is { } value ? $" = {value}" : "")}");
                map.Append($"<a href=\"#{entry.Id}\" data-field=\"{entry.Id}\" class=\"{classes}\" title=\"{title}\"{mark}>{hex}</a>");
                (inLine, block) = (inLine + 1, run.Block ?? block);
            }

            inLine = closesLine ? BytesInLine : inLine;
        }

        return map.Append("\n</div>\n").ToString();
    }

    private static string Legend(List<ExplainedField> fields)
    {
        (string Class, string Text, bool Used)[] keys =
        [
            ("header", "frame and headers", fields.Exists(field => field.Role == ByteRole.Header)),
            ("hue0", "fields", fields.Exists(field => field.Role == ByteRole.Field)),
            ("other", "other content", fields.Exists(field => field.Role == ByteRole.Other)),
            ("check", "checksum or CRC", fields.Exists(field => field.Role == ByteRole.Check)),
            ("aes", "AES block, shown decrypted", fields.Exists(field => field.Runs.Exists(run => run.Block is not null))),
        ];
        return $"<p class=\"legend\">{string.Concat(keys.Where(key => key.Used).Select(key => $"<span><i class=\"{key.Class}\"></i>{key.Text}</span>"))}</p>\n";
    }

    private static string Rows(Entry entry)
    {
        ExplainedField field = entry.Field;
        string bytes = string.Join(' ', field.Runs.Select(run => run.Bytes));
        return $"<tbody id=\"{entry.Id}\" data-field=\"{entry.Id}\">\n<tr><td>{field.Runs[0].Offset}</td><td><code class=\"{entry.Colour}\">{bytes}</code></td>"
            + $"<td>{Text(field.Name)}</td><td>{Text(field.Value)}</td></tr>\n"
            + string.Concat(field.Parts.Select(part => $"<tr class=\"part\"><td></td><td></td><td>{Text(part.Name)}</td><td>{Text(part.Value)}</td></tr>\n"))
            + "</tbody>\n";
    }

    private string Section(Explanation explanation, string place)
    {
        DecodedFrame frame = explanation.Frame;
        List<ExplainedField> fields = ExplainedField.Of(explanation);
        (int number, int hue) = (++frames, 0);
        Entry[] entries = [.. fields.Select((field, index) => new Entry(field, $"f{number}-{index}", field.Role switch
        {
            ByteRole.Field => $"hue{hue++ % Hues}",
            ByteRole.Check => "check",
            ByteRole.Header => "header",
            _ => "other",
        }))];
        string bytes = entries.Length == 0 ? "<p>The bytes of a damaged frame are not shown: they could be anything, a secret too.</p>\n"
            : $"<div class=\"frame\">\n<div class=\"bytes\">\n{Map(entries, frame.Ok ? null : frame.Error.Offset)}{Legend(fields)}</div>\n"
                + $"<table>\n<thead><tr><th>Offset</th><th>Bytes</th><th>Field</th><th>Value</th></tr></thead>\n{string.Concat(entries.Select(Rows))}</table>\n</div>\n";
        return $"<section>\n{Heading(place, explanation.Title)}"
            + (frame.Ok ? "" : Notice("error", frame.Error.CodeName, frame.Error.Message))
            + string.Concat(frame.Warnings.Select(warning => Notice("warning", "warning", warning)))
            + $"{bytes}{(explanation.Inner is { } inner ? Section(inner, "inside the frame above") : "")}</section>\n";
    }

    private void Write(string html)
    {
        if (!started)
        {
            output.Write($"""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src {Hash("explain.css")}; script-src {Hash("explain.js")}">
                <title>metergram explain</title>
                <style>{Resource.Text("explain.css")}</style>
                </head>
                <body>

                """);
        }

        started = true;
        output.Write(html);
    }

    private sealed record Entry(ExplainedField Field, string Id, string Colour);
}
