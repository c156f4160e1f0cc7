using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Metergram.Sml;
using Metergram.Wire;
using static Metergram.DecodeErrorCode;

namespace Metergram;

/// <summary>Tells whether a frame's headers are those of a telegram: by one table look-up for each, and with a reason if not.</summary>
internal sealed class HeaderFilter
{
    private const byte Control = 1;
    private const byte Ci = 2;
    private const byte Mode = 4;
    private const byte Version = 8;
    private const byte Type = 16;

    private readonly TelegramShape shape;
    private readonly int[] frames;
    private readonly ushort[] manufacturers;
    private readonly bool hasCi;
    private readonly int claimNumber;
    private readonly (
        string Frames,
        string Controls,
        string Cis,
        string Modes,
        string Manufacturers,
        string Versions,
        string Types
    ) expected;

    // For each byte value, the header fields that may have it.
    private readonly byte[] allowed = new byte[256];

    public HeaderFilter(TelegramShape shape)
    {
        this.shape = shape;
        frames = Array.ConvertAll(shape.Frames, frame => frame.Number);
        manufacturers = shape.Manufacturers;
        hasCi = shape.Cis.Length > 0;
        claimNumber = shape.Claim?.Number ?? 0;
        ChecksAddress =
            shape.Manufacturers.Length + shape.Versions.Length + shape.DeviceTypes.Length > 0
            && !shape.Frames[0].Has(LinkTraits.Sml);
        AllowsPlain = shape.Modes.Contains(SecurityMode.None);
        FirstEncryptedMode = Array.Find(shape.Modes, mode => mode != SecurityMode.None);
        Allow(allowed, Control, shape.Controls, shape.IgnoredControlBits);
        Allow(allowed, Ci, shape.Cis);
        Allow(allowed, Mode, Array.ConvertAll(shape.Modes, mode => (byte)mode));
        Allow(allowed, Version, shape.Versions);
        Allow(allowed, Type, shape.DeviceTypes);
        expected = (
            Either(shape.Frames, frame => frame.Name),
            Hex(shape.Controls),
            hasCi ? Hex(shape.Cis) : "none",
            Either(shape.Modes, SecurityModes.Name),
            Either(manufacturers, code => new Manufacturer(code).ToString()),
            Hex(shape.Versions),
            Hex(shape.DeviceTypes)
        );
    }

    public bool AllowsPlain { get; }

    public bool ChecksAddress { get; }

