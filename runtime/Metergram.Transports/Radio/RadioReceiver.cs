using System.Runtime.CompilerServices;

namespace Metergram.Transports;

/// <summary>What a receiver puts around the telegrams that it hears.</summary>
public enum RadioStick
{
    /// <summary>Nothing: frames of format A or B come with their CRCs.</summary>
    None,

    Im871a,

    /// <summary>An AMB8465 or a Metis-II. Until its settings are read, it is taken to be in command mode, without the RSSI.</summary>
    Amb8465,

    /// <summary>The same, but taken to add the RSSI, which its messages do not show.</summary>
    Amb8465Rssi,

    Iu891a,

    Cul,
}

/// <summary>The wireless M-Bus modes that a stick listens to.</summary>
public enum RadioMode
{
    /// <summary>C and T together, in which most meters send.</summary>
    CT,

    C,

    T,

    S,

    /// <summary>Whichever the stick is in.</summary>
    Keep,
}

/// <summary>A wireless M-Bus frame from its L field on.</summary>
public sealed record RadioTelegram(byte[] Frame, LinkFormat Format, int? RssiDBm = null);

/// <summary>Reads wireless M-Bus telegrams from a receiver. Damaged ones are passed over. It has one caller at a time.</summary>
public sealed class RadioReceiver(Link link, RadioStick stick, TimeProvider? time = null)
{
    private readonly StickLine line = new(link, ProtocolOf(stick), time ?? TimeProvider.System);

    /// <summary>How many bytes were no message of this kind of stick. If nothing else comes, the kind or the baud rate is wrong.</summary>
    public long NoiseBytes => line.NoiseBytes;

    /// <summary>The settings that a stick has from the factory.</summary>
    public static LineSettings LineOf(RadioStick stick)
    {
        int baudRate = stick switch
        {
            RadioStick.Im871a => 57600,
            RadioStick.Iu891a => 115200,
            RadioStick.Cul => 38400,
            _ => 9600,
        };
        return new(baudRate, EvenParity: false);
    }

    /// <summary>
    /// Reads the settings that decide the stick's framing, and sets its mode. A stick from the factory hears nothing before this.
    /// Telegrams that come meanwhile are kept for <see cref="ReadAllAsync"/>, which may be called even if this fails.
    /// </summary>
    /// <param name="mode">What to listen to.</param>
    /// <param name="beforePermanentWrite">Is given a sentence for the user before a stick's permanent memory is written.</param>
    /// <param name="cancellation">Stops the wait for an answer.</param>
    /// <exception cref="TransportException">The stick does not answer or refuses the mode, or the link is closed.</exception>
    public Task SetUpAsync(
        RadioMode mode = RadioMode.CT,
        Action<string>? beforePermanentWrite = null,
        CancellationToken cancellation = default
    ) =>
        Enum.IsDefined(mode)
            ? line.Protocol.SetUpAsync(line, mode, beforePermanentWrite, cancellation)
            : throw new ArgumentOutOfRangeException(nameof(mode));

    /// <summary>The telegrams that the stick hears. It sends nothing to the stick.</summary>
    /// <exception cref="TransportException">The link is closed.</exception>
    public async IAsyncEnumerable<RadioTelegram> ReadAllAsync(
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        while (true)
        {
            ReceivedFrame message = await line.ReadAsync(cancellation).ConfigureAwait(false);
            if (line.Protocol.Unpack(message) is { } telegram)
            {
                yield return telegram;
            }
        }
    }

    private static StickProtocol ProtocolOf(RadioStick stick) =>
        stick switch
        {
            RadioStick.None => new WholeFrameProtocol(),
            RadioStick.Im871a => new Im871aProtocol(),
            RadioStick.Amb8465 => new Amb8465Protocol(hasRssi: false),
            RadioStick.Amb8465Rssi => new Amb8465Protocol(hasRssi: true),
            RadioStick.Iu891a => new Iu891aProtocol(),
            RadioStick.Cul => new CulProtocol(),
            _ => throw new ArgumentOutOfRangeException(nameof(stick)),
        };
}
