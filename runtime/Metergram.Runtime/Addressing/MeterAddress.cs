using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Metergram;

/// <summary>A meter's identity, which wired M-Bus calls its secondary address.</summary>
public readonly record struct MeterAddress(MeterId Id, Manufacturer Manufacturer, byte Version, DeviceType DeviceType)
{
    /// <summary>Makes an address from the texts on a meter's label, such as <c>"12345678"</c> and <c>"LUG"</c>.</summary>
    public MeterAddress(string id, string manufacturer, byte version, DeviceType deviceType)
        : this(MeterId.Parse(id), Manufacturer.Parse(manufacturer), version, deviceType)
    {
    }

    /// <summary>Reads the eight bytes of a long header or a selection, which start with the id.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MeterAddress Read(ReadOnlySpan<byte> bytes) => new(
        new MeterId(BinaryPrimitives.ReadUInt32LittleEndian(bytes)),
        new Manufacturer(BinaryPrimitives.ReadUInt16LittleEndian(bytes[4..])),
        bytes[6],
        (DeviceType)bytes[7]);

    /// <summary>Reads the eight bytes of a radio link layer, which start with the manufacturer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MeterAddress ReadManufacturerFirst(ReadOnlySpan<byte> bytes) => new(
        new MeterId(BinaryPrimitives.ReadUInt32LittleEndian(bytes[2..])),
        new Manufacturer(BinaryPrimitives.ReadUInt16LittleEndian(bytes)),
        bytes[6],
        (DeviceType)bytes[7]);

    /// <summary>Writes what <see cref="Read"/> reads.</summary>
    public void Write(Span<byte> bytes) =>
        BinaryPrimitives.WriteUInt64LittleEndian(bytes, Id.Digits | ((ulong)Manufacturer.Code << 32) | VersionAndType);

    /// <summary>Writes what <see cref="ReadManufacturerFirst"/> reads.</summary>
    public void WriteManufacturerFirst(Span<byte> bytes) => BinaryPrimitives.WriteUInt64LittleEndian(bytes, ManufacturerFirst);

    internal ulong ManufacturerFirst => Manufacturer.Code | ((ulong)Id.Digits << 16) | VersionAndType;

    private ulong VersionAndType => ((ulong)Version << 48) | ((ulong)DeviceType << 56);

    public override string ToString() => $"{Id} {Manufacturer} version {Version}, {DeviceTypes.Describe(DeviceType)}";
}
