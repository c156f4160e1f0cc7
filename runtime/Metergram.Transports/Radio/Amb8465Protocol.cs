using Metergram.Transports.Sticks;

namespace Metergram.Transports;

/// <summary>The stick's permanent settings decide how it frames telegrams. They are read and followed, and never written.</summary>
internal sealed class Amb8465Protocol(bool hasRssi) : StickProtocol
{
    private const byte Start = 0xFF;

    private bool hasRssi = hasRssi;

    // Null while telegrams have an envelope.
    private BareTelegramScanner? bare;

    public override ScanResult Scan(ReadOnlySpan<byte> bytes, bool isFinal)
    {
        if (bytes.IsEmpty)
        {
            return default;
        }

        if (bytes[0] == Start && ScanEnvelope(bytes, isFinal) is { Skipped: 0 } message)
        {
            if (message.Format is not null)
            {
                bare?.MarkBoundary();
            }

            return message;
        }

        return bare?.Scan(bytes, isFinal) ?? Noise(1);
    }

    public override RadioTelegram? Unpack(ReceivedFrame message)
    {
        byte[]? data =
            message.Format == LinkFormat.WMBusNoCrc
                ? message.Bytes[1..]
                : Read<Amb8465Reception>(message.Bytes)?.Data.ToArray();
        return data switch
        {
            not null when !hasRssi => WithLength(data, rssi: null),
            [.. var telegram, var level] => WithLength(telegram, FromHalfDecibels(level)),
            _ => null,
        };
    }

    public override async Task SetUpAsync(
        StickLine line,
        RadioMode mode,
        Action<string>? beforePermanentWrite,
        CancellationToken cancellation
    )
    {
        Amb8465Settings settings = await line.AskAsync(new Amb8465GetSettings().ToArray(), ReadSettings, cancellation)
            .ConfigureAwait(false);
        hasRssi = settings.HasRssi;
        bare = settings.HasEnvelope ? null : new();
        if (mode == RadioMode.Keep)
        {
            return;
        }

        byte[] command = new Amb8465SetMode { Mode = CodeOf(mode) }.ToArray();
        Amb8465Answer answer = await line.AskAsync(
                command,
                message => ReadAnswer(message, Amb8465AnswerTo.SetMode),
                cancellation
            )
            .ConfigureAwait(false);
        if (answer.Data.ToArray() is not [0, ..])
        {
            throw line.Refusal($"refuses {Name(mode)} (status {answer.Data})");
        }
    }

    // The checksum is one byte, so only the codes that are of use are believed.
    private static ScanResult ScanEnvelope(ReadOnlySpan<byte> bytes, bool isFinal)
    {
        bool isAnswer = bytes.Length > 1 && Enum.IsDefined((Amb8465AnswerTo)bytes[1]);
        LinkFormat format = isAnswer ? MessageFormat<Amb8465Answer>.Format : MessageFormat<Amb8465Reception>.Format;
        return FrameScanner.Next(bytes, [format], isFinal);
    }

    private static Amb8465Mode CodeOf(RadioMode mode) =>
        mode switch
        {
            RadioMode.C => Amb8465Mode.C,
            RadioMode.T => Amb8465Mode.T,
            RadioMode.S => Amb8465Mode.S,
            _ => Amb8465Mode.CAndT,
        };

    private static Amb8465Answer? ReadAnswer(byte[] message, Amb8465AnswerTo command) =>
        Read<Amb8465Answer>(message) is { } answer && answer.To == command ? answer : null;

    private static Amb8465Settings? ReadSettings(byte[] message) =>
        ReadAnswer(message, Amb8465AnswerTo.GetSettings) is { } answer
            ? Read<Amb8465Settings>(answer.Data.ToArray())
            : null;
}
