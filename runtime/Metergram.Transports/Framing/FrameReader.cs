using System.Runtime.CompilerServices;

namespace Metergram.Transports;

/// <summary>A frame from a link, a damaged one, or the noise between two.</summary>
/// <param name="Bytes">The bytes as they came.</param>
/// <param name="Format">The frame's format. Null for noise.</param>
/// <param name="Error">What is wrong with a damaged frame. Its bytes come again, as noise or as the frames that start within it.</param>
public sealed record ReceivedFrame(byte[] Bytes, LinkFormat? Format, DecodeError Error = default)
{
    public bool IsGood => Format is not null && Error.Code == DecodeErrorCode.None;
}

/// <summary>Tells what comes next in the bytes that are waiting, as <see cref="FrameScanner.Next"/> does.</summary>
internal delegate ScanResult Scanner(ReadOnlySpan<byte> bytes, bool isFinal);

/// <summary>Finds frames in what a link receives, however it is split, and goes on after noise. It has one caller at a time.</summary>
/// <param name="link">The link, which nothing else may read afterwards.</param>
/// <param name="formats">The formats to look for.</param>
/// <param name="time">The clock, if not the system's.</param>
public sealed class FrameReader(Link link, IEnumerable<LinkFormat> formats, TimeProvider? time = null)
{
    private const int ChunkLength = 1024,
        MostDiscardedChunks = 64;

    private readonly LinkFormat[] formats = [.. formats];
    private readonly TimeProvider time = time ?? TimeProvider.System;
    private readonly byte[] chunk = new byte[ChunkLength],
        buffer = new byte[LinkFormat.LongestFrame + ChunkLength];
    private int count;
    private bool brokeOff;

    // A read outlives its time-out: not every port can cancel one without losing bytes.
    private Task<int>? reading;

    /// <summary>The silence after which half a frame is given up.</summary>
    public TimeSpan Gap { get; set; } = link.Latency + TimeSpan.FromMilliseconds(200);

    internal bool HasMore => count > 0;

    /// <summary>Takes the place of the formats, for a stream whose frames do not show where they start.</summary>
    internal Scanner? Scanner { get; init; }

    /// <summary>The next frame or run of noise, or null if nothing begins within <paramref name="timeout"/>.</summary>
    /// <exception cref="TransportException">The link is closed, and all that came before has been read.</exception>
    public async Task<ReceivedFrame?> ReadAsync(TimeSpan timeout, CancellationToken cancellation = default)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Take() is { } frame)
            {
                return frame;
            }

            brokeOff = !await FillAsync(HasMore ? Gap : timeout, cancellation).ConfigureAwait(false);
            if (brokeOff && !HasMore)
            {
                return null;
            }
        }
    }

    /// <summary>Every frame, good or damaged, without the noise.</summary>
    /// <exception cref="TransportException">The link is closed.</exception>
    public async IAsyncEnumerable<ReceivedFrame> ReadAllAsync(
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        while (true)
        {
            if (
                await ReadAsync(Timeout.InfiniteTimeSpan, cancellation).ConfigureAwait(false) is
                { Format: not null } frame
            )
            {
                yield return frame;
            }
        }
    }

    /// <summary>Forgets what has come so far, since it cannot answer a request that is yet to be sent.</summary>
    internal void Discard()
    {
        count = 0;
        for (int i = 0; i < MostDiscardedChunks; i++)
        {
            reading ??= link.ReadAsync(chunk);
            if (!reading.IsCompletedSuccessfully)
            {
                return;
            }

            reading = null;
        }
    }

    /// <summary>Lets time pass, and drops what comes meanwhile.</summary>
    internal async Task SkipAsync(TimeSpan duration, CancellationToken cancellation)
    {
        long start = time.GetTimestamp();
        do
        {
            count = 0;
        } while (
            duration - time.GetElapsedTime(start) is { Ticks: > 0 } left
            && await FillAsync(left, cancellation).ConfigureAwait(false)
        );
    }

    // False after silence. A closed link is silence too while half a frame is still to be reported.
    private async Task<bool> FillAsync(TimeSpan timeout, CancellationToken cancellation)
    {
        reading ??= link.ReadAsync(chunk);
        await ((Task)reading)
            .WaitAsync(timeout, time, cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        if (!reading.IsCompleted || (!reading.IsCompletedSuccessfully && HasMore))
        {
            return false;
        }

        int length = await reading.ConfigureAwait(false);
        chunk.AsSpan(0, length).CopyTo(buffer.AsSpan(count));
        count += length;
        reading = null;
        return true;
    }

    private ReceivedFrame? Take()
    {
        ReadOnlySpan<byte> waiting = buffer.AsSpan(0, count);
        bool isFinal = brokeOff || count >= LinkFormat.LongestFrame;
        ScanResult next = Scanner?.Invoke(waiting, isFinal) ?? FrameScanner.Next(waiting, formats, isFinal);
        ReceivedFrame? frame =
            next.Skipped > 0 ? new(buffer[..next.Skipped], null)
            : next.Format is not null ? new(buffer[..next.Length], next.Format, next.Error)
            : null;
        int consumed = next.Skipped > 0 ? next.Skipped : next.Consumed;
        buffer.AsSpan(consumed..count).CopyTo(buffer);
        count -= consumed;
        return frame;
    }
}
