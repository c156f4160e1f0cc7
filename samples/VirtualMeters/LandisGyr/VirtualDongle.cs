using System.Collections.Concurrent;
using Metergram;
using Metergram.MBus;
using Metergram.Meters.LandisGyr.WzuRf;
using Metergram.Transports;

namespace VirtualMeters;

/// <summary>
/// A Landis+Gyr dongle, which serves up to four WZU-RF on the wire. Each starts at address 0, and the next is not bound until
/// that is free. The dongle has no key: what is encrypted passes through, both ways.
/// </summary>
public sealed class VirtualDongle(MeterId bindingNumber, TimeProvider time) : IDevice
{
    internal const int MostModules = 4;
    private readonly MeterAddress address = new(bindingNumber, Manufacturer.Parse("LUG"), 1, (DeviceType)0x31);
    private readonly ConcurrentQueue<Channel> channels = [];
    private DateTimeOffset installingUntil;
    private MeterAddress? confirmed;

    public MBusSlaveBus Bus => field ??= new(channels);

    public IReadOnlyList<LinkFormat> Formats => [LinkFormat.WMBusA];

    private bool HasRoom => channels.Count < MostModules && channels.All(channel => channel.PrimaryAddress != 0);

    /// <summary>Lets the dongle bind modules for 24 hours.</summary>
    public void PressButton() => installingUntil = time.GetUtcNow().AddHours(24);

    public IReadOnlyList<byte[]> Hear(ReceivedFrame frame)
    {
        if (AccessDemand.TryDecode(frame.Bytes, out AccessDemand demand, out _))
        {
            confirmed =
                time.GetUtcNow() < installingUntil && (HasRoom || Find(demand.Address) is not null)
                    ? demand.Address
                    : null;
            return confirmed is null ? [] : [DsmrMaster.Confirmation(demand, address)];
        }

        // The headers can be read even where the rest is encrypted.
        TelegramHeader header = TelegramCatalog
            .Standard.Decode(frame.Bytes, new() { Frame = LinkFormat.WMBusA })
            .Header;
        TelegramHeader reading = DsmrReading.Schema.DefaultHeader;
        if (header.Address is not { } sender || (header.Control, header.Ci) != (reading.Control, reading.Ci))
        {
            return [];
        }

        if (sender == confirmed && HasRoom && Find(sender) is null)
        {
            channels.Enqueue(new(sender, frame.Bytes));
        }

        return Find(sender)?.Exchange(frame.Bytes) ?? [];
    }

    private Channel? Find(MeterAddress module) => channels.FirstOrDefault(channel => channel.Address == module);

    private sealed class Channel(MeterAddress module, byte[] lastReading) : MBusSlave(module, 0)
    {
        private const byte Response = 0x08;
        private const int MostWaiting = 8,
            LongestCommand = 200;
        private readonly Queue<byte[]> waiting = [];

        /// <summary>Keeps a reading, and gives the commands that waited for the module to listen.</summary>
        public byte[][] Exchange(byte[] reading)
        {
            lock (Gate)
            {
                byte[][] commands = [.. waiting];
                waiting.Clear();
                lastReading = reading;
                return commands;
            }
        }

        protected override byte[] Reply() =>
            Reframe.Move(lastReading, LinkFormat.WMBusA, LinkFormat.MBusLong, Response, PrimaryAddress!.Value);

        protected override void Obey(ReadOnlySpan<byte> frame)
        {
            if (SetPrimaryAddress.TryDecode(frame, out SetPrimaryAddress change, out _))
            {
                PrimaryAddress = change.NewAddress ?? PrimaryAddress;
            }
            else if (frame.Length <= LongestCommand)
            {
                waiting.Enqueue(Reframe.Move(frame, LinkFormat.MBusLong, LinkFormat.WMBusA, address: Address));
                if (waiting.Count > MostWaiting)
                {
                    waiting.Dequeue();
                }
            }
        }
    }
}
