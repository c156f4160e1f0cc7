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

    private ReadOnlySpan<byte> beforeMac;
    private ReadOnlySpan<byte> afterMac;

    public ReadOnlySpan<byte> Mac { readonly get; private set; }

    public static bool TryRead(scoped ref Envelope envelope, out AuthenticationLayer layer, out DecodeError error)
    {
        layer = default;
        ReadOnlySpan<byte> bytes = envelope.Body;
        int length = bytes.Length < 2 ? 4 : 2 + Math.Max(2, (int)bytes[1]);
        if (bytes.Length <= length)
        {
            return Refuse.Length("authentication layer", length + 1, bytes.Length, out error);
        }

        int control = BinaryPrimitives.ReadUInt16LittleEndian(bytes[2..]);
        if ((control & MoreFragments) != 0 || (control & FragmentId) > 1)
        {
            const string Template =
                "the frame is fragment {2} of a longer message, and joining fragments is not supported";
            return Refuse.With(
                new(DecodeErrorCode.Unsupported, 2, Template, "fragment", found: control & FragmentId),
                out error
            );
        }

        int signedLength =
            Size(control, HasMessageControl, 1) + Size(control, HasKeyInformation, 2) + Size(control, HasCounter, 4);
        int method = (control & HasMessageControl) != 0 ? bytes[4] & 0x0F : 0;

        // Method 3 has a MAC of two bytes. A forger could choose it for any meter, and guess it.
        int macLength = Size(
            control,
            HasMac,
            method switch
            {
                4 => 4,
                5 => 8,
                6 => 12,
                7 => 16,
                _ => -1,
            }
        );
        if (macLength < 0 || (macLength > 0 && (control & HasCounter) == 0))
        {
            const string Template =
                "authentication method {2} is not supported: only AES-CMAC of 4 to 16 bytes with a message counter is";
            return Refuse.With(
                new(DecodeErrorCode.Unsupported, 4, Template, "authentication layer", found: method),
                out error
            );
        }

        int expected = 2 + signedLength + macLength + Size(control, HasLength, 2);
        if (bytes[1] != expected)
        {
            const string Template = "the authentication layer's length (byte {3}): expected {1}, found {2}";
            return Refuse.With(
                new(DecodeErrorCode.Malformed, 1, Template, "authentication layer", expected, bytes[1]),
                out error
            );
        }

        layer.beforeMac = bytes.Slice(4, signedLength);
        layer.Mac = bytes.Slice(4 + signedLength, macLength);
        layer.afterMac = bytes[(4 + signedLength + macLength)..length];
        if ((control & HasCounter) != 0)
        {
            envelope.HeaderField.MessageCounterField = BinaryPrimitives.ReadUInt32LittleEndian(layer.beforeMac[^4..]);
        }

        envelope.Notes?.Add(
            envelope.BodyOffset,
            4 + signedLength,
            "authentication",
            $"counter {envelope.Header.MessageCounter}"
        );
        envelope.Notes?.Add(envelope.BodyOffset + 4 + signedLength, length - 4 - signedLength, "mac");
        envelope.Advance(length);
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
}
