using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Metergram.Records;

namespace Metergram.Wire;

/// <summary>Writes a telegram's fields, data records or SML elements, front to back, into the caller's buffer.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct BodyWriter(Span<byte> buffer)
{
    private const int AesBlock = 16;
    private readonly Span<byte> buffer = buffer;

    public int Length { get; private set; }

    public readonly Span<byte> Written => buffer[..Length];

    /// <summary>Whether the body goes to a meter. Groups ask this, as readings may have the same groups.</summary>
    public bool IsCommand { get; set; }

    /// <summary>The frame that the body will travel in.</summary>
    internal LinkFormat? Frame { get; init; }

    /// <summary>Where <see cref="EndEncrypted"/> was called, if it was.</summary>
    internal int? EncryptedLength { get; private set; }

    /// <summary>A length, if it lies within its field's limits.</summary>
    public static int Sized(int length, int least, int most, string field) =>
        length >= least && length <= most
            ? length
            : throw new EncodeException(
                field,
                $"has length {length}, but must have {(least == most ? $"{most}" : $"{least} to {most}")}"
            );

    /// <summary>Refuses a value that is there although the frame has no place for it.</summary>
    public static void LeftOut(bool isThere, string field, string reason)
    {
        if (isThere)
        {
            throw new EncodeException(field, $"must be null {reason}");
        }
    }

    /// <summary>Takes the next bytes, which the caller must fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Take(int count)
    {
        if ((uint)count > (uint)(buffer.Length - Length))
        {
            ThrowFull(buffer.Length);
        }

        Span<byte> taken = buffer.Slice(Length, count);
        Length += count;
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(scoped ReadOnlySpan<byte> bytes) => bytes.CopyTo(Take(bytes.Length));

    /// <summary>Writes a field's bytes, if they are as many as it allows.</summary>
    public void Write(ByteString bytes, int least, int most, string field) =>
        bytes.Span.CopyTo(Take(Sized(bytes.Length, least, most, field)));

    /// <summary>Writes a record's DIF and VIF, and takes the bytes of its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Record(scoped ReadOnlySpan<byte> header, int size)
    {
        Span<byte> record = Take(header.Length + size);
        header.CopyTo(record);
        return record[header.Length..];
    }

    /// <summary>Writes whole data records as they are.</summary>
    public void Records(scoped ReadOnlySpan<byte> records, bool required, string field)
    {
        var reader = new RecordReader(records);
        int count = 0;
        while (reader.Read(out _))
        {
            count++;
        }

        if (reader.Error.Code != DecodeErrorCode.None || reader.HasManufacturerData || (required && count == 0))
        {
            throw new EncodeException(field, "must be whole data records, without a manufacturer tail");
        }

        Write(records);
    }

    /// <summary>Marks the end of what is encrypted. Records after it travel in plain.</summary>
    public void EndEncrypted() => EncryptedLength = Length;

    /// <summary>Writes a number into a stream of bits, and takes the bytes that it needs.</summary>
    /// <param name="bit">Where it starts, counted from the first bit of the body.</param>
    /// <param name="raw">The number.</param>
    /// <param name="width">Its bits.</param>
    /// <param name="highBitFirst">Whether each byte, and each number, has its highest bit first.</param>
    public void WriteBits(int bit, ulong raw, int width, bool highBitFirst)
    {
        Take(((bit + width + 7) >> 3) - Length).Clear();
        for (int i = 0; i < width; i++, bit++)
        {
            ulong value = (raw >> (highBitFirst ? width - 1 - i : i)) & 1;
            buffer[bit >> 3] |= (byte)(value << (highBitFirst ? 7 - (bit & 7) : bit & 7));
        }
    }

    internal static int WholeBlocks(int length) => (length + AesBlock - 1) & -AesBlock;

    [DoesNotReturn]
    private static void ThrowFull(int room) =>
        throw new EncodeException("the telegram", $"is longer than {room} bytes");
}
