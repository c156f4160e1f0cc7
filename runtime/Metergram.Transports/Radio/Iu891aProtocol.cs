using Metergram.Transports.Sticks;

namespace Metergram.Transports;

/// <summary>The stick has no mode but the one in its permanent memory, so that is written where it differs.</summary>
internal sealed class Iu891aProtocol : StickProtocol
{
    private const int WakeUpLength = 30;

    public override ScanResult Scan(ReadOnlySpan<byte> bytes, bool isFinal)
    {
        ScanResult next = UpTo(Slip.End, bytes, isFinal);
        bool isNoise = next.Length > 1 && !IsMessage(Slip.Unwrap(bytes[..next.Length]));
        return isNoise ? Noise(next.Length) : next;
    }

    public override RadioTelegram? Unpack(ReceivedFrame message) =>
        Unwrap<Iu891aReception>(message.Bytes) is { } reception
            ? WithLength(reception.Telegram.ToArray(), reception.Rssi)
            : null;

    public override async Task SetUpAsync(
        StickLine line,
        RadioMode mode,
        Action<string>? beforePermanentWrite,
        CancellationToken cancellation
    )
    {
        byte[] question = Wrap(new Iu891aGetSettings());
        Iu891aGetSettingsAnswer answer = await line.AskAsync(question, Unwrap<Iu891aGetSettingsAnswer>, cancellation)
            .ConfigureAwait(false);
        Iu891aSettings present = answer.Settings
            ?? throw line.Refusal($"does not give its settings (status {answer.Status:X2})");
        Iu891aSettings wanted = present with
        {
            Mode = CodeOf(mode),
            FiltersAddresses = false,
            ReportsReceptions = true,
            ReportsTransmissions = true,
        };
        if (mode == RadioMode.Keep || wanted == present)
        {
            return;
        }

        beforePermanentWrite?.Invoke(
            $"writing {Name(mode)}, with no address filter, to the permanent memory of {line}: it takes them in no other way"
        );
        byte[] command = Wrap(new Iu891aSetSettings { Settings = wanted });
        Iu891aSetSettingsAnswer outcome = await line.AskAsync(command, Unwrap<Iu891aSetSettingsAnswer>, cancellation)
            .ConfigureAwait(false);
        if (outcome.Status != 0)
        {
            throw line.Refusal($"refuses {Name(mode)} (status {outcome.Status:X2})");
        }
    }

    private static bool IsMessage(byte[] message) =>
        Read<Iu891aReception>(message) is not null
        || Read<Iu891aGetSettingsAnswer>(message) is not null
        || Read<Iu891aSetSettingsAnswer>(message) is not null;

    private static Iu891aMode CodeOf(RadioMode mode) =>
        mode switch
        {
            RadioMode.C => Iu891aMode.C,
            RadioMode.T => Iu891aMode.T,
            RadioMode.S => Iu891aMode.S,
            _ => Iu891aMode.CAndT,
        };

    // A run of delimiters wakes the stick.
    private static byte[] Wrap(ITelegram command) =>
        [.. Enumerable.Repeat(Slip.End, WakeUpLength), .. Slip.Wrap(command.ToArray())];

    private static T? Unwrap<T>(byte[] message)
        where T : struct, ITelegram<T> => Read<T>(Slip.Unwrap(message));
}
