using Metergram.Meters.Elster.TmpA;
using static Metergram.Transports.Tests.Make;

namespace Metergram.Transports.Tests;

public class TmpATests
{
    private readonly FakeTimeProvider clock = Clock();

    [Fact]
    public async Task Configured_as_the_manuals_meter_it_sends_the_manuals_frame()
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 0, id: 1));
        MBusMaster master = bench.Master();
        await master.SendAsync(
            new Configure
            {
                NewPrimaryAddress = 1,
                NewAddress = new("70112345", "ELS", 2, DeviceType.Water),
                VolumeLitres = 456951,
                Time = new(2006, 12, 31, 23, 59, 0),
                NextDueDate = new(2007, 1, 1),
            }
        );
        clock.Advance(TimeSpan.FromMinutes(1));
        await master.SendAsync(
            new Configure
            {
                PrimaryAddress = 1,
                VolumeLitres = 1234567,
                Time = new(2007, 2, 6, 13, 58, 0),
            }
        );
        Assert.Equal(0, (await master.ReadAsync<ShortReadout>(1)).AccessNumber);
        Assert.Equal(1, (await master.ReadAsync<ShortReadout>(BusAddress.Parse("70112345"))).AccessNumber);
        Assert.Equal(
            "682C2C680801724523117093150207020000000C1367452301046D3A0DE602426CE1014C135169450042EC7E01110F006116",
            Hex(Assert.Single(await master.RequestAsync(1)))
        );
    }

    [Fact]
    public async Task It_keeps_15_months_and_the_yearly_due_date_until_they_are_erased()
    {
        await using Bench bench = await Bench.BusAsync(clock, new VirtualTmpA(new(1), 1, clock) { LitresPerHour = 1 });
        MBusMaster master = bench.Master();
        await master.SendAsync(
            new Configure
            {
                PrimaryAddress = 1,
                Time = new(2025, 1, 1),
                NextDueDate = new(2025, 7, 1),
            }
        );
        clock.Advance(new DateTime(2026, 8, 2) - new DateTime(2025, 1, 1));
        await master.SendAsync(new SelectLongReadout { PrimaryAddress = 1 });

        LongReadout readout = await master.ReadAsync<LongReadout>(1);
        IEnumerable<DateOnly> firsts = Enumerable
            .Range(0, 15)
            .Select(back => new DateOnly(2026, 8, 1).AddMonths(-back));
        Assert.Equal(
            firsts.Select(first => new LongReadoutMonthsItem { Date = first, VolumeLitres = Used(first) }),
            readout.Months
        );
        Assert.Equal(
            (new(2026, 7, 1), Used(new(2026, 7, 1)), new(2027, 7, 1)),
            (readout.LastDueDate.Value, readout.DueDateVolumeLitres, readout.NextDueDate.Value)
        );

        await master.SendAsync(new EraseMonths { PrimaryAddress = 1 });
        Assert.All((await master.ReadAsync<LongReadout>(1)).Months, month =>
            Assert.Equal((null, 0), (month.Date, month.VolumeLitres))
        );
        await master.SendAsync(new SelectShortReadout { PrimaryAddress = 1 });
        Assert.Equal(50, Assert.Single(await master.RequestAsync(1)).Length);

        static decimal Used(DateOnly day) => 24 * (day.DayNumber - new DateOnly(2025, 1, 1).DayNumber);
    }

    [Fact]
    public async Task A_broadcast_freezes_all_meters_at_once()
    {
        VirtualTmpA[] meters = [TmpA(clock, 1, 11, litres: 100), TmpA(clock, 2, 22, litres: 200)];
        await using Bench bench = await Bench.BusAsync(clock, meters);
        MBusMaster master = bench.Master();
        await master.SendAsync(new Freeze { PrimaryAddress = 255 });
        foreach (byte address in new byte[] { 1, 2 })
        {
            meters[address - 1].Draw(5);
            ShortReadout readout = await master.ReadAsync<ShortReadout>(address);
            Assert.Equal((100 * address, (100 * address) + 5), (readout.DueDateVolumeLitres, readout.VolumeLitres));
            Assert.Equal(
                (new DateOnly(2025, 3, 15), new DateOnly(2026, 1, 1)),
                (readout.LastDueDate, readout.NextDueDate)
            );
        }
    }

    [Theory]
    [InlineData(false, 9_999_999, 4), InlineData(true, 9_999_999, 10_000_004), InlineData(true, 99_999_999, 4)]
    public async Task It_rolls_over_as_its_meter_does(bool eightDigits, int start, int expected)
    {
        VirtualTmpA meter = TmpA(clock, 1);
        await using Bench bench = await Bench.BusAsync(clock, meter);
        MBusMaster master = bench.Master();
        await master.SendAsync(
            new Configure
            {
                PrimaryAddress = 1,
                VolumeLitres = start,
                Options = new() { EightDigits = eightDigits },
            }
        );
        meter.Draw(5);
        Assert.Equal(expected, (await master.ReadAsync<ShortReadout>(1)).VolumeLitres);
    }
}
