using Metergram;
using Metergram.Meters.Relay.RelAir;
using Metergram.Records;
using Metergram.Transports;
using Metergram.Wire;

namespace Gateway;

/// <summary>A radio meter's stand-in on the wire, which gives one of the gateway's four replies.</summary>
internal sealed class ServedMeter(WhitelistEntry entry, GatewayOptions options, TimeProvider time)
    : MBusSlave(entry.Address, entry.PrimaryAddress)
{
    private const int LongestContained = 191,
        LongestBody = 240,
        RssiRecord = 4,
        AgeRecord = 4;
    private readonly CompactLayouts layouts = new();
    private Reception last = new(time.GetUtcNow());

    public void Keep(RadioTelegram telegram)
    {
        lock (Gate)
        {
            var decoding = new DecodeOptions
            {
                Frame = telegram.Format,
                Key = entry.Key,
                Layouts = layouts,
            };
            bool opened = Envelope.TryOpen(
                telegram.Frame,
                decoding,
                new byte[Envelope.ScratchLength],
                out Envelope envelope,
                out _
            );
            if (opened && envelope.Body.IsEmpty)
            {
                // A telegram without data must not displace the readings.
                return;
            }

            last = new(time.GetUtcNow(), telegram.RssiDBm, envelope.Header.AccessNumber, envelope.Header.Status)
            {
                Readable = opened ? Read(envelope) : null,
                Frame = WithoutCrcs(telegram),
            };
        }
    }

    protected override byte[] Reply()
    {
        decimal? rssi = options.Rssi ? Math.Clamp(last.RssiDBm ?? 0, -sbyte.MaxValue, sbyte.MaxValue) : null;
        decimal? age = options.Age
            ? (long)Math.Clamp((time.GetUtcNow() - last.Time).TotalSeconds, 0, ushort.MaxValue)
            : null;
        int room = LongestBody - (options.Rssi ? RssiRecord : 0) - (options.Age ? AgeRecord : 0);
        return last switch
        {
            { Frame: null } => new Empty
            {
                Header = Header(Empty.Schema),
                RssiDBm = rssi,
                AgeSeconds = age,
            }.ToArray(),
            { Readable: { } read } when read.Records.Length + (read.ManufacturerData?.Length + 1 ?? 0) <= room => (
                read with
                {
                    Header = Header(Forwarded.Schema),
                    RssiDBm = rssi,
                    AgeSeconds = age,
                }
            ).ToArray(),
            { Frame.Length: <= LongestContained } => new Container
            {
                Header = Header(Container.Schema),
                Telegram = new(last.Frame),
                RssiDBm = rssi,
                AgeSeconds = age,
            }.ToArray(),
            _ => new BufferOverflow { Header = Header(BufferOverflow.Schema) }.ToArray(),
        };
    }

    // Null for what must travel in a container. That includes plain records from a meter with a key: on the wire they would pass for decrypted.
    private static Forwarded? Read(in Envelope envelope)
    {
        if (
            envelope.Kind != BodyKind.Records
            || envelope.Header.Security is not (SecurityMode.None or SecurityMode.Oms5 or SecurityMode.Oms7)
        )
        {
            return null;
        }

        List<byte> records = [];
        int end = 0;
        var reader = new RecordReader(envelope.Body);
        while (reader.Read(out DataRecord record))
        {
            records.AddRange(record.Bytes);
            end = reader.Position;
        }

        ByteString? tail = reader.HasManufacturerData ? new ByteString(reader.ManufacturerData) : (ByteString?)null;
        return
            reader.Error.Code == DecodeErrorCode.None
            && envelope.Protects(reader.HasManufacturerData ? envelope.Body.Length : end)
            ? new Forwarded { Records = [.. records], ManufacturerData = tail }
            : null;
    }

    private static byte[] WithoutCrcs(RadioTelegram telegram)
    {
        byte[] frame = new byte[telegram.Frame.Length];
        telegram.Format.TryUnwrap(telegram.Frame, new byte[frame.Length], out LinkFrame link, out _);
        return frame[..LinkFormat.WMBusNoCrc.Wrap(link, frame)];
    }

    private TelegramHeader Header(TelegramDefinition reply) =>
        reply.DefaultHeader with
        {
            PrimaryAddress = PrimaryAddress ?? 0,
            Address = Address,
            AccessNumber = last.AccessNumber,
            Status = last.Status,
        };

    private sealed record Reception(DateTimeOffset Time, int? RssiDBm = null, byte AccessNumber = 0, byte Status = 0)
    {
        public Forwarded? Readable { get; init; }

        public byte[]? Frame { get; init; }
    }
}
