using System.Threading.Channels;

namespace Metergram.Transports;

/// <summary>What a good frame is to the request that is waiting.</summary>
internal readonly record struct Verdict(bool IsAnswer, TransportFault Fault = default, string? Objection = null)
{
    public static Verdict Answer => new(IsAnswer: true);

    /// <summary>Neither the answer nor a fault, such as an echo.</summary>
    public static Verdict PassOver => default;

    public static Verdict Wrong(string objection, TransportFault fault = TransportFault.WrongAnswer) =>
        new(IsAnswer: false, fault, objection);
}

/// <summary>A request and the wait for its answer, by turns: what the M-Bus master and the sessions have in common.</summary>
internal sealed class Dialogue(Link link, LinkFormat[] formats, DialogueOptions options, int longestAnswer)
{
    private readonly FrameReader reader = new(link, formats, options.Time);
    private readonly Channel<bool> turn = Channel.CreateBounded<bool>(1);

    /// <summary>Runs the steps of one operation while no other caller's do.</summary>
    public async Task<T> InTurnAsync<T>(Func<Task<T>> steps, CancellationToken cancellation)
    {
        await turn.Writer.WriteAsync(true, cancellation).ConfigureAwait(false);
        try
        {
            return await steps().ConfigureAwait(false);
        }
        finally
        {
            turn.Reader.TryRead(out _);
        }
    }

    /// <summary>Sends bytes that have no answer, and waits until they are out and <paramref name="pause"/> has passed.</summary>
    public async Task TellAsync(byte[] bytes, TimeSpan pause, CancellationToken cancellation)
    {
        await link.WriteAsync(bytes, cancellation).ConfigureAwait(false);
        await PauseAsync(link.Line.TimeOfBytes(bytes.Length) + pause, cancellation).ConfigureAwait(false);
    }

    public Task PauseAsync(TimeSpan pause, CancellationToken cancellation) => reader.SkipAsync(pause, cancellation);

    /// <summary>Sends a request once. Without its answer, it listens until the line is quiet, and then says what came instead.</summary>
    /// <param name="request">The frame.</param>
    /// <param name="device">Who is asked, for messages.</param>
    /// <param name="timeout">The longest silence.</param>
    /// <param name="judge">Tells the answer from other good frames.</param>
    /// <param name="cancellation">Stops the wait.</param>
    public async Task<byte[]> AskAsync(
        byte[] request,
        string device,
        TimeSpan timeout,
        Func<ReceivedFrame, Verdict> judge,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        reader.Gap = timeout;
        reader.Discard();
        await link.WriteAsync(request, cancellation).ConfigureAwait(false);

        // A line that never falls quiet gets the time and the bytes of a few answers.
        long start = options.Time.GetTimestamp();
        TimeSpan sending = link.Line.TimeOfBytes(request.Length);
        TimeSpan limit = sending + (3 * timeout) + link.Line.TimeOfBytes(2 * longestAnswer);
        int budget = request.Length + (16 * longestAnswer);
        Verdict instead = default;
        while (
            budget > 0
            && options.Time.GetElapsedTime(start) < limit
            && await reader.ReadAsync(sending + timeout, cancellation).ConfigureAwait(false) is { } frame
        )
        {
            budget -= frame.IsGood || frame.Format is null ? frame.Bytes.Length : 1;

            // Noise may hold any single byte, so a frame without a checksum counts only if it stands alone.
            bool believable =
                frame.IsGood
                && (
                    frame.Format!.Has(Wire.LinkTraits.Checksum)
                    || (instead.Fault != TransportFault.Garbled && !reader.HasMore)
                );
            bool isEcho = frame.Bytes.AsSpan().SequenceEqual(request);
            Verdict verdict =
                !believable ? Garbled(frame)
                : isEcho ? Verdict.PassOver
                : judge(frame);
            if (verdict.IsAnswer)
            {
                return frame.Bytes;
            }

            bool saysMore =
                instead.Objection is null
                || (verdict.Fault == TransportFault.Garbled && instead.Fault != TransportFault.Garbled);
            instead = saysMore ? verdict : instead;
        }

        throw instead.Objection is null
            ? new TransportException(
                TransportFault.NoAnswer,
                $"{device} does not answer on {link} within {(long)timeout.TotalMilliseconds} ms"
            )
            : new TransportException(instead.Fault, $"{device}: {instead.Objection}");
    }

    /// <summary>Repeats an attempt while it fails for its answer. Of the failures, one that heard something says more than silence.</summary>
    public static async Task<T> RepeatAsync<T>(int retries, Func<Task<T>> attempt)
    {
        TransportException? failure = null;
        for (int i = 0; i <= retries; i++)
        {
            try
            {
                return await attempt().ConfigureAwait(false);
            }
            catch (TransportException error) when (error.Fault == TransportFault.NoAnswer)
            {
                failure ??= error;
            }
            catch (TransportException error) when (error.IsAboutAnswer || error.Fault == TransportFault.Refused)
            {
                failure = error;
            }
        }

        throw failure!;
    }

    private static Verdict Garbled(ReceivedFrame frame) =>
        Verdict.Wrong(
            frame.Error.Code switch
            {
                DecodeErrorCode.None =>
                    "the answer is garbled, by noise, by a wrong baud rate or by several meters answering at once",
                DecodeErrorCode.Truncated => $"the answer breaks off after {frame.Bytes.Length} bytes",
                _ => $"the answer is damaged, by noise or by several meters answering at once ({frame.Error})",
            },
            TransportFault.Garbled
        );
}
