namespace Metergram.Transports;

/// <summary>The zeros that open a meter's optical interface.</summary>
/// <param name="Line">The line's settings while they are sent.</param>
/// <param name="Duration">How long they are sent.</param>
public sealed record WakeUp(LineSettings Line, TimeSpan Duration)
{
    /// <summary>0.6 s at 9600 baud, 8N1.</summary>
    public static WakeUp Fast { get; } = new(new(9600, EvenParity: false), TimeSpan.FromMilliseconds(600));

    /// <summary>2.2 s at 2400 baud, 8E1.</summary>
    public static WakeUp Slow { get; } = new(new(2400, EvenParity: true), TimeSpan.FromMilliseconds(2200));
}

/// <summary>How an <see cref="OpticalSession"/> asks. Its own time for an answer is 700 ms.</summary>
public sealed record OpticalOptions : DialogueOptions
{
    public WakeUp WakeUp { get; init; } = WakeUp.Fast;

    /// <summary>How long the meter stays awake after a frame.</summary>
    public TimeSpan Window { get; init; } = TimeSpan.FromSeconds(3);
}
