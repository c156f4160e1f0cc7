using Metergram;
using Metergram.Transports.Sticks;

namespace VirtualMeters;

/// <summary>A CUL. After power-on its radio is off.</summary>
public sealed class VirtualCul(IDevice radio) : VirtualStick(radio)
{
    private const byte LinkQuality = 0x80;
    private bool reportsSignal;

    /// <summary>Whether its firmware is new enough for mode C.</summary>
    public bool HasModeC { get; init; } = true;

    /// <summary>Null while the radio is off.</summary>
    public CulReportedMode? Mode { get; private set; }

    protected override bool Hears => Mode is CulReportedMode.C or CulReportedMode.T;

    private static ReadOnlySpan<byte> LineEnd => "\r\n"u8;

    protected internal override byte[] Pack(byte[] frame)
    {
        byte[] bytes = reportsSignal ? [.. frame, LinkQuality, HalfDecibelLevel] : frame;
        return Line(new CulFormatAReception { Digits = Convert.ToHexString(bytes) });
    }

    protected override bool IsWhole(byte[] bytes) => LineEnd.Contains(bytes[^1]);

    protected override byte[] Obey(byte[] command)
    {
        ReadOnlySpan<byte> text = command.AsSpan().Trim(LineEnd);
        reportsSignal |= CulReportSignal.TryDecode(text, out _, out _);
        if (!CulSetMode.TryDecode(text, out CulSetMode request, out _))
        {
            return [];
        }

        Mode = request.Mode switch
        {
            CulMode.C when HasModeC => CulReportedMode.C,
            CulMode.T => CulReportedMode.T,
            CulMode.S => CulReportedMode.S,
            _ => null,
        };
        return Mode is { } mode ? Line(new CulSetModeAnswer { Mode = mode }) : [.. "OFF"u8, .. LineEnd];
    }

    private static byte[] Line(ITelegram message) => [.. message.ToArray(), .. LineEnd];
}
