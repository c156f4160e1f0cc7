namespace Metergram.Transports;

/// <summary>How one kind of stick is spoken to. The layouts of its messages are in the YAML beside this.</summary>
internal abstract class StickProtocol
{
    /// <summary>Finds the next message in what the stick has sent. See <see cref="FrameScanner.Next"/>.</summary>
    public abstract ScanResult Scan(ReadOnlySpan<byte> bytes, bool isFinal);

    /// <summary>The telegram in a message, or null if it is another kind of message or damaged.</summary>
    public abstract RadioTelegram? Unpack(ReceivedFrame message);

    /// <summary>Does the work of <see cref="RadioReceiver.SetUpAsync"/>.</summary>
    public abstract Task SetUpAsync(
        StickLine line,
        RadioMode mode,
        Action<string>? beforePermanentWrite,
        CancellationToken cancellation
    );

    protected static T? Read<T>(ReadOnlySpan<byte> message)
        where T : struct, ITelegram<T> => TelegramCodec.TryDecode(message, default, out T read, out _) ? read : null;

    protected static RadioTelegram WithLength(ReadOnlySpan<byte> fromControl, int? rssi) =>
        new([(byte)fromControl.Length, .. fromControl], LinkFormat.WMBusNoCrc, rssi);

    /// <summary>The dBm of a level as the CC1101 radio chip gives it: signed half decibels above -74 dBm.</summary>
    protected static int FromHalfDecibels(byte level) => (int)Math.Round(((sbyte)level / 2.0) - 74);

    protected static string Name(RadioMode mode) => mode == RadioMode.CT ? "modes C and T" : $"mode {mode}";

    protected static ScanResult Noise(int length) => new(length, 0, null, default);

    /// <summary>Scans a stream in which each message ends with this byte.</summary>
    protected static ScanResult UpTo(byte end, ReadOnlySpan<byte> bytes, bool isFinal)
    {
        int at = bytes.IndexOf(end);
        if (at >= 0)
        {
            return new(0, at + 1, Sticks.SerialFrame.Format, default);
        }

        return Noise(isFinal ? bytes.Length : 0);
    }
}

/// <summary>A receiver that gives frames as they were on the air, and takes no commands.</summary>
internal sealed class WholeFrameProtocol : StickProtocol
{
    public override ScanResult Scan(ReadOnlySpan<byte> bytes, bool isFinal) =>
        FrameScanner.Next(bytes, [LinkFormat.WMBusA, LinkFormat.WMBusB], isFinal);

    public override RadioTelegram Unpack(ReceivedFrame message) => new(message.Bytes, message.Format!);

    public override Task SetUpAsync(
        StickLine line,
        RadioMode mode,
        Action<string>? beforePermanentWrite,
        CancellationToken cancellation
    ) => Task.CompletedTask;
}
