using System.Buffers.Binary;
using System.ComponentModel;

namespace Metergram.Wire;

/// <summary>A frame cut into blocks that are each followed by a 16-bit CRC.</summary>
/// <param name="crc">The algorithm.</param>
/// <param name="bigEndian">Whether a CRC's high byte comes first.</param>
/// <param name="first">The size of the first block.</param>
/// <param name="then">The size of each further block. The last may be shorter.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CrcBlocks(Crc crc, bool bigEndian, int first, int then)
{
    private const int CrcSize = 2;

    /// <summary>The length of a frame with its CRCs, from its length without them.</summary>
    public int WithCrcs(int length) => length + (CrcSize * (length <= first ? 1 : 2 + ((length - first - 1) / then)));

    /// <summary>Checks each block and puts the blocks together in <paramref name="scratch"/>.</summary>
    public bool TryStrip(
        ReadOnlySpan<byte> frame,
        Span<byte> scratch,
        out ReadOnlySpan<byte> stripped,
        out DecodeError error
    )
    {
        stripped = default;
        int length = 0;
        for (int at = 0, number = 1, size; at < frame.Length; at += size + CrcSize, number++)
        {
            size = BlockSize(frame, at);
            if (size <= 0)
            {
                return Refuse.With(
                    new(DecodeErrorCode.Framing, at, "the length leaves the block at byte {offset} empty", "length"),
                    out error
                );
            }

            ReadOnlySpan<byte> block = frame.Slice(at, size);
            uint expected = crc.Compute(block),
                found = Read(frame[(at + size)..]);
            if (expected != found)
            {
                error = Faults.WrongBlockCrc(number, at, size, expected, found);
                return false;
            }

            block.CopyTo(scratch[length..]);
            length += size;
        }

        stripped = scratch[..length];
        error = default;
        return true;
    }

    /// <summary>Spreads the first <paramref name="length"/> bytes over the whole frame, with a CRC after each block.</summary>
    public void Insert(Span<byte> frame, int length)
    {
        for (int index = ((frame.Length - length) / CrcSize) - 1; index >= 0; index--)
        {
            int start = index == 0 ? 0 : first + ((index - 1) * then);
            Span<byte> block = frame[start..length],
                moved = frame[(start + (index * CrcSize))..];
            ushort value = (ushort)crc.Compute(block);
            block.CopyTo(moved);
            BinaryPrimitives.WriteUInt16LittleEndian(
                moved[block.Length..],
                bigEndian ? BinaryPrimitives.ReverseEndianness(value) : value
            );
            length = start;
        }
    }

    /// <summary>Where a byte of the stripped frame lies among the CRCs.</summary>
    internal int WireOffset(int offset) =>
        offset < first ? offset : offset + (CrcSize * (1 + ((offset - first) / then)));

    /// <summary>How many of the first two whole blocks have their CRC, and whether all that are there do.</summary>
    internal (int Count, bool All) LeadingBlocksThatHold(ReadOnlySpan<byte> frame)
    {
        int count = 0;
        for (
            int at = 0, size = first;
            count < 2 && at + size + CrcSize <= frame.Length;
            at += size + CrcSize, size = then, count++
        )
        {
            if (crc.Compute(frame.Slice(at, size)) != Read(frame[(at + size)..]))
            {
                return (count, false);
            }
        }

        return (count, count > 0);
    }

    internal void Describe(ReadOnlySpan<byte> frame, ByteNotes notes)
    {
        for (int at = 0, number = 1; at < frame.Length; at += CrcSize, number++)
        {
            at += BlockSize(frame, at);
            notes.Inserted(at, CrcSize, $"crc {number}", "ok");
        }
    }

    private int BlockSize(ReadOnlySpan<byte> frame, int at) =>
        Math.Min(at == 0 ? first : then, frame.Length - at - CrcSize);

    private ushort Read(ReadOnlySpan<byte> bytes) =>
        bigEndian ? BinaryPrimitives.ReadUInt16BigEndian(bytes) : BinaryPrimitives.ReadUInt16LittleEndian(bytes);
}
