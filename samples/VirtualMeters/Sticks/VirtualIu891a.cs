using System.Text;
using Metergram;
using Metergram.Transports.Sticks;

namespace VirtualMeters;

/// <summary>An IMST iU891A. From the factory its radio is off.</summary>
public sealed class VirtualIu891a(IDevice radio) : VirtualStick(radio)
{
    private const sbyte LevelDBm = -60;

    // SLIP's bytes, as characters of ISO 8859-1.
    private const string End = "\xC0",
        Escape = "\xDB",
        EscapedEnd = "\xDB\xDC",
        EscapedEscape = "\xDB\xDD";

    public Iu891aSettings Settings { get; set; } =
        new() { ReportsReceptions = true, FurtherSettings = new(new byte[8]) };

    /// <summary>How often its permanent memory has been written.</summary>
    public int PermanentWrites { get; private set; }

    protected override bool Hears =>
        Settings is { Mode: Iu891aMode.T or Iu891aMode.CAndT, FiltersAddresses: false, ReportsReceptions: true };

    protected internal override byte[] Pack(byte[] frame) =>
        Wrap(
            new Iu891aReception
            {
                Details = new(new byte[7]),
                Rssi = LevelDBm,
                Telegram = new(FromControl(frame)),
            }
        );

    protected override bool IsWhole(byte[] bytes) => bytes[^1] == End[0];

    protected override byte[] Obey(byte[] command)
    {
        byte[] message = Unwrap(command);
        if (Iu891aGetSettings.TryDecode(message, out _, out _))
        {
            return Wrap(new Iu891aGetSettingsAnswer { Settings = Settings });
        }

        if (!Iu891aSetSettings.TryDecode(message, out Iu891aSetSettings request, out _))
        {
            return [];
        }

        Settings = request.Settings;
        PermanentWrites++;
        return Wrap(new Iu891aSetSettingsAnswer());
    }

    private static byte[] Wrap(ITelegram message)
    {
        var text = new StringBuilder(Encoding.Latin1.GetString(message.ToArray()));
        text.Replace(Escape, EscapedEscape).Replace(End, EscapedEnd);
        return Encoding.Latin1.GetBytes(End + text + End);
    }

    private static byte[] Unwrap(byte[] command)
    {
        var text = new StringBuilder(Encoding.Latin1.GetString(command));
        text.Replace(End, "").Replace(EscapedEnd, End).Replace(EscapedEscape, Escape);
        return Encoding.Latin1.GetBytes(text.ToString());
    }
}
