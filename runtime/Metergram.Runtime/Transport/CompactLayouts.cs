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

    internal byte[]? Find(in Envelope envelope, ushort signature) =>
        layouts.GetValueOrDefault(Key(envelope, signature));

    internal void Learn(in Envelope envelope)
    {
        Span<byte> headers = stackalloc byte[CompactFrames.LongestLayout];
        headers = headers[..CompactFrames.CopyHeaders(envelope.Body, headers)];
        int key = Key(envelope, CompactFrames.Signature(headers));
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

    // Anyone can send a plain frame whose headers have a given signature, so encrypted frames learn only from encrypted ones.
    private static int Key(in Envelope envelope, ushort signature) =>
        (envelope.EncryptedLength > 0 ? int.MinValue : 0)
        | (envelope.Header.Address.GetValueOrDefault().Manufacturer.Letters << 16)
        | signature;
}
