using System.Text;

namespace Metergram.Tool.Input;

/// <summary>The part of an input that has come and is not yet consumed. It grows only while its reader consumes nothing.</summary>
/// <param name="read">Waits for at least one byte, or gives 0 at the end.</param>
internal sealed class ByteWindow(Func<Memory<byte>, int> read)
{
    private const int Chunk = 1 << 16;
    private byte[] buffer = new byte[2 * Chunk];
    private int start;
    private int end;

    public ReadOnlyMemory<byte> Memory => buffer.AsMemory(start, end - start);

    public ReadOnlySpan<byte> Span => buffer.AsSpan(start, end - start);

    /// <summary>How many bytes have been consumed.</summary>
    public long Position { get; private set; }

    public bool HasEnded { get; private set; }

    /// <summary>Passes over bytes, which stay where they are until the next <see cref="Fill"/>.</summary>
    public void Consume(int count)
    {
        start += count;
        Position += count;
    }

    /// <summary>Waits for more, and tells whether any came.</summary>
    public bool Fill()
    {
        if (HasEnded)
        {
            return false;
        }

        if (buffer.Length - end < Chunk)
        {
            byte[] next = buffer.Length - Span.Length < Chunk ? new byte[2 * buffer.Length] : buffer;
            Span.CopyTo(next);
            buffer = next;
            end -= start;
            start = 0;
        }

        int count = read(buffer.AsMemory(end, Chunk));
        end += count;
        HasEnded = count == 0;
        return !HasEnded;
    }

    /// <summary>The rest of this input, turned from <paramref name="encoding"/> into UTF-8.</summary>
    public ByteWindow ToUtf8(Encoding encoding)
    {
        Decoder decoder = encoding.GetDecoder();

        // A character takes up to three bytes of UTF-8, and all must fit into one read.
        char[] characters = new char[Chunk / 3];
        return new(destination =>
        {
            int count = 0;
            while (count == 0 && (!Span.IsEmpty || Fill()))
            {
                decoder.Convert(Span, characters, flush: false, out int used, out count, out _);
                Consume(used);
            }

            return Encoding.UTF8.GetBytes(characters.AsSpan(0, count), destination.Span);
        });
    }
}
