using Metergram.Meters.Holley.Dtz541;

namespace VirtualMeters;

/// <summary>A LoRaWAN application payload, and whether the meter waits for its acknowledgement.</summary>
public sealed record Uplink(byte[] Payload, bool Confirmed);

/// <summary>When a DTZ541 that has just joined sends its Meter Reading Messages, as Meter Control Messages change it (section 10.2).</summary>
public sealed class Dtz541LoRaWan(VirtualDtz541 meter, TimeProvider time)
{
    private const byte Identity = 7,
        Readings = 8;

    // The manual gives no time between repeats.
    private static readonly TimeSpan Week = TimeSpan.FromDays(7),
        RepeatAfter = TimeSpan.FromSeconds(30);

    private readonly Lock gate = new();
    private Schedule? unconfirmed = new(time, TimeSpan.FromMinutes(15));
    private Schedule confirmed = new(time, Week, startsNow: false);
    private (Uplink Message, Schedule Repeats, int Left)? unacknowledged;
    private byte dataSet = Readings,
        maxRetries = 3;
    private bool withContent = true,
        sendNow;

    /// <summary>The message that is due, if any.</summary>
    public Uplink? Poll()
    {
        lock (gate)
        {
            bool regular = unconfirmed?.TakeDue() == true,
                asked = sendNow;
            sendNow = false;
            if (confirmed.TakeDue())
            {
                unacknowledged = (
                    new(Payload(withContent || asked), Confirmed: true),
                    new(time, RepeatAfter, startsNow: false),
                    maxRetries
                );
                return unacknowledged.Value.Message;
            }

            if (regular || asked)
            {
                return new(Payload(withContent || asked), Confirmed: false);
            }

            if (unacknowledged is { Left: > 0 } waiting && waiting.Repeats.TakeDue())
            {
                unacknowledged = waiting with { Left = waiting.Left - 1 };
                return waiting.Message;
            }

            return null;
        }
    }

    /// <summary>The network server has acknowledged the confirmed message.</summary>
    public void Acknowledge()
    {
        lock (gate)
        {
            unacknowledged = null;
        }
    }

    /// <summary>Takes a downlink. One that is no valid Meter Control Message changes nothing.</summary>
    public bool Receive(ReadOnlySpan<byte> downlink)
    {
        if (!MeterControl.TryDecode(downlink, out MeterControl control, out _))
        {
            return false;
        }

        lock (gate)
        {
            bool named = control.DataSet is Identity or Readings;
            dataSet = named ? control.DataSet : dataSet;
            withContent = named || control.SendReadings;
            sendNow = control.SendNow;
            maxRetries = control.MaxRetries ?? maxRetries;
            if (control.UnconfirmedIntervalMinutes is { } minutes)
            {
                unconfirmed = minutes == 0 ? null : new(time, TimeSpan.FromMinutes((long)minutes));
            }

            if (control.ConfirmedIntervalMinutes is { } longer)
            {
                confirmed = new(
                    time,
                    longer == 0 ? Week : TimeSpan.FromMinutes((long)Math.Min(longer, uint.MaxValue)),
                    startsNow: false
                );
            }

            return true;
        }
    }

    private byte[] Payload(bool content)
    {
        if (!content)
        {
            return new StatusOnly { Healthy = true }.ToArray();
        }

        if (dataSet == Readings)
        {
            return meter.Read().ToArray();
        }

        return new MeterIdentity
        {
            Healthy = true,
            MeterNumber = meter.MeterNumber,
            Firmware = [1, 2, 7],
            FirmwareChecksum = [0xA0, 0x1A],
            AdapterFirmware = [1, 0, 0, 0],
            RadioFirmware = [1, 0],
        }.ToArray();
    }
}
