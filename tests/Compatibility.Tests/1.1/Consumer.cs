using System.Text.Json;
using Metergram;
using Metergram.Meters.Elster.TmpA;
using Metergram.Transports;
using static System.FormattableString;
using AxiomaReading = Metergram.Meters.Axioma.W1.Reading;
using OmsWater = Metergram.Meters.Oms.Water;

namespace Frozen.Release11;

/// <summary>A program as a user of release 1.1 wrote it.</summary>
internal static class Consumer
{
    private static readonly TelegramCatalog Catalog = Metergram.Meters.Telegrams.Catalog;

    private static readonly byte[] Wired = Convert.FromHexString(
        "682C2C680801724523117093150207020000000C1367452301046D3A0DE602426CE1014C135169450042EC7E01110F006116"
    );

    private static readonly byte[] Radio = Convert.FromHexString("14446D047856341201077A2A000000041340E20100");

    private static readonly byte[] Uplink = Convert.FromHexString("982AB5693012D1030060F9B46990D00300280000005500");

    public static async Task<string[]> RunAsync() => [.. Typed(), .. Dispatched(), .. Stored(), await ReadOutAsync()];

    private static IEnumerable<string> Typed()
    {
        AxiomaReading axioma = AxiomaReading.Decode(Uplink);
        yield return Invariant($"{axioma.Time:u} {axioma.History[^1].Time:u} {axioma.History[^1].ValueLitres}");

        OmsWater water = OmsWater.Decode(Radio);
        yield return Invariant($"{water.Address.Id.Number} {water.VolumeCubicMetres}");
        yield return $"{water.HasSameValues(water with { AccessNumber = 7 })}";

        OmsWater tooFine = water with { VolumeCubicMetres = 0.0001m };
        yield return $"{tooFine.TryEncode(new byte[64], out _, out DecodeError error)} {error.Code}";
        yield return $"{MeterId.FromNumber(4711)} {new YearlyDate(12, 31)} {new Quantity(3, "m3")}";
        yield return Invariant($"{ExactEnergy.ToMegajoules(10m):0.#}");
    }

    private static IEnumerable<string> Dispatched()
    {
        var options = new DecodeOptions
        {
            Fragments = new(),
            FormatBSenders = new(),
            Received = DateTimeOffset.UnixEpoch,
        };
        DecodedFrame unknown = Catalog.Decode(Radio, options);
        yield return Invariant($"{unknown.Outcome} {unknown.AllWarnings.Count} {unknown.ListAllValues()[0].Number}");
        yield return $"{Catalog.Select("Oms").Decode(Radio, options).Outcome}";
    }

    private static IEnumerable<string> Stored()
    {
        OmsWater water = OmsWater.Decode(Radio);
        yield return $"{JsonSerializer.Deserialize<OmsWater>(JsonSerializer.Serialize(water)) == water}";
        yield return $"{TelegramJson.Deserialize(TelegramJson.Serialize(water), Catalog).HasSameValues(water)}";
    }

    private static async Task<string> ReadOutAsync()
    {
        (MemoryLink near, MemoryLink far) = MemoryLink.CreatePair();
        var master = new MBusMaster(near, new MBusOptions { Timeout = TimeSpan.FromMinutes(1) });
        Task<MBusReadout> reading = master.ReadOutAsync(1, first: 1);
        var requests = new FrameReader(far, [LinkFormat.MBusShort]);
        foreach (byte[] answer in new[] { [0xE5], Wired })
        {
            await requests.ReadAsync(TimeSpan.FromMinutes(1));
            await far.WriteAsync(answer);
        }

        return Invariant($"{TelegramCodec.DecodeReadout<ShortReadout>((await reading).Frames).VolumeLitres}");
    }
}
