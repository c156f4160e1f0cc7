using Metergram;
using Metergram.Transports;

namespace VirtualMeters;

/// <summary>Radio devices within range of each other. To the outside it is one device, through which all their frames are heard.</summary>
public sealed class Air(params IReadOnlyList<IDevice> devices) : IDevice
{
    private readonly Lock gate = new();

    public IReadOnlyList<LinkFormat> Formats => [LinkFormat.WMBusA];

    public IReadOnlyList<byte[]> Poll()
    {
        lock (gate)
        {
            return
            [
                .. devices.SelectMany(device =>
                    device.Poll().SelectMany(frame => Spread(frame, device).Prepend(frame))
                ),
            ];
        }
    }

    public IReadOnlyList<byte[]> Hear(ReceivedFrame frame)
    {
        lock (gate)
        {
            return frame.IsGood ? [.. Spread(frame.Bytes, null)] : [];
        }
    }

    private IEnumerable<byte[]> Spread(byte[] frame, IDevice? sender) =>
        from device in devices
        where device != sender
        from answer in device.Hear(new(frame, LinkFormat.WMBusA))
        from heard in Spread(answer, device).Prepend(answer)
        select heard;
}
