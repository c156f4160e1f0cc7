namespace Metergram.Transport;

/// <summary>A payload that grows from its body outwards: each layer puts its header in front of what is there.</summary>
internal ref struct PayloadBuilder(Span<byte> buffer, int bodyLength)
{
    /// <summary>Room before the body for all headers together.</summary>
    public const int HeaderRoom = 64;

    /// <summary>Room after the body for padding and a frame counter.</summary>
    public const int TrailerRoom = 32;

    private readonly Span<byte> buffer = buffer;
    private int start = HeaderRoom;
    private int end = HeaderRoom + bodyLength;

    public readonly Span<byte> Bytes => buffer[start..end];

    public Span<byte> Prepend(int count) => buffer.Slice(start -= count, count);

    /// <summary>Opens a gap at an offset of <see cref="Bytes"/>.</summary>
    public Span<byte> Insert(int offset, int count)
    {
        Bytes[offset..].CopyTo(buffer[(start + offset + count)..]);
        end += count;
        return Bytes.Slice(offset, count);
    }

    public void Compress() => end = start + CompactFrames.Compress(buffer[start..], end - start);
}
