using Metergram;
using Metergram.Meters.LandisGyr.WzuRf;

namespace VirtualMeters;

/// <summary>A Landis+Gyr WZU-RF that sends by OMS. It is silent until its button is pressed, and never listens.</summary>
/// <param name="id">The meter's id.</param>
/// <param name="time">The clock.</param>
/// <param name="key">The key for mode 5, if it encrypts.</param>
public sealed class VirtualWzuRfOms(MeterId id, TimeProvider time, MeterKey? key = null) : IDevice
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMinutes(15);
    private readonly Lock gate = new();
    private readonly HeatMeter meter = new(id, time);
    private Schedule? sending;
    private DateTime pressed;
    private byte accessNumber;

    public MeterAddress Address => meter.Address;

    public TimeSpan Interval
    {
        get;
        init =>
            field = value.TotalSeconds is >= 1 and <= ushort.MaxValue
                ? value
                : throw new ArgumentException("The interval is 1 to 65535 seconds.");
    } = Refresh;

    /// <summary>Starts the sending, and fetches fresh values from the meter. Otherwise the module gets those each quarter of an hour.</summary>
    public void PressButton()
    {
        lock (gate)
        {
            sending ??= new(time, Interval);
            pressed = meter.Clock.Now;
        }
    }

    public IReadOnlyList<byte[]> Poll()
    {
        lock (gate)
        {
            if (sending?.TakeDue() != true)
            {
                return [];
            }

            DateTime quarter = MeterClock.Floor(meter.Clock.Now, Refresh);
            DateTime fetched = quarter > pressed ? quarter : pressed;
            (decimal energy, decimal volume) = meter.At(fetched);
            var reading = new OmsReading
            {
                Address = Address,
                AccessNumber = accessNumber++,
                EnergyKWh = HeatMeter.Shown(energy, 10),
                VolumeCubicMetres = HeatMeter.Shown(volume, 0.1m),
                PowerKW = HeatMeter.PowerKW,
                FlowCubicMetresPerHour = HeatMeter.FlowCubicMetresPerHour,
                FlowTemperatureCelsius = HeatMeter.FlowCelsius,
                ReturnTemperatureCelsius = HeatMeter.ReturnCelsius,
                ErrorCode = 0,
                Time = MeterClock.Floor(fetched, TimeSpan.FromSeconds(1)),
            };
            return [reading.ToArray(key)];
        }
    }
}
