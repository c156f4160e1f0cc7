namespace Metergram.Transports;

/// <summary>Slaves that share a line. Where several answer at once, the master gets what a wire would give it.</summary>
/// <param name="slaves">The slaves. They are listed anew for each frame, so a thread-safe collection may change.</param>
public sealed class MBusSlaveBus(IEnumerable<MBusSlave> slaves)
{
    /// <summary>Answers the master on this link until it is closed. A line that can be set follows a slave's change of baud rate.</summary>
    /// <exception cref="TransportException">The link is closed.</exception>
    public async Task ServeAsync(Link link, CancellationToken cancellation = default)
    {
        var reader = new FrameReader(link, [LinkFormat.MBusLong, LinkFormat.MBusShort]);
        await foreach (ReceivedFrame frame in reader.ReadAllAsync(cancellation).ConfigureAwait(false))
        {
            LinkFields fields = frame.IsGood ? LinkFields.Of(frame) : default;
            if ((fields.Control & MBusLine.FromMaster) == 0)
            {
                continue;
            }

            int rate = link.Line.BaudRate;
            (MBusSlave Slave, int? Rate)[] hearing =
            [
                .. slaves
                    .Select(slave => (slave, slave.BaudRate))
                    .Where(one => !link.CanSetLine || (one.BaudRate ?? rate) == rate),
            ];
            if (
                Overlay([.. hearing.Select(one => one.Slave.Hear(frame, fields)).OfType<byte[]>()]) is
                { Length: > 0 } answer
            )
            {
                await link.WriteAsync(answer, cancellation).ConfigureAwait(false);
            }

            if (hearing.FirstOrDefault(one => one.Slave.BaudRate != one.Rate).Slave?.BaudRate is { } changed)
            {
                link.SetLine(link.Line with { BaudRate = changed });
            }
        }
    }

    // A slave sends a 0 bit by drawing current, which no other can undo.
    private static byte[] Overlay(byte[][] answers)
    {
        byte[] wire = new byte[answers.Length == 0 ? 0 : answers.Max(answer => answer.Length)];
        Array.Fill(wire, byte.MaxValue);
        foreach (byte[] answer in answers)
        {
            for (int at = 0; at < answer.Length; at++)
            {
                wire[at] &= answer[at];
            }
        }

        return wire;
    }
}
