using Metergram.Records;
using Metergram.Sml;

namespace Metergram.Tool.Authoring.Drafting;

/// <summary>The <c>entries</c> of a captured SML list.</summary>
internal sealed class EntriesDraft : IBodyDraft
{
    private readonly List<string> codes = [];
    private readonly List<string> lines = ["entries:"];

    public EntriesDraft(Capture capture)
    {
        var names = new FieldNames();
        var reader = new SmlEntryReader(capture.Body, capture.Header.Frame);
        while (reader.Read(out SmlEntry entry))
        {
            string code = entry.Obis.ToString();
            string? obstacle =
                codes.Contains(code) ? "it comes a second time"
                : entry.Value.Type == SmlType.List ? "its value is a list"
                : entry.Unit is null ? $"its unit, code {entry.UnitCode}, is not known"
                : null;
            if (obstacle is not null)
            {
                lines.Add($"  # {code} is left out, as {obstacle}.");
                continue;
            }

            string name = ObisNames.Of(entry.Obis);
            lines.Add($"  - {{ name: {names.Claim(name)}, obis: {code}{TypeOf(entry, name)} }}");
            codes.Add(code);
        }
    }

    public IEnumerable<string> Meanings => codes;

    public string? LastEncrypted => null;

    public IEnumerable<string> Lines => lines;

    public string Departure(ReadOnlySpan<byte> captured, ReadOnlySpan<byte> encoded) =>
        "SML leaves message ids, status words and integer widths to the sender";

    /// <summary>The keys that follow <c>obis</c>, each after a comma.</summary>
    public static string TypeOf(in SmlEntry entry, string name) =>
        entry.Value.Type switch
        {
            SmlType.Boolean => ", type: bool",
            SmlType.Octets
                when name != ObisNames.DeviceId && !entry.Value.Bytes.ContainsAnyExceptInRange((byte)' ', (byte)'~') =>
                ", type: text",
            SmlType.Octets => ", type: bytes",
            _ when Measure.FromDlms(entry.UnitCode) is { Unit: not BaseUnit.None } step =>
                $", unit: {YamlText.Unit(CustomaryUnit.Of(step)!)}",
            SmlType.Absent => ", type: bytes",
            _ => "",
        };
}
