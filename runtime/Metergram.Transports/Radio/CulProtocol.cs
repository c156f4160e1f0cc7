using Metergram.Transports.Sticks;

namespace Metergram.Transports;

/// <summary>The stick speaks in lines of text, and leaves a frame's CRCs in it.</summary>
internal sealed class CulProtocol : StickProtocol
{
    // Link quality and RSSI.
    private const int SignalLength = 2;

    private static ReadOnlySpan<byte> LineEnd => "\r\n"u8;

    public override ScanResult Scan(ReadOnlySpan<byte> bytes, bool isFinal)
    {
        // A stick that has just started may put stray bytes before its first line.
        int stray = bytes.IndexOfAnyInRange((byte)'\n', (byte)'~');
        return stray == 0 ? UpTo((byte)'\n', bytes, isFinal) : Noise(stray < 0 ? bytes.Length : stray);
    }

    public override RadioTelegram? Unpack(ReceivedFrame message)
    {
        ReadOnlySpan<byte> text = message.Bytes.AsSpan().Trim(LineEnd);
        if (Read<CulFormatBReception>(text) is { } formatB)
        {
            return FromHex(formatB.Digits, LinkFormat.WMBusB);
        }

        return Read<CulFormatAReception>(text) is { } formatA ? FromHex(formatA.Digits, LinkFormat.WMBusA) : null;
    }

    public override async Task SetUpAsync(
        StickLine line,
        RadioMode mode,
        Action<string>? beforePermanentWrite,
        CancellationToken cancellation
    )
    {
        if (mode == RadioMode.Keep)
        {
            return;
        }

        (CulMode asked, CulReportedMode expected) = mode switch
        {
            RadioMode.T => (CulMode.T, CulReportedMode.T),
            RadioMode.S => (CulMode.S, CulReportedMode.S),
            _ => (CulMode.C, CulReportedMode.C),
        };
        byte[] command = Line(new CulSetMode { Mode = asked });
        bool obeyed = await line.AskAsync(command, message => Obeys(message, expected), cancellation)
            .ConfigureAwait(false);
        if (!obeyed)
        {
            throw line.Refusal($"has a firmware without {Name(mode)} of wireless M-Bus");
        }

        await line.TellAsync(Line(new CulReportSignal()), cancellation).ConfigureAwait(false);
    }

    private static byte[] Line(ITelegram command) => [.. command.ToArray(), .. LineEnd];

    // Null for a line that is no answer. A firmware says OFF to a mode that it lacks, and ? to a command.
    private static bool? Obeys(byte[] message, CulReportedMode expected)
    {
        ReadOnlySpan<byte> text = message.AsSpan().Trim(LineEnd);
        if (Read<CulSetModeAnswer>(text) is { } answer)
        {
            return answer.Mode == expected;
        }

        return text.SequenceEqual("OFF"u8) || text.StartsWith("? (br"u8) ? false : null;
    }

    private static RadioTelegram? FromHex(string digits, LinkFormat format)
    {
        if (!ByteString.TryFromHex(digits, out ByteString parsed))
        {
            return null;
        }

        byte[] bytes = parsed.ToArray();
        if (!format.TryMeasure(bytes, out int length, out _) || length > bytes.Length)
        {
            return null;
        }

        byte[] frame = bytes[..length];
        int? rssi = bytes.Length == length + SignalLength ? FromHalfDecibels(bytes[^1]) : null;
        return format.TryUnwrap(frame, new byte[length], out _, out _) ? new(frame, format, rssi) : null;
    }
}
