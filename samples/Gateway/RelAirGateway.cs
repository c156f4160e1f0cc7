using Metergram;
using Metergram.Transports;

namespace Gateway;

/// <summary>Which of its own records the gateway adds to each reply.</summary>
public sealed record GatewayOptions(bool Rssi = false, bool Age = false);

/// <summary>A meter within radio range.</summary>
public sealed record HeardMeter(MeterAddress Address, DateTimeOffset Time, int? RssiDBm);

/// <summary>A Relay RelAir R2M: it keeps the last radio telegram of each meter on its whitelist, and answers for that meter on the wire.</summary>
public sealed class RelAirGateway
{
    public const int MostWhitelisted = 63,
        MostScanned = 488;

    private const byte WithoutFlowBits = 0xCF;

    // SND_NR, SND_IR, ACC_NR, ACC_DMD and RSP_UD. Frames towards a meter name it too, but are not its readings.
    private static readonly byte[] FromMeter = [0x44, 0x46, 0x47, 0x48, 0x08];

    private readonly Dictionary<MeterAddress, ServedMeter> served = [];
    private readonly OrderedDictionary<MeterAddress, HeardMeter> heard = [];
    private readonly TimeProvider time;

    /// <exception cref="ArgumentException">The whitelist is too long, or names a meter or a primary address twice.</exception>
    public RelAirGateway(IReadOnlyList<WhitelistEntry> whitelist, GatewayOptions options, TimeProvider time)
    {
        this.time = time;
        if (whitelist.Count > MostWhitelisted)
        {
            throw new ArgumentException(
                $"The whitelist has {whitelist.Count} meters, but the gateway serves at most {MostWhitelisted}."
            );
        }

        foreach (WhitelistEntry entry in whitelist)
        {
            if (
                entry.PrimaryAddress is not null
                && served.Values.Any(meter => meter.PrimaryAddress == entry.PrimaryAddress)
            )
            {
                throw new ArgumentException($"The whitelist has address {entry.PrimaryAddress} twice.");
            }

            if (!served.TryAdd(Plain(entry.Address), new(entry, options, time)))
            {
                throw new ArgumentException($"The whitelist has meter {entry.Address.Id} twice.");
            }
        }

        Bus = new(served.Values);
    }

    /// <summary>A meter has come onto the scan list.</summary>
    public event Action<HeardMeter>? Discovered;

    /// <summary>The wired side.</summary>
    public MBusSlaveBus Bus { get; }

    /// <summary>The meters that were heard last, on the whitelist or not, oldest first.</summary>
    public IReadOnlyList<HeardMeter> ScanList
    {
        get
        {
            lock (heard)
            {
                return [.. heard.Values];
            }
        }
    }

    /// <summary>Takes telegrams from a receiver until its link is closed.</summary>
    public async Task ListenAsync(RadioReceiver receiver, CancellationToken cancellation)
    {
        await foreach (RadioTelegram telegram in receiver.ReadAllAsync(cancellation))
        {
            Receive(telegram);
        }
    }

    public void Receive(RadioTelegram telegram)
    {
        // The sender can be read without a key. A frame whose CRCs fail has no format.
        TelegramHeader header = TelegramCatalog
            .Standard.Decode(telegram.Frame, new() { Frame = telegram.Format })
            .Header;
        if (
            header is not { Frame: not null, Address: { } sender }
            || !FromMeter.Contains((byte)(header.Control & WithoutFlowBits))
        )
        {
            return;
        }

        var meter = new HeardMeter(Plain(sender), time.GetUtcNow(), telegram.RssiDBm);
        served.GetValueOrDefault(meter.Address)?.Keep(telegram);
        if (Note(meter))
        {
            Discovered?.Invoke(meter);
        }
    }

    // The top bit of a manufacturer's code is no part of its letters.
    private static MeterAddress Plain(MeterAddress address) =>
        address with
        {
            Manufacturer = new((ushort)address.Manufacturer.Letters),
        };

    private bool Note(HeardMeter meter)
    {
        lock (heard)
        {
            bool isNew = !heard.Remove(meter.Address);
            heard.Add(meter.Address, meter);
            if (heard.Count > MostScanned)
            {
                heard.RemoveAt(0);
            }

            return isNew;
        }
    }
}
