using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Metergram.Transport;
using Metergram.Wire;

namespace Metergram.Json;

/// <summary>A frame's <c>address</c> and <c>header</c> in JSON, both ways.</summary>
internal static class HeaderJson
{
    public static void Write(JsonText json, in TelegramHeader header, int? encryptedLength)
    {
        if (header.Address is { } address)
        {
            Span<byte> id = [0, 0, 0, 0];
            BinaryPrimitives.WriteUInt32BigEndian(id, address.Id.Digits);
            json.Name("address"u8).StartObject();
            json.Name("id"u8).Hex(id);
            json.Name("manufacturer"u8).Text(address.Manufacturer.ToString());
            json.Name("version"u8).Number(address.Version);
            json.Name("deviceType"u8).Number((byte)address.DeviceType);
            json.EndObject();
        }

        if (
            header.Frame is not { } frame
            || !frame.Has(LinkTraits.Control | LinkTraits.PrimaryAddress | LinkTraits.MBusTransport)
        )
        {
            return;
        }

        json.Name("header"u8).StartObject();
        bool hasHeader = header.Ci is { } ci && CiField.Of(ci) is { HeaderLength: > 0 } or { Body: BodyKind.FixedData };

        // A claim can put a header after any CI field.
        hasHeader |= header.AccessNumber != 0 || header.Status != 0;
        bool hasCounter = header.MessageCounter != 0 || header.Security is SecurityMode.Oms7 or SecurityMode.Dsmr15;
        WriteIf(json, frame.Has(LinkTraits.Control), "control"u8, header.Control);
        WriteIf(json, frame.Has(LinkTraits.PrimaryAddress), "primaryAddress"u8, header.PrimaryAddress);
        WriteIf(json, header.Ci.HasValue, "ci"u8, header.Ci.GetValueOrDefault());
        WriteIf(json, hasHeader, "accessNumber"u8, header.AccessNumber);
        WriteIf(json, hasHeader, "status"u8, header.Status);
        WriteIf(json, header.Configuration != 0, "configuration"u8, header.Configuration);
        json.Name("security"u8).Word(SecurityModes.Name(header.Security));
        WriteIf(json, header.KeyId != 0, "keyId"u8, header.KeyId);
        WriteIf(json, hasCounter, "messageCounter"u8, header.MessageCounter);
        WriteIf(json, encryptedLength.HasValue, "encryptedLength"u8, encryptedLength.GetValueOrDefault());
        WriteIf(json, header.NetworkLayer.HasValue, "networkLayer"u8, header.NetworkLayer.GetValueOrDefault());
        if (header.Address is { Manufacturer: var manufacturer })
        {
            WriteIf(json, manufacturer.Code != manufacturer.Letters, "manufacturerCode"u8, manufacturer.Code);
        }

        if (header.Coding != BodyCoding.Ordinary)
        {
            json.Name("coding"u8).Text(KebabCase<BodyCoding>.Of(header.Coding));
        }

        WriteAddress(json, "linkAddress", header.LinkAddress);
        if (header.ExtendedLink is { } link)
        {
            json.Name("extendedLink"u8).StartObject();
            json.Name("control"u8).Number(link.Control);
            json.Name("accessNumber"u8).Number(link.AccessNumber);
            WriteIf(json, link.Session.HasValue, "session"u8, link.Session.GetValueOrDefault());
            WriteAddress(json, "receiver", link.Receiver);
            json.EndObject();
        }

        json.EndObject();
    }

    /// <summary>Reads what <see cref="Write"/> writes. Whatever is left out stays as in <paramref name="header"/>.</summary>
    public static TelegramHeader Read(FieldReader root, TelegramHeader header)
    {
        header = header with { Address = root.Address("address") ?? header.Address };
        if (root.Group("header") is not { } given)
        {
            return header;
        }

        given.Expect(
            [],
            [
                "control",
                "primaryAddress",
                "ci",
                "accessNumber",
                "status",
                "configuration",
                "security",
                "keyId",
                "messageCounter",
                "encryptedLength",
                "networkLayer",
                "manufacturerCode",
                "coding",
                "linkAddress",
                "extendedLink",
            ]
        );
        return header with
        {
            Control = given.Integer<byte>("control") ?? header.Control,
            PrimaryAddress = given.Integer<byte>("primaryAddress") ?? header.PrimaryAddress,
            Ci = given.Integer<byte>("ci") ?? header.Ci,
            AccessNumber = given.Integer<byte>("accessNumber") ?? header.AccessNumber,
            Status = given.Integer<byte>("status") ?? header.Status,
            Configuration = given.Integer<ushort>("configuration") ?? header.Configuration,
            Security = Named<SecurityMode>(given, "security", SecurityModes.Name) ?? header.Security,
            KeyId = given.Integer<byte>("keyId") ?? header.KeyId,
            MessageCounter = given.Integer<uint>("messageCounter") ?? header.MessageCounter,
            NetworkLayer = given.Integer<ushort>("networkLayer"),
            Coding = Named<BodyCoding>(given, "coding", KebabCase<BodyCoding>.Of) ?? header.Coding,
            LinkAddress = given.Address("linkAddress"),
            ExtendedLink = given.Group("extendedLink") is { } link ? ReadLink(link) : null,
            Address = WithCode(header.Address, given.Integer<ushort>("manufacturerCode")),
        };
    }

    // The code only adds the bit that three letters cannot spell.
    private static MeterAddress? WithCode(MeterAddress? address, ushort? code) =>
        address is { } known && code is { } given && new Manufacturer(given).Letters == known.Manufacturer.Letters
            ? known with
            {
                Manufacturer = new(given),
            }
            : address;

    private static ExtendedLink ReadLink(FieldReader link)
    {
        link.Expect([], ["control", "accessNumber", "session", "receiver"]);
        return new(
            link.Integer<byte>("control") ?? 0,
            link.Integer<byte>("accessNumber") ?? 0,
            link.Address("receiver"),
            link.Integer<uint>("session")
        );
    }

    private static T? Named<T>(FieldReader fields, string name, Converter<T, string> nameOf)
        where T : struct, Enum
    {
        T[] values = Enum.GetValues<T>();
        string[] names = Array.ConvertAll(values, nameOf);
        return fields.Text(name) is not { } text ? null
            : Array.IndexOf(names, text) is >= 0 and var index ? values[index]
            : throw fields.Fault(name, $"must be one of {string.Join(", ", names)}");
    }

    private static void WriteAddress(JsonText json, string name, MeterAddress? address)
    {
        if (address.HasValue)
        {
            new JsonFieldWriter(json, showSecrets: false).Address(name, address);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteIf(JsonText json, bool condition, ReadOnlySpan<byte> name, long value)
    {
        if (condition)
        {
            json.Name(name).Number(value);
        }
    }
}
