using Metergram;

namespace VirtualMeters;

/// <summary>The heat meter that a WZU-RF is plugged into, under a steady load of 9 kW at 250 l/h.</summary>
internal sealed class HeatMeter(MeterId id, TimeProvider time)
{
    public const decimal PowerKW = 9,
        FlowCubicMetresPerHour = 0.25m,
        FlowCelsius = 71,
        ReturnCelsius = 40;
    private readonly DateTime installed = time.GetUtcNow().DateTime;

    public MeterAddress Address { get; } = new(id, Manufacturer.Parse("LUG"), 4, DeviceType.HeatOutlet);

    public MeterClock Clock { get; } = new(time);

    /// <summary>A value as a register with this step shows it.</summary>
    public static decimal Shown(decimal value, decimal step) => decimal.Floor(value / step) * step;

    /// <summary>The registers when the meter's clock showed <paramref name="moment"/>. Setting the clock does not change what was used.</summary>
    public (decimal KWh, decimal CubicMetres) At(DateTime moment)
    {
        decimal hours = MeterClock.Hours(Clock.ToUtc(moment) - installed);
        return (20_000 + (PowerKW * hours), 500 + (FlowCubicMetresPerHour * hours));
    }
}
