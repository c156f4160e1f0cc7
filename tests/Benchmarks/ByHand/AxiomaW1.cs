using Metergram.Meters.Axioma.W1;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Metergram.Benchmarks.ByHand;

internal static class AxiomaW1
{
    private const int HeadSize = 17;

    // It sums and counts in integers, as no sum or time of this layout can overflow.
    public static bool TryDecode(ReadOnlySpan<byte> payload, out Reading reading)
    {
        reading = default;
        if (payload.Length < HeadSize)
        {
            return false;
        }

        long seconds = ReadUInt32LittleEndian(payload[9..]);
        ulong volume = ReadUInt32LittleEndian(payload[13..]);
        var deltas = new decimal[(payload.Length - HeadSize) / 2];
        var history = new ReadingHistoryItem[deltas.Length + 1];
        history[0] = new() { Time = DateTimeOffset.FromUnixTimeSeconds(seconds), ValueLitres = volume };
        for (int i = 0; i < deltas.Length; i++)
        {
            ushort delta = ReadUInt16LittleEndian(payload[(HeadSize + (2 * i))..]);
            volume += delta;
            seconds += 3600;
            deltas[i] = delta;
            history[i + 1] = new() { Time = DateTimeOffset.FromUnixTimeSeconds(seconds), ValueLitres = volume };
        }

        reading = reading with
        {
            Header = new() { Frame = LinkFormat.LoRaWan },
            Time = DateTimeOffset.FromUnixTimeSeconds(ReadUInt32LittleEndian(payload)),
            Status = new() { Bits = payload[4] },
            VolumeLitres = ReadUInt32LittleEndian(payload[5..]),
            LogTime = history[0].Time,
            LogVolumeLitres = ReadUInt32LittleEndian(payload[13..]),
            DeltasLitres = ValueList.Adopt(deltas),
            Padding = new(payload[(HeadSize + (2 * deltas.Length))..]),
            History = ValueList.Adopt(history),
        };
        return true;
    }
}
