using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Metergram;

/// <summary>A meter's identity, which wired M-Bus calls its secondary address.</summary>
public readonly record struct MeterAddress(MeterId Id, Manufacturer Manufacturer, byte Version, DeviceType DeviceType)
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

    public override string ToString() => $"{Id} {Manufacturer} version {Version}, {DeviceTypes.Describe(DeviceType)}";
}
