using Metergram;
using Metergram.Meters.LandisGyr.WzuRf;
using Metergram.Transports;

namespace VirtualMeters;

public enum BindingState
{
    /// <summary>It neither sends nor listens.</summary>
    Unbound,

    /// <summary>It asks for a master each minute, for up to 24 hours.</summary>
    Binding,

    /// <summary>It sends each hour, and listens just afterwards.</summary>
    Bound,

    /// <summary>It keeps its master and its key, but is silent.</summary>
    Stored,
}

/// <summary>A Landis+Gyr WZU-RF that works by DSMR.</summary>
/// <param name="id">The meter's id.</param>
/// <param name="individualKey">The key from the factory, under which a master sends the real one.</param>
/// <param name="time">The clock.</param>
public sealed class VirtualWzuRfDsmr(MeterId id, MeterKey individualKey, TimeProvider time) : IDevice
{
    private const decimal MJPerKWh = 3.6m;
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1),
        LongestBinding = TimeSpan.FromHours(24),
        CurrentValuesAt = TimeSpan.FromMinutes(2);
    private readonly Lock gate = new();
    private readonly HeatMeter meter = new(id, time);
    private readonly Random random = new((int)id.Digits);
    private Schedule? demands;
    private DateTimeOffset bindingEnds,
        listensUntil;
    private DateTime nextReading;
    private MeterKey? key;
    private byte accessNumber;

    public MeterAddress Address => meter.Address;

    public BindingState State { get; private set; }

    /// <summary>The id of the only master whose confirmation counts, if there is one.</summary>
    public MeterId? BindingNumber { get; init; }

    /// <summary>Whether the clock may be set in plain too, and not only under the key.</summary>
    public bool AcceptsPlainTime { get; init; }

    /// <summary>How long it listens after a reading. The manual gives no time.</summary>
    public TimeSpan BackChannel { get; init; } = TimeSpan.FromSeconds(5);

    public DateTime Clock => meter.Clock.Now;

    public IReadOnlyList<LinkFormat> Formats => [LinkFormat.WMBusA];

    public void PressButton()
    {
        lock (gate)
        {
            if (State == BindingState.Unbound)
            {
                State = BindingState.Binding;
                demands = new(time, TimeSpan.FromMinutes(1));
                bindingEnds = time.GetUtcNow() + LongestBinding;
            }
            else if (State == BindingState.Stored)
            {
                State = BindingState.Bound;
                PlanReading();
            }
        }
    }

    /// <summary>The service software's full debinding, which deletes the master's key.</summary>
    public void Debind()
    {
        lock (gate)
        {
            State = BindingState.Unbound;
            key = null;
        }
    }

    /// <summary>The service software's pre-binding, which silences a bound module.</summary>
    public void Store()
    {
        lock (gate)
        {
            if (State == BindingState.Bound)
            {
                State = BindingState.Stored;
            }
        }
    }

    public IReadOnlyList<byte[]> Poll()
    {
        lock (gate)
        {
            if (State == BindingState.Binding && time.GetUtcNow() >= bindingEnds)
            {
                State = BindingState.Unbound;
            }

            return State switch
            {
                BindingState.Binding when demands!.TakeDue() =>
                [
                    new AccessDemand { Address = Address, AccessNumber = accessNumber++ }.ToArray(),
                ],
                BindingState.Bound when Clock >= nextReading => [SendReading()],
                _ => [],
            };
        }
    }

    public IReadOnlyList<byte[]> Hear(ReceivedFrame frame)
    {
        lock (gate)
        {
            if (
                State == BindingState.Binding
                && Confirm.TryDecode(frame.Bytes, out Confirm confirm, out _)
                && confirm.Address == Address
                && (BindingNumber is null || BindingNumber == confirm.Header.LinkAddress?.Id)
            )
            {
                State = BindingState.Bound;
                return [SendReading()];
            }

            if (State == BindingState.Bound && time.GetUtcNow() <= listensUntil)
            {
                Obey(frame.Bytes);
            }

            return [];
        }
    }

    private void Obey(byte[] frame)
    {
        if (KeyTransfer.TryDecode(frame, out KeyTransfer transfer, out _) && transfer.Address == Address)
        {
            key = transfer.Unwrap(individualKey);
        }
        else if (
            key is not null
            && SetTimeEncrypted.TryDecode(frame, key, out SetTimeEncrypted encrypted, out _)
            && encrypted.Address == Address
        )
        {
            SetClock(encrypted.Time);
        }
        else if (AcceptsPlainTime && SetTime.TryDecode(frame, out SetTime plain, out _) && plain.Address == Address)
        {
            SetClock(plain.Time);
        }
    }

    private void SetClock(DateTime? now)
    {
        if (now is { } valid && MeterClock.CanShow(valid))
        {
            meter.Clock.Set(valid);
            PlanReading();
        }
    }

    private void PlanReading() =>
        nextReading = MeterClock.Floor(Clock, Hour) + Hour + TimeSpan.FromSeconds(random.Next(3 * 60, 19 * 60));

    private byte[] SendReading()
    {
        DateTime hour = MeterClock.Floor(Clock - CurrentValuesAt, Hour);
        (decimal energy, decimal volume) = meter.At(hour + CurrentValuesAt);
        (decimal hourlyEnergy, decimal hourlyVolume) = meter.At(hour);
        listensUntil = time.GetUtcNow() + BackChannel;
        PlanReading();
        return new DsmrReading
        {
            Address = Address,
            AccessNumber = accessNumber++,
            Time = MeterClock.Floor(Clock, TimeSpan.FromSeconds(1)),
            Features = new() { Clock = true },
            EquipmentId = $"000C70066{Address.Id}",
            EnergyMJ = HeatMeter.Shown(energy * MJPerKWh, 10),
            HourlyEnergyMJ = HeatMeter.Shown(hourlyEnergy * MJPerKWh, 10),
            VolumeCubicMetres = HeatMeter.Shown(volume, 0.001m),
            HourlyVolumeCubicMetres = HeatMeter.Shown(hourlyVolume, 0.001m),
            HourlyTime = hour,
        }.ToArray(key);
    }
}
