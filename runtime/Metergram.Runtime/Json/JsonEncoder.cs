using System.Text.Json;
using Metergram.Json;
using Metergram.Records;
using Metergram.Transport;
using Metergram.Wire;

namespace Metergram;

/// <summary>Builds frames from JSON, as <c>metergram encode</c> does.</summary>
public static class JsonEncoder
{
    /// <summary>
    /// Encodes an object as <see cref="DecodedFrame.WriteJson"/> writes it, or one with only <c>telegram</c> and <c>fields</c>.
    /// A key is used unless the header says that the frame is plain.
    /// </summary>
    /// <param name="catalog">Where the telegram is looked up.</param>
    /// <param name="json">The object.</param>
    /// <param name="options">The keys, and a link format that takes the place of the object's.</param>
    /// <exception cref="EncodeException">Something is missing, unknown, or does not fit the wire.</exception>
    public static byte[] Encode(this TelegramCatalog catalog, JsonElement json, in DecodeOptions options = default) =>
        Encode(catalog, json, options, usual: null);

    /// <summary>As the other, and tells <paramref name="warn"/> of each value that a command sends although the object leaves it out.</summary>
    public static byte[] Encode(
        this TelegramCatalog catalog,
        JsonElement json,
        in DecodeOptions options,
        Action<string> warn
    ) => Encode(catalog, json, options, usual: null, warn);

    /// <summary>As the other, with the telegram of an object that names none. Such an object may be the fields alone.</summary>
    internal static byte[] Encode(
        TelegramCatalog catalog,
        JsonElement json,
        in DecodeOptions options,
        TelegramDefinition? usual,
        Action<string>? warn = null
    )
    {
        var root = new FieldReader(json);
        if (usual is not null && IsFieldsAlone(root))
        {
            TelegramHeader usualHeader = usual.DefaultHeader with
            {
                Frame = options.Frame ?? usual.DefaultHeader.Frame,
            };
            return Typed(usual, root, usualHeader, options.KeyFor(usualHeader.Address), warn);
        }

        root.Expect(
            [],
            [
                "ok",
                "frame",
                "checksumVerified",
                "telegram",
                "address",
                "header",
                "fields",
                "records",
                "manufacturerData",
                "moreRecordsFollow",
                "fragment",
                "moreFragmentsFollow",
                "data",
                "applicationError",
                "counters",
                "serverId",
                "entries",
                "warnings",
                "error",
                "inner",
                "file",
                "line",
                "offset",
                "time",
                "rssi",
                "device",
                "port",
            ]
        );
        if (root.Flag("ok") == false)
        {
            throw new EncodeException("the frame", "was refused when it was decoded, so its content is not known");
        }

        if (root.Flag("moreFragmentsFollow") == true)
        {
            throw new EncodeException("the frame", "is a fragment: the last fragment's result has the whole message");
        }

        TelegramDefinition? definition = root.Text("telegram") is not { } name
            ? (root.Group("records") is null ? usual : null)
            : catalog.Find(name) ?? throw new EncodeException("telegram", $"{PlainText.Escape(name)} is not defined");
        LinkFormat? frame = options.Frame
            ?? (
                root.Text("frame") is not { } format
                    ? definition?.DefaultHeader.Frame
                    : catalog.FindFormat(format)
                        ?? throw new EncodeException("frame", $"{PlainText.Escape(format)} is not a known format")
            );
        TelegramHeader start = (definition?.DefaultHeader ?? default) with
        {
            Frame = frame ?? throw root.Missing("telegram"),
        };
        TelegramHeader header = HeaderJson.Read(root, start);
        bool plain = header.Security == SecurityMode.None && root.Group("header")?.Text("security") is not null;
        MeterKey? key = plain ? null : options.KeyFor(header.Address);
        if (definition is null)
        {
            return TelegramCodec.Wrap(header, Body(root, header), key, EncryptedLength(root));
        }

        if (plain && !definition.Filter.AllowsPlain)
        {
            throw new EncodeException("security", $"cannot be none: {definition.Name} is always encrypted");
        }

        FieldReader given = json.TryGetProperty("fields"u8, out JsonElement fields) ? new(fields) : default;
        return Typed(definition, given, header, key, warn);
    }

    private static byte[] Typed(
        TelegramDefinition definition,
        FieldReader fields,
        TelegramHeader header,
        MeterKey? key,
        Action<string>? warn
    )
    {
        byte[] frame = definition.Create(fields, header).ToArray(key);
        if (warn is not null)
        {
            foreach (string warning in definition.WarningsFor(fields))
            {
                warn(warning);
            }
        }

        return frame;
    }

    // A telegram may well have a field named "address" or "error", but hardly as a group.
    private static bool IsFieldsAlone(FieldReader root) =>
        root.Group("fields") is null
        && root.Group("telegram") is null
        && root.Group("frame") is null
        && root.Group("header") is null
        && root.Group("address")?.IsObject != true
        && root.Group("error")?.IsObject != true;

    // The length that decoding gives counts the fillers, which the records leave out: so cut before the first record past it.
    private static int? EncryptedLength(FieldReader root)
    {
        if (root.Group("header")?.Integer<ushort>("encryptedLength") is not { } blocks)
        {
            return null;
        }

        int length = 0;
        foreach (
            byte[] record in Records(root)
                .TakeWhile(record => length + record.Length + BodyCipher.Verification.Length <= blocks)
        )
        {
            length += record.Length;
        }

        return length;
    }

    private static byte[][] Records(FieldReader root) => root.List("records", count: null, Record) ?? [];

    private static byte[] Record(FieldReader record) =>
        [.. record.Bytes("header") ?? throw record.Missing("header"), .. record.Bytes("data") ?? default];

    private static byte[] Body(FieldReader root, in TelegramHeader header)
    {
        if (header.Frame!.Has(LinkTraits.Sml) || root.Group("counters") is not null || root.Group("fields") is not null)
        {
            throw root.Missing("telegram");
        }

        List<byte> body = [.. Records(root).SelectMany(record => record)];
        new BodyWriter(new byte[body.Count]).Records([.. body], required: false, "records");
        if (root.Bytes("manufacturerData") is { } tail)
        {
            body.AddRange([
                root.Flag("moreRecordsFollow") == true ? RecordHeader.MoreRecordsFollow : RecordHeader.ManufacturerData,
                .. tail,
            ]);
        }

        if (root.Integer<byte>("applicationError") is { } code)
        {
            body.Add(code);
        }

        return [.. body, .. root.Bytes("data") ?? default];
    }
}
