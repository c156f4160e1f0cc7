namespace Metergram.Meters.Watteco.PulseSenso;

public readonly partial record struct Batch
{
    private static partial bool TryReadSeries(
        ReadOnlySpan<byte> bytes,
        DateTimeOffset? received,
        bool commonTimes,
        bool noSamples,
        byte seriesCount,
        out BatchSeries value
    )
    {
        value = default;
        var batch = new BatchReader(bytes);
        if (!batch.TryRead(seriesCount, hasSamples: !noSamples, commonTimes))
        {
            return false;
        }

        uint sentAt = batch.SentAt;
        value = new()
        {
            BatchCounter = batch.Counter,
            SentAtSeconds = sentAt,
            Index1 = [.. batch.SamplesOf(0).Select(Count)],
            Index2 = [.. batch.SamplesOf(1).Select(Count)],
            Index3 = [.. batch.SamplesOf(2).Select(Count)],
            Level1 = [.. batch.SamplesOf(3).Select(Level)],
            Level2 = [.. batch.SamplesOf(4).Select(Level)],
            Level3 = [.. batch.SamplesOf(5).Select(Level)],
            Battery = [.. batch.SamplesOf(6).Select(Voltage)],
            Levels = [.. batch.SamplesOf(7).Select(Count)],
        };
        return true;

        CountSample Count(Sample sample) =>
            new()
            {
                Time = TimeOf(sample),
                ClockSeconds = sample.Clock,
                Value = sample.Value,
            };

        LevelSample Level(Sample sample) =>
            new()
            {
                Time = TimeOf(sample),
                ClockSeconds = sample.Clock,
                High = sample.Value != 0,
            };

        VoltageSample Voltage(Sample sample) =>
            new()
            {
                Time = TimeOf(sample),
                ClockSeconds = sample.Clock,
                ValueVolts = sample.Value * 0.001m,
            };

        DateTimeOffset? TimeOf(Sample sample) => received?.AddSeconds((long)sample.Clock - sentAt);
    }
}
