using System.Buffers.Binary;
using System.ComponentModel;

namespace Metergram.Wire;

/// <summary>A condition of a claim or a scrambling.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate bool ClaimCondition(ref ClaimedBytes frame);

/// <summary>A number that a scrambling works out from the frame, such as its seed.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate ulong ClaimNumber(ref ClaimedBytes frame);

/// <summary>Fills <paramref name="bytes"/> from the frame, as with an IV.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate void ClaimFill(ref ClaimedBytes frame, scoped Span<byte> bytes);

/// <summary>Changes bytes of the frame.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate void ClaimEdit(ref ClaimedBytes frame);

/// <summary>
/// The bytes that the expressions of a claim or a scrambling can name. A range includes both its ends, and -1 is the last byte.
/// One that the frame is too short for is empty, and marks the frame as cut off.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct ClaimedBytes
{
    private readonly Span<byte> payload;
    private readonly ReadOnlySpan<byte> address;

    internal ClaimedBytes(Span<byte> payload, int bodyStart, ReadOnlySpan<byte> address, MeterKey? key)
    {
        this.payload = payload;
        this.address = address;
        WholeBody = payload[bodyStart..];
        MeterKey = key;
    }

    internal Span<byte> WholeBody { get; }

    internal MeterKey? MeterKey { get; }

    /// <summary>The part of the body that the scrambling at hand covers.</summary>
    internal Range Covered { readonly get; set; }

    internal bool IsCutOff { readonly get; private set; }

    /// <summary>Up to eight bytes as a number, high byte first.</summary>
    public static ulong Number(ReadOnlySpan<byte> bytes) => bytes.IsEmpty ? 0 : WireInteger.ReadBigEndian(bytes);

    /// <summary>The low bytes of a number in the other order.</summary>
    public static ulong Reverse(ulong number, int size) =>
        BinaryPrimitives.ReverseEndianness(number) >> (64 - (8 * size));

    /// <summary>Writes the low bytes of a number, high byte first.</summary>
    public static void Put(Span<byte> bytes, ulong number)
    {
        for (int index = bytes.Length - 1; index >= 0; index--)
        {
            bytes[index] = (byte)number;
            number >>= 8;
        }
    }

    /// <summary>Fills the bytes with copies of their first few.</summary>
    public static void Repeat(Span<byte> bytes, int size)
    {
        for (int index = size; index < bytes.Length; index++)
        {
            bytes[index] = bytes[index - size];
        }
    }

    /// <summary>Counted from the CI field or, in a frame without one, from the body's first byte.</summary>
    public Span<byte> Payload(int first, int last) => payload[Within(payload.Length, first, last)];

    /// <summary>Counted from the first byte after the headers.</summary>
    public Span<byte> Body(int first, int last) => WholeBody[Within(WholeBody.Length, first, last)];

    /// <summary>Counted in the bytes that the scrambling covers.</summary>
    public Span<byte> Plain(int first, int last)
    {
        Span<byte> covered = WholeBody[Covered];
        return covered[Within(covered.Length, first, last)];
    }

    /// <summary>Counted in the sender's address as a radio frame has it, with the manufacturer first.</summary>
    public ReadOnlySpan<byte> Address(int first, int last) => address[Within(address.Length, first, last)];

    /// <summary>Counted in the caller's key.</summary>
    public ReadOnlySpan<byte> Key(int first, int last)
    {
        ReadOnlySpan<byte> key = MeterKey is null ? default : MeterKey.Bytes;
        return key[Within(key.Length, first, last)];
    }

    /// <summary>A condition over bytes that are not there does not hold.</summary>
    internal bool Holds(ClaimCondition? condition)
    {
        IsCutOff = false;
        return condition is null || (condition(ref this) && !IsCutOff);
    }

    /// <summary>Forgets what an earlier condition has found missing.</summary>
    internal void StartAfresh() => IsCutOff = false;

    private Range Within(int length, int first, int last)
    {
        int start = first < 0 ? length + first : first;
        int end = 1 + (last < 0 ? length + last : last);
        if (start >= 0 && start <= end && end <= length)
        {
            return start..end;
        }

        IsCutOff = true;
        return 0..0;
    }
}
