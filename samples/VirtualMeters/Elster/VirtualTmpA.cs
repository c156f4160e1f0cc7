using Metergram;
using Metergram.Meters.Elster.TmpA;
using Metergram.Transports;

namespace VirtualMeters;

/// <summary>An Elster TMP-A of generation 2 on a water meter.</summary>
public sealed class VirtualTmpA : MBusSlave
{
    private const int Months = 15;
    private static readonly DeviceType[] Media =
    [
        DeviceType.Water,
        DeviceType.WarmWater,
        DeviceType.ColdWater,
        (DeviceType)0x17,
    ];

    private readonly MeterClock clock;
    private LongReadoutMonthsItem[] months = Erased;
    private DateTime countedUntil;
    private decimal litres,
        dueDateLitres;
    private DateOnly? lastDueDate;
    private DateOnly nextDueDate;
    private Options options;
    private byte accessNumber;

    public VirtualTmpA(MeterId id, byte primaryAddress, TimeProvider time, int baudRate = 2400)
        : base(new(id, Manufacturer.Parse("ELS"), 2, DeviceType.Water), primaryAddress)
    {
        BaudRate = baudRate is 300 or 2400 or 9600
            ? baudRate
            : throw new ArgumentException("A TMP-A has 300, 2400 or 9600 baud.");
        clock = new(time);
        countedUntil = clock.Now;
        nextDueDate = new(countedUntil.Year + 1, 1, 1);
    }

    /// <summary>The water that runs through the meter all the time.</summary>
    public decimal LitresPerHour
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentException("The flow cannot be negative.");
    }

    private static LongReadoutMonthsItem[] Erased =>
        [.. Enumerable.Repeat(new LongReadoutMonthsItem { VolumeLitres = 0 }, Months)];

    private decimal Shown => decimal.Floor(litres);

    /// <summary>Lets this much water through at once.</summary>
    public void Draw(uint volumeLitres)
    {
        lock (Gate)
        {
            CatchUp();
            Count(volumeLitres);
        }
    }

    protected override byte[] Reply()
    {
        CatchUp();
        var readout = new ShortReadout
        {
            PrimaryAddress = PrimaryAddress!.Value,
            Address = Address,
            AccessNumber = accessNumber++,
            VolumeLitres = Shown,
            Time = MeterClock.Floor(countedUntil, TimeSpan.FromMinutes(1)),
            LastDueDate = lastDueDate,
            DueDateVolumeLitres = dueDateLitres,
            NextDueDate = nextDueDate,
            Options = options,
        };
        if (!options.LongTelegram)
        {
            return readout.ToArray();
        }

        return new LongReadout
        {
            Header = readout.Header,
            VolumeLitres = Shown,
            Time = readout.Time,
            LastDueDate = lastDueDate,
            DueDateVolumeLitres = dueDateLitres,
            NextDueDate = nextDueDate,
            Months = [.. months],
            Options = options,
        }.ToArray();
    }

    protected override void Obey(ReadOnlySpan<byte> frame)
    {
        CatchUp();
        if (Configure.TryDecode(frame, out Configure settings, out _))
        {
            Apply(settings);
        }
        else if (Freeze.TryDecode(frame, out _, out _))
        {
            KeepDueDateValues();
        }
        else if (EraseMonths.TryDecode(frame, out _, out _))
        {
            months = Erased;
        }
        else if (SetBaudRate.TryDecode(frame, out SetBaudRate change, out _))
        {
            BaudRate = change.Rate switch
            {
                SetBaudRateRate.Baud300 => 300,
                SetBaudRateRate.Baud9600 => 9600,
                _ => 2400,
            };
        }
        else if (SelectShortReadout.TryDecode(frame, out _, out _))
        {
            options = options with { LongTelegram = false };
        }
        else if (SelectLongReadout.TryDecode(frame, out _, out _))
        {
            options = options with { LongTelegram = true };
        }
    }

    private void Apply(in Configure settings)
    {
        PrimaryAddress = settings.NewPrimaryAddress ?? PrimaryAddress;
        if (settings.NewAddress is { } address)
        {
            // Only the id and the medium can be written.
            Address = Address with
            {
                Id = address.Id,
                DeviceType = Media.Contains(address.DeviceType) ? address.DeviceType : Address.DeviceType,
            };
        }

        if (settings.Time is { } time && MeterClock.CanShow(time))
        {
            countedUntil = time;
            clock.Set(time);
        }

        if (settings.NextDueDate is { } date && MeterClock.CanShow(date.ToDateTime(default)))
        {
            nextDueDate = date;
        }

        options = settings.Options is { } bits ? bits with { OtherBits = 0 } : options;
        litres = settings.VolumeLitres ?? litres;
        Count(0);
    }

    private void CatchUp()
    {
        DateTime now = clock.Now;
        for (DateTime midnight = countedUntil.Date.AddDays(1); midnight <= now; midnight = midnight.AddDays(1))
        {
            RunUntil(midnight);
            var today = DateOnly.FromDateTime(midnight);
            if (today.Day == 1)
            {
                months = [new() { Date = today, VolumeLitres = Shown }, .. months[..^1]];
            }

            if (today == nextDueDate)
            {
                KeepDueDateValues();
                nextDueDate = today.AddYears(1);
            }
        }

        RunUntil(now);
    }

    private void RunUntil(DateTime time)
    {
        if (time > countedUntil)
        {
            Count(LitresPerHour * MeterClock.Hours(time - countedUntil));
            countedUntil = time;
        }
    }

    private void Count(decimal more) => litres = (litres + more) % (options.EightDigits ? 100_000_000 : 10_000_000);

    private void KeepDueDateValues()
    {
        lastDueDate = DateOnly.FromDateTime(countedUntil);
        dueDateLitres = Shown;
    }
}
