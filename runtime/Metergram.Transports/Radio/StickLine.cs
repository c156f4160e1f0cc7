namespace Metergram.Transports;

/// <summary>The messages to and from a stick. It goes on receiving while it is asked, so an answer has telegrams around it.</summary>
internal sealed class StickLine(Link link, StickProtocol protocol, TimeProvider time)
{
    // Sticks that restart when their port is opened miss the first command or two.
    private const int Attempts = 3;
    private const int MostKept = 4096;
    private static readonly TimeSpan AnswerTime = TimeSpan.FromSeconds(1.5);

    private readonly FrameReader reader = new(link, [], time) { Scanner = protocol.Scan };

    // They are unpacked only when they are read, since the awaited answer may say how.
    private readonly Queue<ReceivedFrame> kept = [];

    public StickProtocol Protocol => protocol;

    public long NoiseBytes { get; private set; }

    /// <summary>The stick, for messages.</summary>
    public override string ToString() => $"the stick on {link}";

    public TransportException Refusal(string reason) => new(TransportFault.Refused, $"{this} {reason}");

    /// <summary>The next good message.</summary>
    public async Task<ReceivedFrame> ReadAsync(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        kept.TryDequeue(out ReceivedFrame? message);
        while (message is not { IsGood: true })
        {
            message = await ReceiveAsync(Timeout.InfiniteTimeSpan, cancellation).ConfigureAwait(false);
        }

        return message;
    }

    public Task TellAsync(byte[] command, CancellationToken cancellation) => link.WriteAsync(command, cancellation);

    /// <summary>Sends a command until a message comes that <paramref name="readAnswer"/> gives a value for.</summary>
    public async Task<T> AskAsync<T>(byte[] command, Func<byte[], T?> readAnswer, CancellationToken cancellation)
        where T : struct
    {
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            await TellAsync(command, cancellation).ConfigureAwait(false);
            if (await AwaitAnswerAsync(readAnswer, cancellation).ConfigureAwait(false) is { } answer)
            {
                return answer;
            }
        }

        throw new TransportException(TransportFault.NoAnswer, $"{this} does not answer at {link.Line}");
    }

    private async Task<T?> AwaitAnswerAsync<T>(Func<byte[], T?> readAnswer, CancellationToken cancellation)
        where T : struct
    {
        long start = time.GetTimestamp();
        TimeSpan left = AnswerTime;
        while (left > TimeSpan.Zero && kept.Count < MostKept)
        {
            ReceivedFrame? message = await ReceiveAsync(left, cancellation).ConfigureAwait(false);
            if (message is { IsGood: true })
            {
                if (readAnswer(message.Bytes) is { } answer)
                {
                    return answer;
                }

                kept.Enqueue(message);
            }

            left = AnswerTime - time.GetElapsedTime(start);
        }

        return null;
    }

    private async Task<ReceivedFrame?> ReceiveAsync(TimeSpan timeout, CancellationToken cancellation)
    {
        ReceivedFrame? message = await reader.ReadAsync(timeout, cancellation).ConfigureAwait(false);
        if (message is { Format: null })
        {
            NoiseBytes += message.Bytes.Length;
        }

        return message;
    }
}
