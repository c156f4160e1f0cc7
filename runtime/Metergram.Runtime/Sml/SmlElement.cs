using System.Runtime.CompilerServices;
using Metergram.Wire;

namespace Metergram.Sml;

/// <summary>The type of an SML element, as bits 6 to 4 of its first byte give it.</summary>
public enum SmlType : byte
{
    Octets = 0,
    Absent = 1,
    Boolean = 4,
    Signed = 5,
    Unsigned = 6,
    List = 7,
}

/// <summary>One SML element, as a view of the frame. A list's items follow it in the reader.</summary>
public readonly ref struct SmlElement
{
    internal SmlElement(SmlType type, ReadOnlySpan<byte> bytes, int count = 0)
    {
        Type = type;
        Bytes = bytes;
        Count = count;
    }

    public SmlType Type { get; }

    /// <summary>The octets, or a number's bytes with the high one first.</summary>
    public ReadOnlySpan<byte> Bytes { get; }

    /// <summary>How many items a list has.</summary>
    public int Count { get; }

    public bool IsInteger => Type is SmlType.Signed or SmlType.Unsigned;

    internal static SmlElement Absent => new(SmlType.Absent, default);

    internal ulong Raw
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => WireInteger.ReadBigEndian(Bytes);
    }

    internal long AsSigned => WireInteger.Signed(Raw, 8 * Bytes.Length);
}
