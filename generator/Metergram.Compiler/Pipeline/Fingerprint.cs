using Metergram.Compiler.Model;

namespace Metergram.Compiler.Pipeline;

/// <summary>All by which a dispatcher could tell a telegram from another.</summary>
internal sealed record Fingerprint(
    string Body,
    Seq<string> Frames,
    Seq<byte> Controls,
    Seq<byte> Cis,
    Seq<Mode> Modes,
    MatchRule Match,
    byte? Port
)
{
    public static Fingerprint Of(TelegramModel telegram)
    {
        Headers headers = telegram.Headers;
        IEnumerable<string> marks = telegram.Body switch
        {
            RecordsBody records => records
                .Items.SelectMany(item => item is Passthrough ? ["*"] : item.Wires.Select(wire => wire.Meaning))
                .OrderBy(mark => mark, StringComparer.Ordinal),
            EntriesBody entries => entries
                .Entries.Select(entry => entry.ObisText)
                .OrderBy(mark => mark, StringComparer.Ordinal),
            MessageBody message => message
                .Elements.Select(element =>
                    element switch
                    {
                        OctetsElement octets => Naming.Hex(octets.Bytes),
                        NumberElement or ListElement => $"{element}",
                        _ => "?",
                    }
                )
                .Append($"{message.Tag}"),
            FieldsBody fields => [string.Concat(fields.Items.Select(MarkOf))],
            _ => [],
        };
        return new(
            $"{telegram.Specificity} {string.Join(",", marks)}",
            [.. headers.Frames.Select(frame => frame.Id)],
            [.. headers.Controls.Select(control => (byte)(control & ~headers.IgnoredControlBits))],
            headers.Cis,
            headers.Modes,
            headers.Match!,
            headers.Port
        );
    }

    public bool Overlaps(Fingerprint other) =>
        Meet(Frames, other.Frames)
        && Meet(Controls, other.Controls)
        && Meet(Modes, other.Modes)
        && (Cis.Count == 0) == (other.Cis.Count == 0)
        && Meet(Cis, other.Cis)
        && Meet(Match.Manufacturers, other.Match.Manufacturers)
        && Meet(Match.Versions, other.Match.Versions)
        && Meet(Match.DeviceTypes, other.Match.DeviceTypes)
        && (Port is null || other.Port is null || Port == other.Port);

    private static bool Meet<T>(Seq<T> a, Seq<T> b) => a.Count == 0 || b.Count == 0 || a.Any(b.Contains);

    private static string MarkOf(FieldItem item) =>
        item switch
        {
            ConstantItem { Checked: true } constant => $"[{Naming.Hex(constant.Bytes)}]",
            BitsItem { Constants: > 0 } bits => string.Concat(
                bits.Parts.Where(part => part.CheckedAs is not null)
                    .Select(part => $"[{part.Low}+{part.Width}={part.Value}]")
            ),
            _ => item.IsFixed ? new('?', item.Size.GetValueOrDefault()) : "*",
        };
}
