using System.Text.Json;
using Metergram.Records;
using Metergram.Sml;

namespace Metergram.Json;

/// <summary>Writes a decoded frame as the JSON of docs/command-line.md.</summary>
internal static class FrameJson
{
    public static void Write(Utf8JsonWriter json, DecodedFrame frame, bool showSecrets, Action<Utf8JsonWriter>? origin)
    {
        TelegramHeader header = frame.Header;
        json.WriteStartObject();
        json.WriteBoolean("ok"u8, frame.Ok);
        origin?.Invoke(json);
        if (header.Frame is not null)
        {
            json.WriteString("frame"u8, header.Frame.Name);
            json.WriteBoolean("checksumVerified"u8, header.ChecksumVerified);
        }

        if (frame.Telegram is not null)
        {
            json.WriteString("telegram"u8, frame.Telegram.Definition.Name);
        }

        HeaderJson.Write(json, header, frame.EncryptedLength);
        if (frame.Telegram is not null)
        {
            json.WriteStartObject("fields"u8);
            frame.Telegram.WriteFields(new JsonFieldWriter(json, showSecrets));
            json.WriteEndObject();
        }

        if (frame.Ok || !frame.Body.IsEmpty)
        {
            WriteBody(json, frame, showSecrets);
        }

        WriteDoubts(json, frame);
        if (frame.Inner is not null)
        {
            json.WritePropertyName("inner"u8);
            Write(json, frame.Inner, showSecrets, null);
        }

        json.WriteEndObject();
    }

    public static void WriteHex(Utf8JsonWriter json, ReadOnlySpan<byte> name, ReadOnlySpan<byte> bytes, bool conceal = false)
    {
        if (conceal)
        {
            json.WriteString(name, FieldWriter.Mask);
            return;
        }

        Span<byte> hex = stackalloc byte[2 * bytes.Length];
        Convert.TryToHexString(bytes, hex, out _);
        json.WriteString(name, hex);
    }

    private static void WriteBody(Utf8JsonWriter json, DecodedFrame frame, bool showSecrets)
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
                json.WriteNumber("applicationError"u8, ApplicationErrors.Code(body));
                break;
            default:
                if (frame.Telegram is null && !body.IsEmpty)
                {
                    WriteHex(json, "data"u8, body, conceal);
                }

                break;
        }
    }

    private static void WriteEntries(Utf8JsonWriter json, SmlEntryReader reader, bool conceal)
    {
        bool more = reader.Read(out SmlEntry entry);
        WriteHex(json, "serverId"u8, reader.ServerId);
        json.WriteStartArray("entries"u8);
        for (; more; more = reader.Read(out entry))
        {
            json.WriteStartObject();
            json.WriteString("obis"u8, entry.Obis.ToString());
            if (conceal || entry.Value.Type == SmlType.Octets)
            {
                WriteHex(json, "value"u8, entry.Value.Bytes, conceal);
            }
            else if (entry.Value.Type == SmlType.Boolean)
            {
                json.WriteBoolean("value"u8, entry.Value.Bytes[0] != 0);
            }
            else
            {
                RecordJson.WriteQuantity(json, entry.GetNumber(), RecordValues.Unit(entry));
            }

            if (entry.Status is { } status)
            {
                json.WriteNumber("status"u8, status);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteDoubts(Utf8JsonWriter json, DecodedFrame frame)
    {
        if (frame.Warnings.Count > 0)
        {
            json.WriteStartArray("warnings"u8);
            foreach (string warning in frame.Warnings)
            {
                json.WriteStringValue(warning);
            }

            json.WriteEndArray();
        }

        if (!frame.Ok)
        {
            json.WriteStartObject("error"u8);
            json.WriteString("code"u8, frame.Error.CodeName);
            json.WriteNumber("offset"u8, frame.Error.Offset);
            json.WriteString("message"u8, frame.Error.Message);
            json.WriteEndObject();
        }
    }
}
