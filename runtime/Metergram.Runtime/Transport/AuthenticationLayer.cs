using System.Buffers.Binary;
using System.Security.Cryptography;
using Metergram.Security;
using Metergram.Wire;

namespace Metergram.Transport;

/// <summary>The authentication and fragmentation layer (EN 13757-7; CI 90), as a view of its fields.</summary>
internal ref struct AuthenticationLayer
{
    private const int MoreFragments = 1 << 14;
    private const int HasMessageControl = 1 << 13;
    private const int HasLength = 1 << 12;
    private const int HasCounter = 1 << 11;
    private const int HasMac = 1 << 10;
    private const int HasKeyInformation = 1 << 9;
    private const int FragmentId = 0xFF;
    private const int CmacOfEightWithCounter = 0x25;
    private const int FixedLength = 4;

    private int control;
    private ReadOnlySpan<byte> beforeMac;
    private ReadOnlySpan<byte> afterMac;

    /// <summary>The whole layer, from its CI field on.</summary>
    public ReadOnlySpan<byte> Bytes { readonly get; private set; }

    public ReadOnlySpan<byte> Mac { readonly get; private set; }

    public readonly byte FragmentNumber => (byte)(control & FragmentId);

    public readonly bool MoreFollow => (control & MoreFragments) != 0;

    public readonly bool IsFragment => MoreFollow || FragmentNumber > 1;

    public readonly uint? Counter =>
        (control & HasCounter) != 0 ? BinaryPrimitives.ReadUInt32LittleEndian(beforeMac[^4..]) : null;

    /// <summary>The size of the whole message, from its transport CI field on, where the layer gives it.</summary>
    public readonly int? MessageLength => afterMac.IsEmpty ? null : BinaryPrimitives.ReadUInt16LittleEndian(afterMac);

    private readonly int Method => (control & HasMessageControl) != 0 ? beforeMac[0] & 0x0F : 0;

    public static bool TryRead(scoped ref Envelope envelope, out AuthenticationLayer layer, out DecodeError error)
    {
        if (!TryParse(envelope.Body, out layer, out error))
        {
            return false;
        }

        envelope.HeaderField.MessageCounterField = layer.Counter ?? 0;
        if (envelope.Notes is { } notes)
        {
            layer.DescribeTo(notes, envelope.BodyOffset);
        }

        envelope.Advance(layer.Bytes.Length);
        return true;
    }

    /// <summary>Reads the layer at the start of <paramref name="bytes"/>, of which at least one must follow it.</summary>
    public static bool TryParse(ReadOnlySpan<byte> bytes, out AuthenticationLayer layer, out DecodeError error)
    {
        layer = default;
        int length = bytes.Length < 2 ? FixedLength : Math.Max(FixedLength, 2 + bytes[1]);
        if (bytes.Length <= length)
        {
            return Refuse.Length("authentication layer", length + 1, bytes.Length, out error);
        }

        int control = layer.control = BinaryPrimitives.ReadUInt16LittleEndian(bytes[2..]);
        int signedLength =
            Size(control, HasMessageControl, 1) + Size(control, HasKeyInformation, 2) + Size(control, HasCounter, 4);
        int withoutMac = FixedLength + signedLength + Size(control, HasLength, 2);
        int macLength = 0;
        if ((control & HasMac) != 0 && layer.IsFragment)
        {
            // The method came in the first fragment, and the size is held against it when the message is joined.
            macLength = Math.Max(0, length - withoutMac);
        }
        else if ((control & HasMac) != 0)
        {
            int method = (control & HasMessageControl) != 0 ? bytes[FixedLength] & 0x0F : 0;
            if (!TrySizeMac(method, (control & HasCounter) != 0, out macLength, out error))
            {
                return false;
            }
        }

        int expected = withoutMac + macLength - 2;
        if (bytes[1] != expected)
        {
            const string Template = "the authentication layer's length (byte {3}): expected {1}, found {2}";
            error = new(DecodeErrorCode.Malformed, 1, Template, "authentication layer", expected, bytes[1]);
            return false;
        }

        layer.Bytes = bytes[..length];
        layer.beforeMac = bytes.Slice(FixedLength, signedLength);
        layer.Mac = bytes.Slice(FixedLength + signedLength, macLength);
        layer.afterMac = bytes[(FixedLength + signedLength + macLength)..length];
        error = default;
        return true;
    }

    /// <summary>Gives a first fragment's layer the MAC from the last, which must be the one that it announced.</summary>
    public bool TryTakeMac(ReadOnlySpan<byte> mac, out DecodeError error)
    {
        int expected = 0;
        if (Method != 0 && !TrySizeMac(Method, Counter.HasValue, out expected, out error))
        {
            error = error with { Offset = 0 };
            return false;
        }

        if (mac.Length != expected)
        {
            const string Template = "the first fragment announces a MAC of {1} bytes, but the last has {2}";
            error = new(DecodeErrorCode.Malformed, 0, Template, "MAC", expected, mac.Length);
            return false;
        }

        Mac = mac;
        error = default;
        return true;
    }

    /// <summary>Writes the layer as OMS has it: a counter and eight bytes of CMAC.</summary>
    public static void Write(ref PayloadBuilder payload, in TelegramHeader header, bool towardsMeter, MeterKey key)
    {
        Span<byte> start =
        [
            CiField.Authentication,
            15,
            0,
            (HasMessageControl | HasCounter | HasMac) >> 8,
            CmacOfEightWithCounter,
            0,
            0,
            0,
            0,
        ];
        BinaryPrimitives.WriteUInt32LittleEndian(start[5..], header.MessageCounter);
        Span<byte> mac = stackalloc byte[AesModes.Block];
        AesModes.Cmac(MessageKeys.Mac(key, header, towardsMeter), start[4..], payload.Bytes, mac);
        mac[..8].CopyTo(payload.Prepend(8));
        start.CopyTo(payload.Prepend(start.Length));
    }

    /// <summary>Checks the MAC over <paramref name="message"/>, which runs from the transport layer's CI field to the end.</summary>
    public readonly bool Verifies(
        MeterKey key,
        in TelegramHeader header,
        bool towardsMeter,
        ReadOnlySpan<byte> message,
        out DecodeError error
    )
    {
        if (!key.IsAes)
        {
            return Refuse.With(key.WrongSizeFault("the MAC"), out error);
        }

        Span<byte> head = stackalloc byte[beforeMac.Length + afterMac.Length],
            mac = stackalloc byte[AesModes.Block];
        beforeMac.CopyTo(head);
        afterMac.CopyTo(head[beforeMac.Length..]);
        AesModes.Cmac(MessageKeys.Mac(key, header, towardsMeter), head, message, mac);
        error = default;
        return CryptographicOperations.FixedTimeEquals(mac[..Mac.Length], Mac)
            || Refuse.With(
                new(
                    DecodeErrorCode.WrongKey,
                    0,
                    "the MAC does not hold: the key is wrong, or the frame was altered",
                    "MAC"
                ),
                out error
            );
    }

    private static int Size(int control, int flag, int size) => (control & flag) != 0 ? size : 0;

    private static bool TrySizeMac(int method, bool hasCounter, out int size, out DecodeError error)
    {
        // Method 3 has a MAC of two bytes. A forger could choose it for any meter, and guess it.
        size = method switch
        {
            4 => 4,
            5 => 8,
            6 => 12,
            7 => 16,
            _ => 0,
        };
        if (size == 0 || !hasCounter)
        {
            const string Template =
                "authentication method {2} is not supported: only AES-CMAC of 4 to 16 bytes with a message counter is";
            error = new(DecodeErrorCode.Unsupported, FixedLength, Template, "authentication layer", found: method);
            return false;
        }

        error = default;
        return true;
    }

    private readonly void DescribeTo(ByteNotes notes, int offset)
    {
        int macOffset = FixedLength + beforeMac.Length;
        string text = IsFragment ? $"fragment {FragmentNumber}" : $"counter {Counter ?? 0}";
        notes.Add(offset, macOffset, "authentication", text);
        if (IsFragment)
        {
            notes.Add(offset + macOffset, Mac.Length, "mac");
            notes.Add(offset + macOffset + Mac.Length, afterMac.Length, "message length", $"{MessageLength}");
        }
        else
        {
            notes.Add(offset + macOffset, Bytes.Length - macOffset, "mac");
        }
    }
}
