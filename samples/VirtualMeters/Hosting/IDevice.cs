using Metergram;
using Metergram.Transports;

namespace VirtualMeters;

/// <summary>A device that is no M-Bus slave. It does no I/O and starts no timer: it acts when it is polled or hears something.</summary>
public interface IDevice
{
    /// <summary>The frames that it understands.</summary>
    IReadOnlyList<LinkFormat> Formats => [];

    /// <summary>What it sends of its own accord, now that its clock has come this far.</summary>
    IReadOnlyList<byte[]> Poll() => [];

    /// <summary>What it answers to a frame, or to noise.</summary>
    IReadOnlyList<byte[]> Hear(ReceivedFrame frame) => [];
}
