using System.Text.Json;
using Metergram.Records;

namespace Metergram.Json;

/// <summary>Writes M-Bus records and counters as JSON.</summary>
internal static class RecordJson
{
    public static void Write(Utf8JsonWriter json, ReadOnlySpan<byte> body, bool showSecrets, bool conceal)
    {
        var reader = new RecordReader(body);
        json.WriteStartArray("records"u8);
        while (reader.Read(out DataRecord record))
        {
            Write(json, record, conceal || (record.IsSecret && !showSecrets));
        }

        json.WriteEndArray();
        if (reader.HasManufacturerData)
        {
            FrameJson.WriteHex(json, "manufacturerData"u8, reader.ManufacturerData, conceal);
        }

        if (reader.MoreRecordsFollow)
        {
            json.WriteBoolean("moreRecordsFollow"u8, true);
        }
    }

    public static void WriteCounters(Utf8JsonWriter json, ReadOnlySpan<byte> body, byte status)
    {
        json.WriteStartArray("counters"u8);
        for (int index = 0; index < 2; index++)
        {
            var counter = FixedCounter.Read(body, status, index);
            json.WriteStartObject();
            json.WriteString("quantity"u8, KebabCase<VifQuantity>.Of(counter.Quantity));
            json.WriteBoolean("stored"u8, counter.IsStored);
            WriteQuantity(json, counter.Value, new Measure(counter.Unit).Symbol);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteQuantity(Utf8JsonWriter json, decimal? value, string? unit)
    {
        if (value is { } number)
        {
            json.WriteNumber("value"u8, number);
        }
        else
        {
            json.WriteNull("value"u8);
        }

        WriteIfAny(json, "unit"u8, unit);
    }

    private static void Write(Utf8JsonWriter json, in DataRecord record, bool conceal)
    {
        json.WriteStartObject();
        FrameJson.WriteHex(json, "header"u8, record.Header);
        FrameJson.WriteHex(json, "data"u8, record.Data, conceal);
        json.WriteNumber("storage"u8, record.Storage);
        json.WriteNumber("tariff"u8, record.Tariff);
        json.WriteNumber("subunit"u8, record.Subunit);
        json.WriteString("function"u8, RecordNames.Function(record));
        json.WriteString("quantity"u8, RecordNames.Quantity(record));
        WriteIfAny(json, "label"u8, RecordNames.PlainText(record));
        if (record.HasQualifiers)
        {
            json.WriteStartArray("qualifiers"u8);
            foreach (string qualifier in RecordNames.Qualifiers(record))
            {
                json.WriteStringValue(qualifier);
            }

            json.WriteEndArray();
        }

        if (record.Kind == RecordValueKind.Number && !conceal)
        {
            WriteQuantity(json, record.GetNumber(), RecordNames.Unit(record));
        }
        else
        {
            json.WriteString("value"u8, conceal ? FieldWriter.Mask : RecordValues.Text(record));
            if (!conceal && record.GetTimePoint() is { } time)
            {
                WriteIfAny(json, "yearly"u8, time.Yearly);
                if (time.IsSummerTime && !time.IsInvalid)
                {
                    json.WriteBoolean("summerTime"u8, true);
                }
            }
        }

        json.WriteEndObject();
    }

    private static void WriteIfAny(Utf8JsonWriter json, ReadOnlySpan<byte> name, string? text)
    {
        if (text is not null)
        {
            json.WriteString(name, text);
        }
    }
}
