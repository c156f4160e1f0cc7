using System.Globalization;
using Metergram.Records;
using Metergram.Sml;

namespace Metergram;

/// <summary>The value of a record or entry as text, by the standards alone.</summary>
internal static class RecordValues
{
    /// <summary>As <see cref="Of(in DataRecord, bool)"/>, with bytes written so that nobody takes them for a number or a text.</summary>
    public static FieldValue Marked(in DataRecord record, bool conceal)
    {
        FieldValue value = Of(record, conceal);
        if (conceal || record.Kind != RecordValueKind.Bytes)
        {
            return value;
        }

        string bytes = BitConverter.ToString(record.Value.ToArray()).Replace('-', ' ');
        return value with { Text = $"bytes {bytes}".TrimEnd() };
    }

    /// <summary>The readings of a compact profile, each named by its time. None for any other record.</summary>
    public static IReadOnlyList<FieldValue> Readings(ReadOnlySpan<byte> body, in DataRecord record)
    {
        if (!record.IsProfile)
        {
            return [];
        }

        List<FieldValue> values = [];
        string name = RecordNames.Describe(record);
        string? unit = RecordNames.Unit(record);
        var profile = new ProfileReader(body, record);
        while (profile.Read(out ProfileReading reading))
        {
            string place = TimeText(reading.Time, profile.HasTimeOfDay) ?? $"item {values.Count + 1}";
            values.Add(FieldValue.Of($"{name}, {place}", reading.Value, unit));
        }

        return values;
    }

    public static string? TimeText(DateTime? time, bool withTimeOfDay) =>
        time?.ToString(withTimeOfDay ? "s" : "yyyy-MM-dd", CultureInfo.InvariantCulture);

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

    /// <summary>A value that is no number: an ISO date, text, an address, or bytes in hex.</summary>
    public static string? Text(in DataRecord record) =>
        record.Kind switch
        {
            RecordValueKind.Date => record.GetDate()?.ToString("O", CultureInfo.InvariantCulture),
            RecordValueKind.DateTime => record.GetDateTime()?.ToString("s", CultureInfo.InvariantCulture),
            RecordValueKind.Time => record.GetTime()?.ToString("R", CultureInfo.InvariantCulture),
            RecordValueKind.Text => record.GetText(),
            RecordValueKind.Address => record.GetAddress()?.ToString(),
            RecordValueKind.Bytes => Convert.ToHexString(record.Value),
            _ => null,
        };
}
