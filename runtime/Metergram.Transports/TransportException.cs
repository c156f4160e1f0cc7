namespace Metergram.Transports;

/// <summary>Why a device could not be reached.</summary>
public enum TransportFault
{
    /// <summary>The port or host is not there, or may not be opened.</summary>
    Unavailable,

    /// <summary>Another program has the port, or another meter the address.</summary>
    Busy,

    /// <summary>The connection was dropped or the port unplugged. Open a new link.</summary>
    Closed,

    NoAnswer,

    /// <summary>What came was no whole frame: noise, half a frame, or several meters at once.</summary>
    Garbled,

    /// <summary>A good frame came, but not the answer to this request: most often another meter's late one.</summary>
    WrongAnswer,

    /// <summary>The device answered, and said no.</summary>
    Refused,

    /// <summary>The meter's reply went on for more telegrams than the options allow.</summary>
    TooManyTelegrams,
}

/// <summary>A link failed, or a device did not answer as it should. The message names the cause.</summary>
public sealed class TransportException(TransportFault fault, string message, Exception? cause = null)
    : IOException(message, cause)
{
    public TransportFault Fault { get; } = fault;

    /// <summary>Whether the link is still good, so that asking again may help.</summary>
    internal bool IsAboutAnswer =>
        Fault is TransportFault.NoAnswer or TransportFault.Garbled or TransportFault.WrongAnswer;
}
