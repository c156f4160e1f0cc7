using Metergram;
using Metergram.Transports;

namespace VirtualMeters;

/// <summary>A receiver stick near a radio device that sends in mode T. It passes nothing on until it is set to hear that mode.</summary>
public abstract class VirtualStick(IDevice radio) : IDevice
{
    /// <summary>-60 dBm, in the steps of the CC1101 radio chip.</summary>
    protected const byte HalfDecibelLevel = 28;

    private const int LongestCommand = 256;
    private readonly Lock gate = new();
    private readonly List<byte> command = [];

    /// <summary>Whether it is in a mode that includes T.</summary>
    protected abstract bool Hears { get; }

    /// <summary>A stick as it leaves the factory. <see cref="RadioStick.Amb8465Rssi"/> has had its envelope and RSSI turned on.</summary>
    public static VirtualStick Create(RadioStick kind, IDevice radio) =>
        kind switch
        {
            RadioStick.Im871a => new VirtualIm871a(radio),
            RadioStick.Amb8465 => new VirtualAmb8465(radio),
            RadioStick.Amb8465Rssi => new VirtualAmb8465(radio) { HasEnvelope = true, HasRssi = true },
            RadioStick.Iu891a => new VirtualIu891a(radio),
            RadioStick.Cul => new VirtualCul(radio),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    public IReadOnlyList<byte[]> Poll()
    {
        lock (gate)
        {
            IReadOnlyList<byte[]> frames = radio.Poll();
            return Hears ? [.. frames.Select(Pack)] : [];
        }
    }

    public IReadOnlyList<byte[]> Hear(ReceivedFrame frame)
    {
        lock (gate)
        {
            List<byte[]> answers = [];
            foreach (byte value in frame.Bytes)
            {
                command.Add(value);
                byte[] sofar = [.. command];
                if (IsWhole(sofar) || sofar.Length >= LongestCommand)
                {
                    command.Clear();
                    answers.Add(Obey(sofar));
                }
            }

            return answers.FindAll(answer => answer.Length > 0);
        }
    }

    /// <summary>A frame of format A from its C field on, without CRCs.</summary>
    protected static byte[] FromControl(byte[] frame) =>
        Reframe.Move(frame, LinkFormat.WMBusA, LinkFormat.WMBusNoCrc)[1..];

    /// <summary>The message that it makes of a frame of format A.</summary>
    protected internal abstract byte[] Pack(byte[] frame);

    /// <summary>Whether these bytes are all of a command, or can no longer become one.</summary>
    protected abstract bool IsWhole(byte[] bytes);

    /// <summary>The answer to a command, which is empty if there is none.</summary>
    protected abstract byte[] Obey(byte[] command);
}
