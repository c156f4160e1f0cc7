using System.Globalization;
using Metergram.Tool.Input;

namespace Metergram.Tool.Output;

/// <summary>A heading for each frame, and a row for each of its values.</summary>
internal sealed class TableOutput(Terminal terminal, bool showSecrets, bool buffered = false)
    : TextOutput(terminal, buffered)
{
    private readonly bool coloured = terminal.HasColours;

    // The terminal's own codes for them.
    private enum Style
    {
        Bold = 1,
        Faint = 2,
        Red = 31,
        Yellow = 33,
        Cyan = 36,
    }

    protected override void Append(DecodedFrame frame, in Origin origin)
    {
        Append(frame, origin.ToString(), origin.Reception, "");
        Text.Append('\n');
    }

    protected override void AppendFault(string message, in Origin origin)
    {
        Heading("", origin.ToString(), Paint(Style.Red, "refused"), [], origin.Reception);
        Line("  ", Paint(Style.Red, $"error: {IFrameOutput.FaultCode}: {message}"));
        Text.Append('\n');
    }

    private void Append(DecodedFrame frame, string place, Reception? reception, string indent)
    {
        TelegramHeader header = frame.Header;
        string title = Paint(frame.Ok ? Style.Bold : Style.Red, frame.Title);
        string? security = header.Security == SecurityMode.None ? null : SecurityModes.Name(header.Security);
        Heading(indent, place, title, [header.Frame?.Name, security, header.Address?.ToString()], reception);

        indent += "  ";
        IReadOnlyList<FieldValue> values = frame.ListAllValues(showSecrets);
        int width = values.Select(value => PlainText.Escape(value.Path).Length).DefaultIfEmpty().Max();
        foreach (FieldValue value in values)
        {
            Line(
                indent,
                $"{PlainText.Escape(value.Path).PadRight(width)}  {Paint(value.Text is null ? Style.Faint : Style.Cyan, value.Display)}"
            );
        }

        foreach (string warning in frame.Warnings)
        {
            Line(indent, Paint(Style.Yellow, $"warning: {warning}"));
        }

        if (!frame.Ok)
        {
            Line(indent, Paint(Style.Red, $"error: {frame.Error.CodeName}: {frame.Error.Message}"));
        }

        if (frame.Inner is not null)
        {
            Append(frame.Inner, "inside", null, indent);
        }
    }

    private void Heading(string indent, string place, string title, string?[] facts, Reception? reception)
    {
        string known = string.Join(", ", facts.OfType<string>());
        string before = place.Length == 0 ? "" : $"{PlainText.Escape(place)}: ";
        string after = known.Length == 0 ? "" : $"  {Paint(Style.Faint, known)}";
        Line(indent, $"{before}{title}{after}");
        if (reception is not null)
        {
            string?[] parts =
            [
                reception.Time,
                Labelled("rssi", reception.Rssi),
                Labelled("device", reception.Device),
                Labelled("port", reception.Port),
            ];
            Line(indent + "  ", Paint(Style.Faint, $"received: {string.Join(", ", parts.OfType<string>())}"));
        }

        static string? Labelled(string label, object? value) =>
            value is null ? null : string.Create(CultureInfo.InvariantCulture, $"{label} {value}");
    }

    private void Line(string indent, string text) => Text.Append(indent).Append(text).Append('\n');

    private string Paint(Style style, string text) =>
        coloured ? $"\e[{(int)style}m{PlainText.Escape(text)}\e[0m" : PlainText.Escape(text);
}
