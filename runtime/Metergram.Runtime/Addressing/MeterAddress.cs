using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Metergram.Json;

namespace Metergram;

/// <summary>A meter's identity, which wired M-Bus calls its secondary address.</summary>
[JsonConverter(typeof(MeterAddressConverter))]
public readonly record struct MeterAddress(MeterId Id, Manufacturer Manufacturer, byte Version, DeviceType DeviceType)
    : ISpanParsable<MeterAddress>,
        ISpanFormattable
{
    private const ulong VersionAndType = 0xFFFFUL << 48;

    /// <summary>Makes an address from the texts on a meter's label, such as <c>"12345678"</c> and <c>"LUG"</c>.</summary>
    public MeterAddress(string id, string manufacturer, byte version, DeviceType deviceType)
        : this(MeterId.Parse(id), Manufacturer.Parse(manufacturer), version, deviceType) { }

    /// <summary>Reads the eight bytes of a long header or a selection, which start with the id.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MeterAddress Read(ReadOnlySpan<byte> bytes) => Unpack(BinaryPrimitives.ReadUInt64LittleEndian(bytes));

    /// <summary>Reads the eight bytes of a radio link layer, which start with the manufacturer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MeterAddress ReadManufacturerFirst(ReadOnlySpan<byte> bytes)
    {
        ulong raw = BinaryPrimitives.ReadUInt64LittleEndian(bytes);
        return Unpack((raw & VersionAndType) | (uint)(raw >> 16) | ((ulong)(ushort)raw << 32));
    }

    /// <summary>Writes what <see cref="Read"/> reads.</summary>
    public void Write(Span<byte> bytes) => BinaryPrimitives.WriteUInt64LittleEndian(bytes, Packed);

    /// <summary>Writes what <see cref="ReadManufacturerFirst"/> reads.</summary>
    public void WriteManufacturerFirst(Span<byte> bytes) =>
        BinaryPrimitives.WriteUInt64LittleEndian(bytes, ManufacturerFirst);

    internal ulong ManufacturerFirst => (Packed & VersionAndType) | Manufacturer.Code | ((ulong)Id.Digits << 16);

    /// <summary>The eight bytes of a long header, as one number.</summary>
    internal ulong Packed =>
        Id.Digits | ((ulong)Manufacturer.Code << 32) | ((ulong)Version << 48) | ((ulong)DeviceType << 56);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static MeterAddress Unpack(ulong packed) =>
        new(
            new MeterId((uint)packed),
            new Manufacturer((ushort)(packed >> 32)),
            (byte)(packed >> 48),
            (DeviceType)(packed >> 56)
        );

    /// <summary>Reads what <see cref="ToString"/> gives, such as <c>12345678 LUG version 4, heat outlet</c>.</summary>
    public static MeterAddress Parse(ReadOnlySpan<char> text) =>
        TryParse(text, out MeterAddress address)
            ? address
            : throw new FormatException("An address is written as: 12345678 LUG version 4, heat outlet.");

    public static bool TryParse(ReadOnlySpan<char> text, out MeterAddress address)
    {
        Span<Range> words = stackalloc Range[5];
        if (
            text.Split(words, ' ', StringSplitOptions.RemoveEmptyEntries) == words.Length
            && MeterId.TryParse(text[words[0]], out MeterId id)
            && Manufacturer.TryParse(text[words[1]], out Manufacturer manufacturer)
            && text[words[2]] is "version"
            && byte.TryParse(
                text[words[3]].TrimEnd(','),
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out byte version
            )
            && DeviceTypes.Find(text[words[4]]) is { } deviceType
        )
        {
            address = new(id, manufacturer, version, deviceType);
            return true;
        }

        address = default;
        return false;
    }

    /// <summary>As <see cref="Parse(ReadOnlySpan{char})"/>. The text is the same in every culture.</summary>
    public static MeterAddress Parse(string s, IFormatProvider? provider) => Parse(s.AsSpan());

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out MeterAddress result) =>
        TryParse(s.AsSpan(), out result);

    static MeterAddress ISpanParsable<MeterAddress>.Parse(ReadOnlySpan<char> s, IFormatProvider? provider) => Parse(s);

    static bool ISpanParsable<MeterAddress>.TryParse(
        ReadOnlySpan<char> s,
        IFormatProvider? provider,
        out MeterAddress result
    ) => TryParse(s, out result);

    string IFormattable.ToString(string? format, IFormatProvider? formatProvider) => ToString();

    /// <summary>Writes what <see cref="ToString"/> gives. There is only that one format.</summary>
    public bool TryFormat(
        Span<char> destination,
        out int charsWritten,
        ReadOnlySpan<char> format = default,
        IFormatProvider? provider = null
    ) => destination.TryWrite(CultureInfo.InvariantCulture, $"{ToString()}", out charsWritten);

    public override string ToString() => Describe(Manufacturer.ToString());

    /// <summary>Text that parses to this very address, with the top bit of the manufacturer's code.</summary>
    internal string ToExactString() => Describe(Manufacturer.ToExactString());

    private string Describe(string manufacturer) =>
        $"{Id} {manufacturer} version {Version}, {DeviceTypes.Describe(DeviceType)}";
}
