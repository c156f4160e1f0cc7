namespace VirtualMeters;

/// <summary>A wall clock that runs faster, so that hourly telegrams and month values can be watched.</summary>
internal sealed class FastTime(int speed) : TimeProvider
{
    private readonly DateTimeOffset start = System.GetUtcNow();
    private readonly long started = System.GetTimestamp();

    public override DateTimeOffset GetUtcNow() => start + (System.GetElapsedTime(started) * speed);
}
