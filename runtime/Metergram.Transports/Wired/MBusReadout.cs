namespace Metergram.Transports;

/// <summary>The telegrams of a meter's reply, as far as they came.</summary>
/// <param name="Frames">At least one frame. If a telegram came in fragments, decode them in order with <see cref="DecodeOptions.Fragments"/>.</param>
/// <param name="Interruption">Why telegrams that were wanted and announced are missing, or null if none is.</param>
public sealed record MBusReadout(IReadOnlyList<byte[]> Frames, TransportException? Interruption);
