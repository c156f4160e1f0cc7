using System.Globalization;
using Metergram.Tool.Input;

namespace Metergram.Tool.Output;

/// <summary>A row for each value, and one for a frame that has none. No cell is a formula to a spreadsheet.</summary>
internal sealed class CsvOutput : TextOutput
{
    private readonly bool showSecrets;

    public CsvOutput(Terminal terminal, bool showSecrets, bool buffered)
        : base(terminal, buffered)
    {
        this.showSecrets = showSecrets;
        Text.Append("file,line,offset,time,rssi,device,port,id,manufacturer,telegram,name,value,unit,error,message\n");
    }

    protected override void Append(DecodedFrame frame, in Origin origin)
    {
        MeterAddress? address = frame.Header.Address;
        string start = $"{Place(origin)},{address?.Id},{address?.Manufacturer},{Cell(frame.Telegram?.Definition.Name)}";
        string messages = string.Join("; ", Messages(frame));
        string end = $"{(frame.Ok ? "" : frame.Error.CodeName)},{Cell(messages)}";
        foreach (FieldValue value in frame.ListAllValues(showSecrets).DefaultIfEmpty())
        {
            string? text = value.IsNumber ? value.Text : Cell(value.Text);
            Text.Append(CultureInfo.InvariantCulture, $"{start},{Cell(value.Path)},{text},{Cell(value.Unit)},{end}\n");
        }

        if (frame.Inner is not null)
        {
            Append(frame.Inner, origin);
        }
    }

    protected override void AppendFault(string message, in Origin origin) =>
        Text.Append(CultureInfo.InvariantCulture, $"{Place(origin)},,,,,,,{IFrameOutput.FaultCode},{Cell(message)}\n");

    private static IReadOnlyList<string> Messages(DecodedFrame frame) =>
        frame switch
        {
            { Ok: false } => [frame.Error.Message, .. frame.Warnings],
            { Kind: BodyKind.Fragment } => [frame.Title, .. frame.Warnings],
            _ => frame.Warnings,
        };

    private static string Place(in Origin origin) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{Cell(origin.File)},{origin.Line},{origin.Offset},"
                + $"{Cell(origin.Reception?.Time)},{origin.Reception?.Rssi},{Cell(origin.Reception?.Device)},{origin.Reception?.Port}"
        );

    // A spreadsheet that splits at semicolons starts a cell after each, whatever the quotes say.
    private static string Cell(string? text)
    {
        text = PlainText.Escape(text ?? "");
        text = text.Contains(';') ? string.Join(';', text.Split(';').Select(Disarm)) : Disarm(text);
        return text.AsSpan().ContainsAny(',', '"', ';')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }

    private static string Disarm(string text) =>
        text.AsSpan().TrimStart(" \"") is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
}
