using System.Runtime.CompilerServices;
using Metergram.Transports;

namespace Metergram.Tool.Devices;

/// <summary>Hears frames on a link, through a stick or as they are pushed, and tells the user why none may come.</summary>
internal sealed class Listener(Terminal terminal)
{
    public required RadioStick? Stick { get; init; }

    /// <summary>The mode that the user has asked for, if any.</summary>
    public required RadioMode? Mode { get; init; }

    /// <summary>The frames to look for where there is no stick.</summary>
    public required LinkFormat[] Formats { get; init; }

    public required TimeSpan WarnAfter { get; init; }

    public async IAsyncEnumerable<RadioTelegram> HearAsync(
        Link link,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        RadioReceiver? receiver = Stick is { } stick ? new(link, stick) : null;
        if (receiver is not null)
        {
            await SetUpAsync(receiver, cancellation);
        }

        IAsyncEnumerable<RadioTelegram> source = receiver?.ReadAllAsync(cancellation) ?? Pushed(link, cancellation);
        await using IAsyncEnumerator<RadioTelegram> frames = source.GetAsyncEnumerator(cancellation);
        Task<bool> first = frames.MoveNextAsync().AsTask();
        await Task.WhenAny(first, Task.Delay(WarnAfter, cancellation));

        // A user who gives up before the time has passed is told too.
        if (!first.IsCompleted || first.IsCanceled)
        {
            terminal.Complain($"nothing has been heard on {link} so far: {Advice(receiver, link)}");
        }

        for (bool hasFrame = await first; hasFrame; hasFrame = await frames.MoveNextAsync())
        {
            yield return frames.Current;
        }
    }

    private static string Advice(RadioReceiver? receiver, Link link) =>
        receiver switch
        {
            null => $"check that the meter pushes frames at {link.Line}. For a radio receiver, give --stick",
            { NoiseBytes: > 0 and var bytes } =>
                $"{bytes} bytes were no message of this stick; check --stick and --baud",
            _ => "check --mode and the antenna. Some meters send only a few times an hour",
        };

    private IAsyncEnumerable<RadioTelegram> Pushed(Link link, CancellationToken cancellation) =>
        new FrameReader(link, Formats)
            .ReadAllAsync(cancellation)
            .Select(frame => new RadioTelegram(frame.Bytes, frame.Format!));

    // A stick that was set up with other software, or that sits behind a one-way feed, is worth listening to all the same.
    private async Task SetUpAsync(RadioReceiver receiver, CancellationToken cancellation)
    {
        try
        {
            await receiver.SetUpAsync(Mode ?? RadioMode.CT, terminal.Complain, cancellation);
        }
        catch (TransportException error) when (error.Fault == TransportFault.NoAnswer)
        {
            terminal.Complain($"{error.Message}, so its mode is not set: check --stick and --baud. Listening anyway");
        }
        catch (TransportException error) when (error.Fault == TransportFault.Refused && Mode is null)
        {
            terminal.Complain($"{error.Message}: choose another --mode. Listening anyway");
        }
        catch (TransportException error) when (error.Fault == TransportFault.Closed)
        {
            // Reading gives the telegrams that came before, and then this fault.
        }
    }
}
