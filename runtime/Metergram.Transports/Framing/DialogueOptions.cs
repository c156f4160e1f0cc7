namespace Metergram.Transports;

/// <summary>How long and how often a device is asked.</summary>
public record DialogueOptions
{
    /// <summary>How long an answer may take to begin, and may pause. Unless given, the protocol's time plus the link's latency.</summary>
    public TimeSpan? Timeout
    {
        get;
        init =>
            field =
                value <= TimeSpan.Zero || value > TimeSpan.FromHours(1)
                    ? throw new ArgumentOutOfRangeException(
                        nameof(Timeout),
                        "A time-out is above zero and at most an hour."
                    )
                    : value;
    }

    /// <summary>How often a request is repeated when no good answer comes.</summary>
    public int Retries
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Retries));
    } = 2;

    /// <summary>The keys with which replies are decoded.</summary>
    public DecodeOptions Decoding { get; init; }

    public TimeProvider Time { get; init; } = TimeProvider.System;
}
