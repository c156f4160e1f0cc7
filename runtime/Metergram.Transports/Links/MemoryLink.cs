using System.Threading.Channels;

namespace Metergram.Transports;

/// <summary>One end of a line within this process. Bytes that are sent at another baud rate than the other end's arrive as zeros.</summary>
public sealed class MemoryLink : Link
{
    private readonly Channel<byte[]> incoming = Channel.CreateUnbounded<byte[]>();
    private MemoryLink other = null!;
    private ReadOnlyMemory<byte> unread;

    private MemoryLink(LineSettings line)
        : base("memory", line) { }

    /// <summary>Both ends of a line, at <see cref="LineSettings.MBus"/> unless said.</summary>
    public static (MemoryLink Near, MemoryLink Far) CreatePair(LineSettings? line = null)
    {
        MemoryLink near = new(line ?? LineSettings.MBus),
            far = new(near.Line);
        near.other = far;
        far.other = near;
        return (near, far);
    }

    public override async Task<int> ReadAsync(Memory<byte> buffer)
    {
        try
        {
            while (unread.IsEmpty)
            {
                unread = await incoming.Reader.ReadAsync().ConfigureAwait(false);
            }
        }
        catch (ChannelClosedException)
        {
            throw Closed();
        }

        int count = Math.Min(buffer.Length, unread.Length);
        unread[..count].CopyTo(buffer);
        unread = unread[count..];
        return count;
    }

    public override Task WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation = default) =>
        other.incoming.Writer.TryWrite(Line.BaudRate == other.Line.BaudRate ? bytes.ToArray() : new byte[bytes.Length])
            ? Task.CompletedTask
            : Task.FromException(Closed());

    protected override void Close()
    {
        incoming.Writer.TryComplete();
        other.incoming.Writer.TryComplete();
    }

    private static TransportException Closed() => new(TransportFault.Closed, "the link in memory was closed");
}
