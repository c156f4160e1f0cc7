namespace Metergram.Transports;

/// <summary>A link over any stream. Each way in which the stream can fail becomes a <see cref="TransportException"/>.</summary>
/// <param name="stream">The stream, which the link disposes of.</param>
/// <param name="name">The port or address, for messages.</param>
/// <param name="line">The line's settings.</param>
public class StreamLink(Stream stream, string name, LineSettings line) : Link(name, line)
{
    private static readonly TimeSpan LongestStall = TimeSpan.FromSeconds(10);

    public override bool CanSetLine => false;

    private protected virtual string Lost => $"the connection to {Name} was closed";

    public override async Task<int> ReadAsync(Memory<byte> buffer)
    {
        int count;
        try
        {
            count = await stream.ReadAsync(buffer).ConfigureAwait(false);
        }
        catch (Exception error) when (IsFailure(error) || error is OperationCanceledException)
        {
            throw Closed(error);
        }

        return count > 0 ? count : throw Closed(null);
    }

    public override async Task WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation = default)
    {
        try
        {
            await stream
                .WriteAsync(bytes, cancellation)
                .AsTask()
                .WaitAsync(LongestStall + Line.TimeOfBytes(bytes.Length), cancellation)
                .ConfigureAwait(false);
        }
        catch (TimeoutException error)
        {
            Close();
            throw new TransportException(TransportFault.Closed, $"{Name} takes no more bytes", error);
        }
        catch (Exception error)
            when (IsFailure(error) || (error is OperationCanceledException && !cancellation.IsCancellationRequested))
        {
            throw Closed(error);
        }
    }

    private protected static bool IsFailure(Exception error) =>
        error is IOException or InvalidOperationException or UnauthorizedAccessException;

    private protected TransportException Closed(Exception? cause) => new(TransportFault.Closed, Lost, cause);

    protected override void Close() => stream.Dispose();
}
