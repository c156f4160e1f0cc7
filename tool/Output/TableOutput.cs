using Metergram.Tool.Input;

namespace Metergram.Tool.Output;

/// <summary>A heading for each frame, and a row for each of its values.</summary>
internal sealed class TableOutput(Terminal terminal, bool showSecrets) : IFrameOutput
{
    public void Write(DecodedFrame frame, in Origin origin) => Write(frame, Place(origin), "");

    public void WriteFault(string message, in Origin origin) => terminal.Text.WriteLine($"{Place(origin)}refused\n  error: {message}\n");

    public void Flush() => terminal.Text.Flush();

    public void Dispose() => Flush();

    private static string Place(in Origin origin) => origin.Line is { } line ? $"line {line}: " : "";

    private void Write(DecodedFrame frame, string place, string indent)
    {
        TextWriter text = terminal.Text;
        string?[] facts = [frame.Header.Frame?.Name, frame.Header.Address?.ToString()];
        text.WriteLine($"{indent}{place}{frame.Telegram?.Definition.Name ?? (frame.Ok ? "no definition" : "refused")}  {string.Join(", ", facts.OfType<string>())}".TrimEnd());
        IReadOnlyList<FieldValue> values = frame.ListValues(showSecrets);
        int width = values.Select(value => PlainText.Escape(value.Path).Length).DefaultIfEmpty().Max();
        IEnumerable<string> rows =
        [
            .. values.Select(value => $"{PlainText.Escape(value.Path).PadRight(width)}  {value.Display}"),
            .. frame.Warnings.Select(warning => $"warning: {warning}"),
            .. frame.Ok ? Array.Empty<string>() : [$"error: {frame.Error.CodeName}: {frame.Error.Message}"],
        ];
        text.Write(string.Concat(rows.Select(row => $"{indent}  {row}\n")));
        if (frame.Inner is null)
        {
            text.WriteLine();
        }
        else
        {
            Write(frame.Inner, "inside: ", indent + "  ");
        }
    }
}
