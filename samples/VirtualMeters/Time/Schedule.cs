namespace VirtualMeters;

/// <summary>Times at a fixed interval. Those that passed between two looks count as one.</summary>
internal sealed class Schedule(TimeProvider time, TimeSpan interval, bool startsNow = true)
{
    private readonly DateTimeOffset start = time.GetUtcNow();
    private long done = startsNow ? -1 : 0;

    public bool TakeDue()
    {
        long due = (time.GetUtcNow() - start).Ticks / interval.Ticks,
            before = done;
        done = Math.Max(done, due);
        return due > before;
    }
}
