using Frozen.Elster.TmpA;
using Frozen.Holley.Dtz541;
using Metergram;
using Metergram.Meters.LandisGyr.WzuRf;
using Metergram.Records;
using Metergram.Transports;
using static System.FormattableString;

namespace Frozen;

/// <summary>A program as a user of release 1.0 wrote it.</summary>
internal static class Consumer
{
    private static readonly MeterKey Key = MeterKey.Parse("000102030405060708090A0B0C0D0E0F");

    private static readonly byte[] Wired = Convert.FromHexString(
        "682C2C680801724523117093150207020000000C1367452301046D3A0DE602426CE1014C135169450042EC7E01110F006116");

    private static readonly byte[] Radio = Convert.FromHexString(
        "3E44A7327856341204047A07003005518BC2464C5640510BE1BCCB54C4193B62F5BECB4D6A579EC81F136194D5F2835F37ACE6C477EB6BA4388540329C4A31");

    public static async Task<string[]> RunAsync() => [.. Typed(), .. Dispatched(), Records(), await OverALinkAsync()];

    private static IEnumerable<string> Typed()
    {
        ShortReadout readout = ShortReadout.Decode(Wired);
        yield return Invariant($"{readout.Address.Id} {readout.VolumeLitres} {readout.Time:s} {readout.Options.EightDigits} {readout.Header.ChecksumVerified}");
        yield return Convert.ToHexString(new Freeze { PrimaryAddress = 255 }.ToArray());
        yield return Convert.ToHexString(new MeterControl { DataSet = 8, UnconfirmedIntervalMinutes = 15 }.ToArray());
        yield return $"{OmsReading.TryDecode(Radio, out _, out DecodeError error)} {error.Code} {error.CodeName} {error.Offset}";
        yield return Convert.ToHexString((OmsReading.Decode(Radio, Key) with { EnergyKWh = 10 }).ToArray(Key));
        yield return Assert.Throws<EncodeException>(() => (readout with { VolumeLitres = 0.5m }).ToArray()).Field;
        yield return $"{KeyTransfer.Wrap(new byte[16], Key).Unwrap(Key) is null}";
    }

    private static IEnumerable<string> Dispatched()
    {
        TelegramCatalog catalog = Metergram.Meters.Telegrams.Catalog.Then(Telegrams.Catalog);
        DecodedFrame decoded = catalog.Decode(Radio, new DecodeOptions { Keys = new OneKey(), Frame = LinkFormat.WMBusNoCrc, Layouts = new() });
        yield return $"{decoded.Ok} {decoded.Telegram is OmsReading} {decoded.Header.Security} {decoded.ListValues()[0]}";
        yield return catalog.Select("Holley.Dtz541").Explain([0x01]).Rows[^1].Name;
    }

    private static string Records()
    {
        Envelope.TryOpen(Wired, default, new byte[Envelope.ScratchLength], out Envelope envelope, out _);
        new RecordReader(envelope.Body).Read(out DataRecord record);
        return Invariant($"{record.Quantity} {record.Storage} {record.GetNumber()} {record.Unit}");
    }

    private static async Task<string> OverALinkAsync()
    {
        (MemoryLink near, MemoryLink far) = MemoryLink.CreatePair();
        var master = new MBusMaster(near, new MBusOptions { Timeout = TimeSpan.FromMinutes(1) });
        Task<ShortReadout> reading = master.ReadAsync<ShortReadout>(1);
        var requests = new FrameReader(far, [LinkFormat.MBusShort]);
        foreach (byte[] answer in new[] { [0xE5], Wired })
        {
            await requests.ReadAsync(TimeSpan.FromMinutes(1));
            await far.WriteAsync(answer);
        }

        return Invariant($"{(await reading).DueDateVolumeLitres}");
    }

    private sealed class OneKey : IKeyStore
    {
        public MeterKey FindKey(MeterAddress address) => address.Id == MeterId.Parse("12345678") ? Key : null;
    }
}