    /// <summary>None for a telegram with no encrypted form.</summary>
    public SecurityMode FirstEncryptedMode { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(in TelegramHeader header) =>
        HasFrame(header.FrameNumber)
        && Allows(Control, header.ControlField)
        && HasCi(header)
        && Allows(Mode, (byte)header.SecurityField)
        && HasAddress(header);

    /// <summary>As <see cref="Holds"/>, for a frame whose security is not known yet.</summary>
    public bool HoldsInAnyMode(in TelegramHeader header) =>
        HasFrame(header.FrameNumber) && Allows(Control, header.ControlField) && HasCi(header) && HasAddress(header);

    /// <summary>Whether the frame was opened as this telegram needs: by its own claim or, without one, by the standard.</summary>
    public bool SuitsClaim(in Envelope envelope) =>
        claimNumber == 0 ? !envelope.IsClaimedAlone : envelope.ClaimNumber == claimNumber;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accepts(in Envelope envelope) =>
        Holds(envelope.Header)
        && envelope.ClaimNumber == claimNumber
        && !envelope.NeedsEncryption
        && envelope.Kind != BodyKind.Sml;

    /// <summary>The slow twin of <see cref="Accepts"/>, which settles its doubtful cases and gives the reason. Offsets count in the body.</summary>
    public bool Examine(in Envelope envelope, out DecodeError error)
    {
        ref readonly TelegramHeader header = ref envelope.Header;
        error = default;
        if (envelope.IsForwarded)
        {
            return (shape.HasRecords && claimNumber == 0 && HasAddress(header))
                || Refuse.With(AddressFault(header), out error);
        }

        if (!Holds(header))
        {
            error = Fault(header) with { Offset = -envelope.BodyOffset };
            return false;
        }

        if (!SuitsClaim(envelope))
        {
            error = new(Mismatch, 0, "the frame is not one that {detail} claims", "claim") { Detail = shape.Name };
            return false;
        }

        if (
            envelope.Kind == BodyKind.Sml
            && manufacturers.Length > 0
            && envelope.ManufacturerLetters is var letters
            && !HasManufacturer(letters)
        )
        {
            return Refuse.With(ManufacturerFault(letters), out error);
        }

        return envelope.Protects(1)
            || FirstEncryptedMode == SecurityMode.None
            || Refuse.With(NotEncryptedFault(0), out error);
    }

    /// <summary>Whether the telegram names its meters, and this is one of them in one of its frames.</summary>
    public bool Matches(in TelegramHeader header) =>
        ChecksAddress && HasFrame(header.FrameNumber) && HasAddress(header);

    public static DecodeError NotEncryptedFault(int offset) =>
        new(
            NotEncrypted,
            offset,
            "a key was given, but the frame is not encrypted, so anyone could have sent it",
            "security"
        );

    /// <summary>Refuses to encode messages that decoding would not take for this telegram.</summary>
    public void CheckServerId(ReadOnlySpan<byte> messages, SmlFormat format)
    {
        if (!HasManufacturer(SmlServerId.ManufacturerLetters(messages, format)))
        {
            throw new EncodeException(
                "serverId",
                $"must be that of a meter by {expected.Manufacturers}: ten bytes, with the letters from the third on"
            );
        }
    }

    [DoesNotReturn]
    public void ThrowFor(in TelegramHeader header) =>
        throw new EncodeException("header", $"is not one of {shape.Name}: {Fault(header)}");

    private static void Allow(Span<byte> table, byte field, byte[] values, int ignored = 0)
    {
        for (int value = 0; value < table.Length; value++)
        {
            bool listed = values.Length == 0;
            foreach (byte candidate in values)
            {
                listed |= ((candidate ^ value) & ~ignored) == 0;
            }

            table[value] |= listed ? field : (byte)0;
        }
    }

    private static string Either<T>(T[] values, Converter<T, string> name) =>
        string.Join(" or ", Array.ConvertAll(values, name));

    private static string Hex(byte[] values) =>
        Either(values, value => value.ToString("X2", CultureInfo.InvariantCulture));

    // A byte cannot leave a table of 256.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Allows(byte field, byte value) =>
        (Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(allowed), value) & field) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasFrame(int frame)
    {
        foreach (int candidate in frames)
        {
            if (candidate == frame)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasCi(in TelegramHeader header) => header.HasCi == hasCi && Allows(Ci, header.CiOrZero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasAddress(in TelegramHeader header) =>
        !ChecksAddress
        || (
            header.HasAddress
            && HasManufacturer((int)(header.PackedAddress >> 32) & 0x7FFF)
            && Allows(Version, (byte)(header.PackedAddress >> 48))
            && Allows(Type, (byte)(header.PackedAddress >> 56))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasManufacturer(int letters)
    {
        foreach (ushort code in manufacturers)
        {
            if (code == letters)
            {
                return true;
            }
        }

        return manufacturers.Length == 0;
    }

    private DecodeError Fault(in TelegramHeader header)
    {
        if (!HasFrame(header.FrameNumber))
        {
            return Faults.OtherFrame(expected.Frames, header.Frame!.Name);
        }

        if (!HasAddress(header))
        {
            return AddressFault(header);
        }

        if (!Allows(Control, header.Control))
        {
            return Faults.OtherHeaderByte("control field", expected.Controls, header.Control);
        }

        if (!HasCi(header))
        {
            return header.Ci is { } ci
                ? Faults.OtherHeaderByte("CI field", expected.Cis, ci)
                : Faults.NoCiField(expected.Cis);
        }

        return Faults.OtherSecurity(expected.Modes, SecurityModes.Name(header.Security));
    }

    private DecodeError AddressFault(in TelegramHeader header) =>
        header.Address switch
        {
            _ when HasAddress(header) => new(Mismatch, 0, "{subject} has no records", shape.Name),
            null => ManufacturerFault(-1),
            { } address when !HasManufacturer(address.Manufacturer.Letters) => ManufacturerFault(
                address.Manufacturer.Code
            ),
            { } address when !Allows(Version, address.Version) => Faults.OtherHeaderByte(
                "version",
                expected.Versions,
                address.Version
            ),
            { } address => Faults.OtherHeaderByte("device type", expected.Types, (byte)address.DeviceType),
        };

    private DecodeError ManufacturerFault(int found) =>
        found < 0
            ? new(Mismatch, 0, "the frame does not say which meter it is from", "address")
            : Faults.OtherManufacturer(expected.Manufacturers, found);
}
