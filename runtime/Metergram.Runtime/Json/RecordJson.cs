using Metergram.Records;

namespace Metergram.Json;

/// <summary>Writes M-Bus records and counters as JSON.</summary>
internal static class RecordJson
{
    public static void Write(JsonText json, ReadOnlySpan<byte> body, bool showSecrets, bool conceal)
    {
        var reader = new RecordReader(body);
        json.Name("records"u8).StartArray();
        while (reader.Read(out DataRecord record))
        {
            Write(json, record, conceal || (record.IsSecret && !showSecrets));
        }

        json.EndArray();
        if (reader.HasManufacturerData)
        {
            FrameJson.WriteHex(json, "manufacturerData"u8, reader.ManufacturerData, conceal);
        }

        if (reader.MoreRecordsFollow)
        {
            json.Name("moreRecordsFollow"u8).Flag(true);
        }
    }

    public static void WriteCounters(JsonText json, ReadOnlySpan<byte> body, byte status)
    {
        json.Name("counters"u8).StartArray();
        for (int index = 0; index < 2; index++)
        {
            var counter = FixedCounter.Read(body, status, index);
            json.StartObject();
            json.Name("quantity"u8).Text(KebabCase<VifQuantity>.Of(counter.Quantity));
            json.Name("stored"u8).Flag(counter.IsStored);
            WriteQuantity(json, counter.Value, new Measure(counter.Unit).Symbol);
            json.EndObject();
        }

        json.EndArray();
    }

    public static void WriteQuantity(JsonText json, decimal? value, string? unit)
    {
        if (value is { } number)
        {
            json.Name("value"u8).Number(number);
        }
        else
        {
            json.Name("value"u8).Null();
        }

        WriteIfAny(json, "unit"u8, unit);
    }

    private static void Write(JsonText json, in DataRecord record, bool conceal)
    {
        json.StartObject();
        FrameJson.WriteHex(json, "header"u8, record.Header);
        FrameJson.WriteHex(json, "data"u8, record.Data, conceal);
        json.Name("storage"u8).Number(record.Storage);
        json.Name("tariff"u8).Number(record.Tariff);
        json.Name("subunit"u8).Number(record.Subunit);
        json.Name("function"u8).Text(RecordNames.Function(record));
        json.Name("quantity"u8).Text(RecordNames.Quantity(record));
        WriteIfAny(json, "label"u8, RecordNames.PlainText(record));
        if (record.HasQualifiers)
        {
            json.Name("qualifiers"u8).StartArray();
            foreach (string qualifier in RecordNames.Qualifiers(record))
            {
                json.Text(qualifier);
            }

            json.EndArray();
        }

        if (record.Kind == RecordValueKind.Number && !conceal)
        {
            WriteQuantity(json, record.GetNumber(), RecordNames.Unit(record));
        }
        else
        {
            if ((conceal ? FieldWriter.Mask : RecordValues.Text(record)) is { } text)
            {
                json.Name("value"u8).Text(text);
            }
            else
            {
                json.Name("value"u8).Null();
            }

            if (!conceal && record.GetTimePoint() is { } time)
            {
                WriteIfAny(json, "yearly"u8, time.Yearly);
                if (time.IsSummerTime && !time.IsInvalid)
                {
                    json.Name("summerTime"u8).Flag(true);
                }
            }
        }

        json.EndObject();
    }

    private static void WriteIfAny(JsonText json, ReadOnlySpan<byte> name, string? text)
    {
        if (text is not null)
        {
            json.Name(name).Text(text);
        }
    }
}
