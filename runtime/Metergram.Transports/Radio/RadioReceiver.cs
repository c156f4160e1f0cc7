using System.Runtime.CompilerServices;
using Metergram.Transports.Sticks;

namespace Metergram.Transports;

/// <summary>What a receiver puts around the telegrams that it hears.</summary>
public enum RadioStick
{
    /// <summary>Nothing: frames of format A or B come with their CRCs.</summary>
    None,

    Im871a,

    Amb8465,

    /// <summary>An AMB8465 that is set to add the RSSI, which its messages do not show.</summary>
    Amb8465Rssi,
}

/// <summary>A wireless M-Bus frame from its L field on.</summary>
public sealed record RadioTelegram(byte[] Frame, LinkFormat Format, int? RssiDBm = null);

/// <summary>Reads wireless M-Bus telegrams from a receiver that has been set to the meters' radio mode. Damaged ones are passed over.</summary>
public sealed class RadioReceiver(Link link, RadioStick stick, TimeProvider? time = null)
{
    private readonly FrameReader reader = new(
        link,
        stick switch
        {
            RadioStick.None => [LinkFormat.WMBusA, LinkFormat.WMBusB],
            RadioStick.Im871a => [MessageFormat<Im871aReception>.Format],
            RadioStick.Amb8465 or RadioStick.Amb8465Rssi => [MessageFormat<Amb8465Reception>.Format],
            _ => throw new ArgumentOutOfRangeException(nameof(stick)),
        },
        time
    );

    /// <summary>The settings that a stick has from the factory.</summary>
    public static LineSettings LineOf(RadioStick stick) =>
        new(stick == RadioStick.Im871a ? 57600 : 9600, EvenParity: false);

    /// <exception cref="TransportException">The link is closed.</exception>
    public async IAsyncEnumerable<RadioTelegram> ReadAllAsync(
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        await foreach (ReceivedFrame message in reader.ReadAllAsync(cancellation).ConfigureAwait(false))
        {
            if (message.IsGood && Unpack(message) is { } telegram)
            {
                yield return telegram;
            }
        }
    }

    private static RadioTelegram WithLength(ReadOnlySpan<byte> fromControl, double? rssi) =>
        new(
            [(byte)fromControl.Length, .. fromControl],
            LinkFormat.WMBusNoCrc,
            rssi is { } level ? (int)Math.Round(level) : null
        );

    // The two lines from a stick's RSSI to dBm are assumed.
    private RadioTelegram? Unpack(ReceivedFrame message)
    {
        if (stick == RadioStick.None)
        {
            return new(message.Bytes, message.Format!);
        }

        if (stick == RadioStick.Im871a)
        {
            var reception = Im871aReception.Decode(message.Bytes);
            return WithLength(reception.Telegram.ToArray(), ((reception.Rssi - 50) * 80 / 150.0) - 100);
        }

        byte[] data = Amb8465Reception.Decode(message.Bytes).Data.ToArray();
        if (stick == RadioStick.Amb8465)
        {
            return WithLength(data, rssi: null);
        }

        return data is [.. var telegram, var rssi] ? WithLength(telegram, ((sbyte)rssi / 2.0) - 74) : null;
    }
}
