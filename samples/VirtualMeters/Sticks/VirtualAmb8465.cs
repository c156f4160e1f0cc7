using Metergram.Transports.Sticks;

namespace VirtualMeters;

/// <summary>An Amber AMB8465 or Metis-II. From the factory it is in mode S, and gives telegrams without envelope or RSSI.</summary>
public sealed class VirtualAmb8465(IDevice radio) : VirtualStick(radio)
{
    private const byte Start = 0xFF;

    // Start, code, length and checksum.
    private const int EnvelopeLength = 4;

    public bool HasEnvelope { get; init; }

    public bool HasRssi { get; init; }

    public Amb8465Mode Mode { get; private set; } = Amb8465Mode.S;

    protected override bool Hears => Mode is Amb8465Mode.T or Amb8465Mode.CAndT;

    protected internal override byte[] Pack(byte[] frame)
    {
        byte[] data = HasRssi ? [.. FromControl(frame), HalfDecibelLevel] : FromControl(frame);
        return HasEnvelope ? new Amb8465Reception { Data = new(data) }.ToArray() : [(byte)data.Length, .. data];
    }

    protected override bool IsWhole(byte[] bytes) =>
        bytes[0] != Start || (bytes is [_, _, var length, ..] && bytes.Length == EnvelopeLength + length);

    protected override byte[] Obey(byte[] command)
    {
        if (Amb8465GetSettings.TryDecode(command, out _, out _))
        {
            return Answer(Amb8465AnswerTo.GetSettings, Settings().ToArray());
        }

        if (!Amb8465SetMode.TryDecode(command, out Amb8465SetMode request, out _))
        {
            return [];
        }

        bool isKnown = Enum.IsDefined(request.Mode);
        Mode = isKnown ? request.Mode : Mode;
        return Answer(Amb8465AnswerTo.SetMode, isKnown ? [0] : [1]);
    }

    private static byte[] Answer(Amb8465AnswerTo command, byte[] data) =>
        new Amb8465Answer { To = command, Data = new(data) }.ToArray();

    private Amb8465Settings Settings() =>
        new()
        {
            Count = 128,
            Settings0To4 = new(new byte[5]),
            HasEnvelope = HasEnvelope,
            Settings6To68 = new(new byte[63]),
            HasRssi = HasRssi,
            FurtherSettings = new(new byte[58]),
        };
}
