using System.Text.Json;
using Metergram.Records;
using Metergram.Sml;

namespace Metergram.Json;

/// <summary>Writes a decoded frame as the JSON of docs/command-line.md.</summary>
internal static class FrameJson
{
    [ThreadStatic]
    private static JsonText? spare;

    public static void Write(
        Utf8JsonWriter writer,
        DecodedFrame frame,
        bool showSecrets,
        Action<Utf8JsonWriter>? origin
    )
    {
        writer.WriteStartObject();
        writer.WriteBoolean("ok"u8, frame.Ok);
        origin?.Invoke(writer);
        JsonText json = spare ??= new();
        json.Clear();
        json.StartObject();
        WriteMembers(json, frame, showSecrets);
        json.EndObject();

        // Each member is copied as it is, unless the writer has to lay it out.
        var reader = new Utf8JsonReader(json.Written);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            writer.WritePropertyName(reader.ValueSpan);
            int start = (int)reader.BytesConsumed;
            if (writer.Options.Indented)
            {
                JsonElement.ParseValue(ref reader).WriteTo(writer);
                continue;
            }

            reader.Skip();
            writer.WriteRawValue(json.Written[start..(int)reader.BytesConsumed], skipInputValidation: true);
        }

        writer.WriteEndObject();
    }

    /// <summary>All that follows <c>ok</c> and the frame's origin.</summary>
    public static void WriteMembers(JsonText json, DecodedFrame frame, bool showSecrets)
    {
        TelegramHeader header = frame.Header;
        if (header.Frame is not null)
        {
            json.Name("frame"u8).Word(header.Frame.Name);
            json.Name("checksumVerified"u8).Flag(header.ChecksumVerified);
        }

        if (frame.Telegram is not null)
        {
            json.Name("telegram"u8).Word(frame.Telegram.Definition.Name);
        }

        HeaderJson.Write(json, header, frame.EncryptedLength);
        if (frame.FragmentNumber is { } number)
        {
            json.Name("fragment"u8).Number(number);
        }

        if (frame.Kind == BodyKind.Fragment)
        {
            json.Name("moreFragmentsFollow"u8).Flag(true);
        }

        if (frame.Telegram is not null)
        {
            json.Name("fields"u8).StartObject();
            frame.Telegram.WriteFields(new JsonFieldWriter(json, showSecrets));
            json.EndObject();
        }

        if (frame.Ok || !frame.Body.IsEmpty)
        {
            WriteBody(json, frame, showSecrets);
        }

        WriteDoubts(json, frame);
        if (frame.Inner is not null)
        {
            json.Name("inner"u8).StartObject();
            json.Name("ok"u8).Flag(frame.Inner.Ok);
            WriteMembers(json, frame.Inner, showSecrets);
            json.EndObject();
        }
    }

    public static void WriteHex(JsonText json, ReadOnlySpan<byte> name, ReadOnlySpan<byte> bytes, bool conceal = false)
    {
        if (conceal)
        {
            json.Name(name).Text(FieldWriter.Mask);
        }
        else
        {
            json.Name(name).Hex(bytes);
        }
    }

    private static void WriteBody(JsonText json, DecodedFrame frame, bool showSecrets)
    {
        ReadOnlySpan<byte> body = frame.Body.Span;
        bool conceal = frame.HoldsSecrets && !showSecrets;
        switch (frame.Kind)
        {
            case BodyKind.Records:
                RecordJson.Write(json, body, showSecrets, conceal);
                break;
            case BodyKind.Sml:
                WriteEntries(json, new(body, frame.Header.Frame), conceal);
                break;
            case BodyKind.FixedData:
                RecordJson.WriteCounters(json, body, frame.Header.Status);
                break;
            case BodyKind.ApplicationError:
                json.Name("applicationError"u8).Number(ApplicationErrors.Code(body));
                break;
            default:
                if (frame.Telegram is null && !body.IsEmpty)
                {
                    WriteHex(json, "data"u8, body, conceal);
                }

                break;
        }
    }

    private static void WriteEntries(JsonText json, SmlEntryReader reader, bool conceal)
    {
        bool more = reader.Read(out SmlEntry entry);
        WriteHex(json, "serverId"u8, reader.ServerId);
        json.Name("entries"u8).StartArray();
        for (; more; more = reader.Read(out entry))
        {
            json.StartObject();
            json.Name("obis"u8).Text(entry.Obis.ToString());
            if (conceal || entry.Value.Type == SmlType.Octets)
            {
                WriteHex(json, "value"u8, entry.Value.Bytes, conceal);
            }
            else if (entry.Value.Type == SmlType.Boolean)
            {
                json.Name("value"u8).Flag(entry.Value.Bytes[0] != 0);
            }
            else
            {
                RecordJson.WriteQuantity(json, entry.GetNumber(), RecordValues.Unit(entry));
            }

            if (entry.Status is { } status)
            {
                json.Name("status"u8).Number((decimal)status);
            }

            json.EndObject();
        }

        json.EndArray();
    }

    private static void WriteDoubts(JsonText json, DecodedFrame frame)
    {
        if (frame.Warnings.Count > 0)
        {
            json.Name("warnings"u8).Texts(frame.Warnings);
        }

        if (!frame.Ok)
        {
            json.Name("error"u8).StartObject();
            json.Name("code"u8).Text(frame.Error.CodeName);
            json.Name("offset"u8).Number(frame.Error.Offset);
            json.Name("message"u8).Text(frame.Error.Message);
            json.EndObject();
        }
    }
}
