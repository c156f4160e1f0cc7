namespace Metergram.Meters.Watteco.PulseSenso;

internal readonly record struct Sample(uint Clock, uint Value);

/// <summary>Unpacks a batch, from its second byte on, into the samples of each series.</summary>
internal ref struct BatchReader(ReadOnlySpan<byte> bytes)
{
    private const int TagBits = 4;
    private const int CountBits = 8;
    private const int ClockBits = 32;
    private const int TableOfHeadTimes = 1;

    // The class after which a time or a value stands in full.
    private const int InFull = 15;

    // By tag: three counters, three levels, the battery, and all levels together.
    private static readonly (int Bits, int Resolution)[] Kinds =
    [
        (32, 1),
        (32, 1),
        (32, 1),
        (1, 1),
        (1, 1),
        (1, 1),
        (16, 100),
        (16, 1),
    ];

    private readonly List<Series> all = [];
    private BatchBits bits = new(bytes);
    private uint latest;

    private enum Coding
    {
        Signed,
        Rising,
        Falling,
    }

    public byte Counter { get; private set; }

    public uint SentAt { get; private set; }

    public readonly List<Sample> SamplesOf(uint tag) => Find(tag)?.Samples ?? [];

    public bool TryRead(int seriesCount, bool hasSamples, bool commonTimes)
    {
        Counter = (byte)bits.Number(3);
        bits.Bit();
        for (int index = 0; index < seriesCount; index++)
        {
            if (!TryReadHead(hasSamples))
            {
                return false;
            }
        }

        if (all.Count == 0 || (hasSamples && !TryReadSamples(commonTimes)))
        {
            return false;
        }

        SentAt = TimeAfter(latest, TableOfHeadTimes);
        return bits.IsReadWhole;
    }

    private readonly Series? Find(uint tag) => all.Find(series => series.Tag == tag);

    private bool TryReadHead(bool hasSamples)
    {
        uint tag = bits.Number(TagBits);
        if (tag >= Kinds.Length || Find(tag) is not null)
        {
            return false;
        }

        uint clock = all.Count == 0 ? bits.Number(ClockBits) : TimeAfter(all[^1].Samples[0].Clock, TableOfHeadTimes);
        latest = Math.Max(latest, clock);
        var first = new Sample(clock, bits.Number(Kinds[tag].Bits));
        Coding coding = hasSamples ? (Coding)bits.Number(2) : default;
        int table = hasSamples ? bits.Table() : 0;
        all.Add(new(tag, coding, table, [first]));
        return coding <= Coding.Falling;
    }

    private bool TryReadSamples(bool commonTimes)
    {
        uint[]? times = commonTimes ? CommonTimes() : null;
        HashSet<uint> done = [];
        while (done.Count < all.Count)
        {
            if (Find(bits.Number(TagBits)) is not { } series || !done.Add(series.Tag))
            {
                return false;
            }

            if (times is null)
            {
                ReadWithOwnTimes(series);
            }
            else
            {
                ReadAtTimes(series, times);
            }
        }

        return true;
    }

    private uint[] CommonTimes()
    {
        uint[] times = new uint[bits.Number(CountBits)];
        int table = bits.Table();
        if (times.Length > 0)
        {
            // The first has a code too, which says nothing.
            bits.Class(table);
            times[0] = all[0].Samples[0].Clock;
        }

        for (int index = 1; index < times.Length; index++)
        {
            times[index] = TimeAfter(times[index - 1], table);
        }

        return times;
    }

    private void ReadAtTimes(Series series, uint[] times)
    {
        bool hasPassedFirst = false;
        foreach (uint clock in times)
        {
            if (!bits.Bit())
            {
                continue;
            }

            int valueClass = bits.Class(series.Table);
            if (valueClass == 0 && !hasPassedFirst)
            {
                // This stands for the sample that the head gave.
                hasPassedFirst = true;
                continue;
            }

            series.Samples.Add(new(clock, NextValue(series, valueClass)));
        }
    }

    private void ReadWithOwnTimes(Series series)
    {
        uint count = bits.Number(CountBits);
        int table = count == 0 ? 0 : bits.Table();
        for (int index = 0; index < count; index++)
        {
            uint clock = TimeAfter(series.Samples[^1].Clock, table);
            series.Samples.Add(new(clock, NextValue(series, bits.Class(series.Table))));
        }
    }

    private uint TimeAfter(uint before, int table)
    {
        int width = bits.Class(table);
        long clock = width == InFull ? bits.Number(ClockBits) : before + (1L << width) - 1 + bits.Number(width);
        bits.Require(clock <= uint.MaxValue);
        latest = Math.Max(latest, (uint)clock);
        return (uint)clock;
    }

    private uint NextValue(Series series, int valueClass)
    {
        (int width, int resolution) = Kinds[series.Tag];
        if (valueClass == InFull)
        {
            return bits.Number(width);
        }

        long steps = valueClass == 0 ? 0 : Steps(series.Coding, valueClass);
        long value = series.Samples[^1].Value + (resolution * steps);
        bits.Require(value >= 0 && value < 1L << width);
        return (uint)value;
    }

    private long Steps(Coding coding, int width)
    {
        long sent = bits.Number(width);
        long allOnes = (1L << width) - 1;
        return coding switch
        {
            Coding.Rising => sent + allOnes,
            Coding.Falling => -(sent + allOnes),
            _ => sent >= 1L << (width - 1) ? sent : sent - allOnes,
        };
    }

    private sealed record Series(uint Tag, Coding Coding, int Table, List<Sample> Samples);
}
