using Metergram;
using Metergram.Meters.LandisGyr.WzuRf;
using Metergram.Transports;

namespace VirtualMeters;

/// <summary>An electricity meter's radio master: it binds one WZU-RF, gives it a key, and keeps its clock right.</summary>
/// <param name="module">The id that the installer has chosen.</param>
/// <param name="individualKey">The module's key from the factory.</param>
/// <param name="newKey">The 16 bytes that it is to encrypt with.</param>
/// <param name="time">The master's clock.</param>
public sealed class DsmrMaster(MeterId module, MeterKey individualKey, byte[] newKey, TimeProvider time) : IDevice
{
    private static readonly TimeSpan MostDrift = TimeSpan.FromMinutes(1);
    private readonly MeterKey key = new(newKey);
    private readonly MeterClock clock = new(time);
    private byte accessNumber;

    /// <summary>A reading that came under the new key. Plain ones are not believed.</summary>
    public event Action<DsmrReading>? Received;

    public MeterAddress Address { get; init; } = new("00000011", "LUG", 1, DeviceType.Electricity);

    public IReadOnlyList<LinkFormat> Formats => [LinkFormat.WMBusA];

    public IReadOnlyList<byte[]> Hear(ReceivedFrame frame)
    {
        if (AccessDemand.TryDecode(frame.Bytes, out AccessDemand demand, out _) && demand.Address.Id == module)
        {
            return [Confirmation(demand, Address)];
        }

        if (DsmrReading.TryDecode(frame.Bytes, key, out DsmrReading reading, out _) && reading.Address.Id == module)
        {
            Received?.Invoke(reading);
            return (reading.Time - clock.Now)?.Duration() <= MostDrift ? [] : [SetClock(reading.Address)];
        }

        // The module confirms nothing, so the key is sent after each reading until one comes encrypted.
        return DsmrReading.TryDecode(frame.Bytes, out reading, out _) && reading.Address.Id == module
            ? [SendKey(reading.Address), SetClock(reading.Address)]
            : [];
    }

    internal static byte[] Confirmation(in AccessDemand demand, MeterAddress master) =>
        new Confirm
        {
            Header = Confirm.Schema.DefaultHeader with
            {
                Address = demand.Address,
                LinkAddress = master,
                AccessNumber = demand.AccessNumber,
            },
        }.ToArray();

    private byte[] SendKey(MeterAddress meter) =>
        (KeyTransfer.Wrap(newKey, individualKey) with { Address = meter, AccessNumber = accessNumber++ }).ToArray();

    private byte[] SetClock(MeterAddress meter)
    {
        DateTime now = MeterClock.Floor(clock.Now, TimeSpan.FromSeconds(1));
        return new SetTimeEncrypted
        {
            Address = meter,
            AccessNumber = accessNumber++,
            SentAt = now,
            Time = now,
        }.ToArray(key);
    }
}
