using Metergram.Transports.Sticks;

namespace VirtualMeters;

/// <summary>An IMST iM871A. From the factory it is in mode S.</summary>
public sealed class VirtualIm871a(IDevice radio) : VirtualStick(radio)
{
    private const byte Start = 0xA5,
        ModuleType = 0x33;

    // -60 dBm.
    private const byte Level = 125;

    // Start, endpoint, message and length.
    private const int HeaderLength = 4;

    public byte Firmware { get; init; } = 0x15;

    public Im871aMode Mode { get; private set; } = Im871aMode.S;

    protected override bool Hears => Mode is Im871aMode.T or Im871aMode.CAndT;

    protected internal override byte[] Pack(byte[] frame) =>
        new Im871aReception
        {
            Telegram = new(FromControl(frame)),
            HasRssi = true,
            Rssi = Level,
            HasCrc = true,
        }.ToArray();

    protected override bool IsWhole(byte[] bytes) =>
        bytes[0] != Start || (bytes is [_, _, _, var length, ..] && bytes.Length == HeaderLength + length);

    protected override byte[] Obey(byte[] command)
    {
        if (Im871aGetInfo.TryDecode(command, out _, out _))
        {
            var info = new Im871aInfo
            {
                ModuleType = ModuleType,
                Firmware = Firmware,
                FurtherData = new(new byte[5]),
            };
            return Answer(Im871aAnswerTo.GetInfo, info.ToArray());
        }

        if (!Im871aSetMode.TryDecode(command, out Im871aSetMode request, out _))
        {
            return [];
        }

        Mode = request.Mode;
        return Answer(Im871aAnswerTo.SetMode, []);
    }

    private static byte[] Answer(Im871aAnswerTo command, byte[] data) =>
        new Im871aAnswer
        {
            HasCrc = true,
            To = command,
            Data = new(data),
        }.ToArray();
}
