using Metergram;
using Metergram.Meters.Diehl.Ray;
using Metergram.Transports;

namespace VirtualMeters;

/// <summary>The optical interface of a Diehl RAY RADIO: asleep until woken, and awake for 3 s after each frame.</summary>
public sealed class VirtualRay(RayMeter meter, TimeProvider time) : IDevice
{
    // The shorter sequence at the edge of its tolerance: 2.1 s at 2400 baud.
    private const int WakingZeros = 458;
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(3);
    private readonly Lock gate = new();
    private DateTimeOffset awakeUntil,
        lastZero;
    private int zeros;
    private (bool FrameCount, byte[] Answer)? last;

    /// <summary>What the commands act on. It is the meter's radio too.</summary>
    public RayMeter Meter => meter;

    public IReadOnlyList<LinkFormat> Formats => [IrdaFrame.Format];

    public IReadOnlyList<byte[]> Hear(ReceivedFrame frame)
    {
        lock (gate)
        {
            DateTimeOffset now = time.GetUtcNow();
            if (!frame.IsGood)
            {
                CountZeros(frame.Bytes, now);
                return [];
            }

            zeros = 0;
            IrdaFrame.Format.TryUnwrap(frame.Bytes, new byte[frame.Bytes.Length], out var link, out _);
            var control = new IrdaControl { Bits = link.Control };
            if (now >= awakeUntil || !control.Primary)
            {
                return [];
            }

            awakeUntil = now + Window;
            return [Answer(control, frame.Bytes)];
        }
    }

    private static byte[] NoData(bool frameCount) =>
        new SendNoData
        {
            Header = SendNoData.Schema.DefaultHeader with
            {
                Control = Control(IrdaControlFunction.SendNoData, frameCount),
            },
        }.ToArray();

    private static byte Control(IrdaControlFunction function, bool frameCount) =>
        new IrdaControl
        {
            Function = function,
            FrameCountValid = true,
            FrameCount = frameCount,
        }.Bits;

    private void CountZeros(byte[] noise, DateTimeOffset now)
    {
        zeros = now - lastZero < Window ? zeros : 0;
        lastZero = now;
        foreach (byte value in noise)
        {
            zeros = value == 0 ? Math.Min(zeros + 1, WakingZeros) : 0;
            if (zeros == WakingZeros)
            {
                awakeUntil = now + Window;
                last = null;
            }
        }
    }

    private byte[] Answer(IrdaControl control, byte[] frame)
    {
        if (control.Function == IrdaControlFunction.ResetOrSetup)
        {
            last = null;
            return new Setup().ToArray();
        }

        // The same bit again means that the answer was lost, and not that the command is to be obeyed twice.
        if (last is { } before && before.FrameCount == control.FrameCount)
        {
            return before.Answer;
        }

        byte[]? data = null;
        byte dataControl = Control(IrdaControlFunction.SendData, control.FrameCount);
        if (control.Function != IrdaControlFunction.SendNoData && !Meter.TryObey(frame, dataControl, out data))
        {
            return NoData(!control.FrameCount);
        }

        last = (control.FrameCount, data ?? NoData(control.FrameCount));
        return last.Value.Answer;
    }
}
