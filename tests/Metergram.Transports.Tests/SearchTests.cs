using static Metergram.Transports.Tests.Make;

namespace Metergram.Transports.Tests;

public class SearchTests
{
    private readonly FakeTimeProvider clock = Clock();

    // With equal readings, the replies of neighbours add up to good frames on the wire.
    [Theory]
    [InlineData(70112345, 0), InlineData(70112345, 137), InlineData(70112300, 0), InlineData(19999980, 0)]
    public async Task A_secondary_search_finds_50_meters_with_neighbouring_ids(int first, uint litresApart)
    {
        int[] ids = [.. Enumerable.Range(first, 50)];
        Assert.Equal(
            ids,
            await SearchAsync([.. ids.Select(id => TmpA(clock, 0, id, (uint)(id - first) * litresApart))])
        );
    }

    [Fact]
    public async Task No_meter_hides_its_neighbour_and_none_is_made_up()
    {
        var random = new Random(5);
        for (int round = 0; round < 12; round++)
        {
            int[] ids =
            [
                .. Enumerable
                    .Range(0, 2 + (round % 3))
                    .Select(_ => 70112300 + random.Next(round < 6 ? 10 : 100))
                    .Distinct()
                    .Order(),
            ];
            Assert.Equal(ids, await SearchAsync([.. ids.Select(id => TmpA(clock, 0, id))], "701123FF"));
        }
    }

    [Fact]
    public async Task An_id_with_a_hex_digit_is_found_and_two_meters_with_one_id_are_reported()
    {
        await using Bench bench = await Bench.BusAsync(
            clock,
            TmpA(clock, 1, 11, 1234),
            new VirtualTmpA(new(0x1B), 2, clock),
            TmpA(clock, 3, 22, 1234),
            TmpA(clock, 4, 22, 98765)
        );
        List<FoundMeter> found = await bench.Master().SearchSecondaryAsync().ToListAsync();
        Assert.Equal(
            ["00000011.ELS.2.7", "0000001B.ELS.2.7", "00000022"],
            found.Select(meter => meter.Address.ToString())
        );
        Assert.Contains("several meters", found[2].Problem);
    }

    [Fact]
    public async Task A_search_on_a_noisy_line_ends()
    {
        await using Bench bench = await Bench.BusAsync(clock);
        bench.OnRequest = _ => [0x3C];
        await FailsAsync(TransportFault.Garbled, async () => await bench.Master().SearchSecondaryAsync().ToListAsync());
    }

    [Fact]
    public async Task A_primary_scan_lists_meters_and_collisions()
    {
        await using Bench bench = await Bench.BusAsync(
            clock,
            TmpA(clock, 0, 11),
            TmpA(clock, 7, 22, 1234),
            TmpA(clock, 7, 44, 98765),
            TmpA(clock, 250, 33)
        );
        var progress = new Shares();
        List<FoundMeter> found = await bench.Master().ScanPrimaryAsync(progress).ToListAsync();
        Assert.Equal(
            [(0, "00000011", false), (7, null, true), (250, "00000033", false)],
            found.Select(meter => ((int)meter.Address.Primary, meter.Meter?.Id.ToString(), meter.Problem is not null))
        );
        Assert.Equal((251, 1.0), (progress.Count, progress[^1]));
    }

    private async Task<IEnumerable<int>> SearchAsync(MBusSlave[] meters, string among = "FFFFFFFF")
    {
        await using Bench bench = await Bench.BusAsync(clock, meters);
        var progress = new Shares();
        List<FoundMeter> found = await bench
            .Master()
            .SearchSecondaryAsync(BusAddress.Parse(among), progress, bench.Deadline)
            .ToListAsync();
        Assert.All(found, meter => Assert.Null(meter.Problem));
        Assert.Equal(
            progress.Select(share => Math.Round(share, 9)).Order(),
            progress.Select(share => Math.Round(share, 9))
        );
        return found.Select(meter =>
            int.Parse(meter.Meter.Value.Id.ToString(), System.Globalization.CultureInfo.InvariantCulture)
        );
    }

    private sealed class Shares : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
