using System.Collections.Concurrent;
using Metergram.Transport;

namespace Metergram;

/// <summary>
/// Learns record layouts from full radio frames, so that compact frames can be read later. Threads may share it. When it is
/// full, the layout that was learned first is dropped, and comes back with its next full frame.
/// </summary>
/// <param name="capacity">How many layouts to keep, each of up to 256 bytes. Meters of one make and set-up share one.</param>
public sealed class CompactLayouts(int capacity = 4096)
{
    private readonly ConcurrentDictionary<int, byte[]> layouts = new();
    private readonly Queue<int> order = new();

    public int Count => layouts.Count;

    internal byte[]? Find(Manufacturer manufacturer, ushort signature) => layouts.GetValueOrDefault(Key(manufacturer, signature));

    internal void Learn(Manufacturer manufacturer, ReadOnlySpan<byte> records)
    {
        Span<byte> headers = stackalloc byte[CompactFrames.LongestLayout];
        headers = headers[..CompactFrames.CopyHeaders(records, headers)];
        int key = Key(manufacturer, CompactFrames.Signature(headers));
        if (headers.IsEmpty || (layouts.TryGetValue(key, out byte[]? known) && headers.SequenceEqual(known)))
        {
            return;
        }

        lock (order)
        {
            if (!layouts.ContainsKey(key))
            {
                order.Enqueue(key);
            }

            layouts[key] = headers.ToArray();
            if (order.Count > capacity)
            {
                layouts.TryRemove(order.Dequeue(), out _);
            }
        }
    }

    private static int Key(Manufacturer manufacturer, ushort signature) => (manufacturer.Letters << 16) | signature;
}
