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
            Write(json, body, record, conceal || (record.IsSecret && !showSecrets));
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
        json.Name("value"u8).NumberOrNull(value);
        json.TextIfAny("unit"u8, unit);
    }

    private static void Write(JsonText json, ReadOnlySpan<byte> body, in DataRecord record, bool conceal)
    {
        RecordValueKind kind = record.Kind;
        var meaning = RecordMeaning.Of(record, kind == RecordValueKind.Number);
        json.Raw(meaning.BeforeData);
        if (conceal)
        {
            json.Text(FieldWriter.Mask);
            json.Raw(meaning.BeforeValue);
            json.Text(FieldWriter.Mask);
        }
        else
        {
            json.Hex(record.Data);
            json.Raw(meaning.BeforeValue);
            if (kind == RecordValueKind.Number)
            {
                json.NumberOrNull(record.GetNumber());
                json.Raw(meaning.Unit);
            }
            else
            {
                WriteText(json, record);
                if (kind == RecordValueKind.Bytes)
                {
                    json.Name("bytes"u8).Flag(true);
                    WriteProfileIfAny(json, body, record);
                }
            }
        }

        json.EndObject();
    }

    private static void WriteProfileIfAny(JsonText json, ReadOnlySpan<byte> body, in DataRecord record)
    {
        if (!record.IsProfile || new ProfileReader(body, record) is not { Error.Code: DecodeErrorCode.None } profile)
        {
            return;
        }

        json.TextIfAny("unit"u8, RecordNames.Unit(record));
        json.Name("profile"u8).StartArray();
        while (profile.Read(out ProfileReading reading))
        {
            json.StartObject();
            WriteTextOrNull(json.Name("time"u8), RecordValues.TimeText(reading.Time, profile.HasTimeOfDay));
            json.Name("value"u8).NumberOrNull(reading.Value);
            json.EndObject();
        }

        json.EndArray();
    }

    private static void WriteTextOrNull(JsonText json, string? text)
    {
        if (text is null)
        {
            json.Null();
        }
        else
        {
            json.Text(text);
        }
    }

    private static void WriteText(JsonText json, in DataRecord record)
    {
        WriteTextOrNull(json, RecordValues.Text(record));
        if (record.GetTimePoint() is { } time)
        {
            json.TextIfAny("yearly"u8, time.Yearly);
            if (time.IsSummerTime && !time.IsInvalid)
            {
                json.Name("summerTime"u8).Flag(true);
            }
        }
    }
}
