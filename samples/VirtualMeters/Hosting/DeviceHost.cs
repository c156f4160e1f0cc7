using System.Collections.Concurrent;
using System.Threading.Channels;
using Metergram.Transports;

namespace VirtualMeters;

/// <summary>Puts a device on links. All of them get what it sends of its own accord.</summary>
public sealed class DeviceHost(IDevice device)
{
    private const int MostQueued = 256;
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);
    private readonly ConcurrentDictionary<Link, Channel<byte[]>> queues = [];

    public int Clients => queues.Count;

    /// <summary>Polls the device once.</summary>
    public void Poll()
    {
        foreach (byte[] frame in device.Poll())
        {
            foreach (Channel<byte[]> queue in queues.Values)
            {
                queue.Writer.TryWrite(frame);
            }
        }
    }

    /// <summary>Polls the device until cancelled.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(PollInterval);
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            Poll();
        }
    }

    /// <summary>Serves a link until it is closed. One that is too slow loses its oldest frames, and holds no other up.</summary>
    public async Task ServeAsync(Link link, CancellationToken cancellation)
    {
        var queue = Channel.CreateBounded<byte[]>(
            new BoundedChannelOptions(MostQueued) { FullMode = BoundedChannelFullMode.DropOldest }
        );
        queues[link] = queue;
        try
        {
            await Jobs.RunTogetherAsync([HearAsync, SendAsync], cancellation);
        }
        finally
        {
            queues.TryRemove(link, out _);
        }

        async Task SendAsync(CancellationToken stop)
        {
            await foreach (byte[] frame in queue.Reader.ReadAllAsync(stop))
            {
                await link.WriteAsync(frame, stop);
            }
        }

        async Task HearAsync(CancellationToken stop)
        {
            var reader = new FrameReader(link, device.Formats);
            while (await reader.ReadAsync(Timeout.InfiniteTimeSpan, stop) is { } frame)
            {
                foreach (byte[] answer in device.Hear(frame))
                {
                    await link.WriteAsync(answer, stop);
                }
            }
        }
    }
}
