namespace Metergram.Transports;

/// <summary>How an <see cref="MBusMaster"/> asks. Its own time for an answer is 330 bit times and 50 ms.</summary>
public sealed record MBusOptions : DialogueOptions
{
    /// <summary>The most telegrams that one reply may have.</summary>
    public int MaxTelegrams
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxTelegrams));
    } = 64;

    /// <summary>
    /// Takes a reply to a primary address whatever its A field says, as some meters need. Another meter's late reply then
    /// passes too, so check the id in it.
    /// </summary>
    public bool AnyReplyAddress { get; init; }
}
