using System.Globalization;
using Metergram.Records;
using Metergram.Sml;

namespace Metergram;

/// <summary>The value of a record or entry as text, by the standards alone.</summary>
internal static class RecordValues
{
    public static FieldValue Of(in DataRecord record, bool conceal)
    {
        string path = RecordNames.Describe(record);
        return conceal ? new(path, FieldWriter.Mask)
            : record.Kind == RecordValueKind.Number ? FieldValue.Of(path, record.GetNumber(), RecordNames.Unit(record))
            : new(path, Text(record) ?? record.GetTimePoint()?.Yearly);
    }

    public static FieldValue Of(in SmlEntry entry, bool conceal)
    {
        string path = entry.Obis.ToString();
        return conceal
            ? new(path, FieldWriter.Mask)
            : entry.Value.Type switch
            {
                SmlType.Octets => new(path, Convert.ToHexString(entry.Value.Bytes)),
                SmlType.Boolean => new(path, entry.Value.Bytes[0] != 0 ? "true" : "false"),
                _ => FieldValue.Of(path, entry.GetNumber(), Unit(entry)),
            };
    }

    public static FieldValue Of(FixedCounter counter) =>
        FieldValue.Of(
            KebabCase<VifQuantity>.Of(counter.Quantity) + (counter.IsStored ? ", stored" : ""),
            counter.Value,
            new Measure(counter.Unit).Symbol
        );

    public static string? Unit(in SmlEntry entry) =>
        entry.Unit is { } unit ? new Measure(unit).Symbol : $"dlms-{entry.UnitCode}";

    /// <summary>A value that is no number: an ISO date, text, or bytes in hex.</summary>
    public static string? Text(in DataRecord record) =>
        record.Kind switch
        {
            RecordValueKind.Date => record.GetDate()?.ToString("O", CultureInfo.InvariantCulture),
            RecordValueKind.DateTime => record.GetDateTime()?.ToString("s", CultureInfo.InvariantCulture),
            RecordValueKind.Time => record.GetTime()?.ToString("R", CultureInfo.InvariantCulture),
            RecordValueKind.Text => record.GetText(),
            RecordValueKind.Bytes => Convert.ToHexString(record.Value),
            _ => null,
        };
}
