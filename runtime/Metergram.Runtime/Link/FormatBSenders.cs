using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Metergram;

/// <summary>
/// Remembers which radio senders use format B, and at which lengths. A damaged format B frame looks like a good frame
/// without CRCs, so only its sender's earlier frames can show that it must be refused. Threads may share it. When it is
/// full, the sender that was heard first is dropped, and comes back with its next frame.
/// </summary>
/// <param name="capacity">How many pairs of a sender and a length to keep, each of some 50 bytes.</param>
public sealed class FormatBSenders(int capacity = 65_536)
{
    private const int AddressOffset = 2;
    private const int HeaderLength = 10;

    // One frame in 65,536 without CRCs ends in the right two bytes by chance, and must not lock its sender out.
    // So after this many frames without CRCs, it takes two different good frames in a row to show format B.
    private const int FramesThatShowNoCrc = 8;

    private readonly Dictionary<(ulong Address, int Length), History> histories = [];
    private readonly Queue<(ulong Address, int Length)> order = new();
    private readonly Lock gate = new();

    /// <summary>How many pairs of a sender and a length are kept.</summary>
    public int Count
    {
        get
        {
            lock (gate)
            {
                return histories.Count;
            }
        }
    }

    /// <summary>Takes note of a frame that passed as <paramref name="format"/>, and tells whether it is damaged after all.</summary>
    internal bool ShowsDamage(LinkFormat format, ReadOnlySpan<byte> frame)
    {
        bool hasCrc = format == LinkFormat.WMBusB;
        if (!hasCrc && format != LinkFormat.WMBusNoCrc)
        {
            return false;
        }

        lock (gate)
        {
            ref History history = ref Find(Key(frame));
            if (hasCrc)
            {
                history.AddGood(BinaryPrimitives.ReadUInt16BigEndian(frame[^2..]));
                return false;
            }

            history.AddWithoutCrc();
            return history.IsFormatB;
        }
    }

    /// <summary>Whether the frame's sender is known to use format B at this length.</summary>
    internal bool Knows(ReadOnlySpan<byte> frame)
    {
        lock (gate)
        {
            return frame.Length >= HeaderLength && histories.GetValueOrDefault(Key(frame)).IsFormatB;
        }
    }

    private static (ulong Address, int Length) Key(ReadOnlySpan<byte> frame) =>
        (BinaryPrimitives.ReadUInt64LittleEndian(frame[AddressOffset..]), frame.Length);

    private ref History Find((ulong Address, int Length) key)
    {
        ref History history = ref CollectionsMarshal.GetValueRefOrAddDefault(histories, key, out bool isKnown);
        if (!isKnown)
        {
            order.Enqueue(key);
        }

        if (order.Count > Math.Max(capacity, 1))
        {
            // Removing an entry moves no other, so the reference holds.
            histories.Remove(order.Dequeue());
        }

        return ref history;
    }

    private struct History
    {
        private byte framesWithoutCrc;
        private ushort? crcOfLastFrame;

        public bool IsFormatB { readonly get; private set; }

        public void AddGood(ushort crc)
        {
            bool followsAnotherGoodFrame = crcOfLastFrame is not null && crcOfLastFrame != crc;
            IsFormatB |= framesWithoutCrc < FramesThatShowNoCrc || followsAnotherGoodFrame;
            crcOfLastFrame = crc;
        }

        public void AddWithoutCrc()
        {
            framesWithoutCrc = (byte)Math.Min(framesWithoutCrc + 1, FramesThatShowNoCrc);
            crcOfLastFrame = null;
        }
    }
}
