namespace VirtualMeters;

/// <summary>A meter's own clock. It starts at UTC, and knows no zone.</summary>
internal sealed class MeterClock(TimeProvider time)
{
    private TimeSpan offset;

    public DateTime Now => time.GetUtcNow().DateTime + offset;

    /// <summary>Whether M-Bus dates will hold this time and the year after it.</summary>
    public static bool CanShow(DateTime time) => time.Year is >= 2000 and < 2079;

    public static DateTime Floor(DateTime time, TimeSpan step) => time.AddTicks(-(time.Ticks % step.Ticks));

    public static decimal Hours(TimeSpan span) => (decimal)span.Ticks / TimeSpan.TicksPerHour;

    public DateTime ToUtc(DateTime shown) => shown - offset;

    public void Set(DateTime now) => offset += now - Now;
}
