using Metergram.Transports.Sticks;

namespace Metergram.Transports;

internal sealed class Im871aProtocol : StickProtocol
{
    private const byte FirstFirmwareWithCAndT = 0x14;

    // An answer may come without a CRC, so noise that looks like one could swallow a telegram. They are looked for only when due.
    private bool isAsked;

    public override ScanResult Scan(ReadOnlySpan<byte> bytes, bool isFinal)
    {
        LinkFormat reception = MessageFormat<Im871aReception>.Format;
        return FrameScanner.Next(
            bytes,
            isAsked ? [reception, MessageFormat<Im871aAnswer>.Format] : [reception],
            isFinal
        );
    }

    public override RadioTelegram? Unpack(ReceivedFrame message)
    {
        if (Read<Im871aReception>(message.Bytes) is not { } reception)
        {
            return null;
        }

        return WithLength(reception.Telegram.ToArray(), reception.Rssi is { } level ? ToDBm(level) : null);
    }

    public override async Task SetUpAsync(
        StickLine line,
        RadioMode mode,
        Action<string>? beforePermanentWrite,
        CancellationToken cancellation
    )
    {
        isAsked = true;
        try
        {
            Im871aInfo info = await line.AskAsync(new Im871aGetInfo().ToArray(), ReadInfo, cancellation)
                .ConfigureAwait(false);
            if (mode == RadioMode.CT && info.Firmware < FirstFirmwareWithCAndT)
            {
                throw line.Refusal($"has firmware {info.Firmware:X2}h, which hears mode C or mode T, but not both");
            }

            if (mode != RadioMode.Keep)
            {
                byte[] command = new Im871aSetMode { Mode = CodeOf(mode) }.ToArray();
                await line.AskAsync(command, message => ReadAnswer(message, Im871aAnswerTo.SetMode), cancellation)
                    .ConfigureAwait(false);
            }
        }
        finally
        {
            isAsked = false;
        }
    }

    // A straight line through 50 at -100 dBm and 200 at -20 dBm.
    private static int ToDBm(byte level) => (int)Math.Round(((level - 50) * 80 / 150.0) - 100);

    private static Im871aMode CodeOf(RadioMode mode) =>
        mode switch
        {
            RadioMode.C => Im871aMode.C,
            RadioMode.T => Im871aMode.T,
            RadioMode.S => Im871aMode.S,
            _ => Im871aMode.CAndT,
        };

    private static Im871aAnswer? ReadAnswer(byte[] message, Im871aAnswerTo command) =>
        Read<Im871aAnswer>(message) is { } answer && answer.To == command ? answer : null;

    private static Im871aInfo? ReadInfo(byte[] message) =>
        ReadAnswer(message, Im871aAnswerTo.GetInfo) is { } answer ? Read<Im871aInfo>(answer.Data.ToArray()) : null;
}
