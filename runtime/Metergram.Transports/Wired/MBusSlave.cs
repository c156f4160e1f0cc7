using Metergram.MBus;

namespace Metergram.Transports;

/// <summary>The link layer of a wired meter whose reply is one telegram, so that it can ignore the frame count bit.</summary>
public abstract class MBusSlave(MeterAddress address, byte? primaryAddress)
{
    private bool selected;

    /// <summary>The secondary address.</summary>
    public MeterAddress Address { get; protected set; } = address;

    /// <summary>Null for a meter that is only reached by its secondary address.</summary>
    public byte? PrimaryAddress { get; protected set; } =
        primaryAddress is null or <= BusAddress.HighestPrimary
            ? primaryAddress
            : throw new ArgumentOutOfRangeException(
                nameof(primaryAddress),
                primaryAddress,
                "A meter's primary address is 0 to 250."
            );

    /// <summary>The rate that the meter has been set to. While it is null, the meter hears any.</summary>
    public int? BaudRate { get; protected set; }

    /// <summary>Held during <see cref="Reply"/> and <see cref="Obey"/>. Hold it to change what they use.</summary>
    protected Lock Gate { get; } = new();

    internal byte[]? Hear(ReceivedFrame frame, LinkFields fields)
    {
        lock (Gate)
        {
            bool toSelected = fields.PrimaryAddress == BusAddress.SelectedPrimary;
            bool toAll = fields.PrimaryAddress == BusAddress.Broadcast.Primary;
            if (toSelected && Select.TryDecode(frame.Bytes, out Select selection, out _))
            {
                selected = new BusAddress(selection.Meter).Matches(Address);
                return selected ? new Acknowledge().ToArray() : null;
            }

            bool toThis = toSelected
                ? selected
                : fields.PrimaryAddress == BusAddress.Any.Primary || fields.PrimaryAddress == PrimaryAddress;
            if (!toThis && !toAll)
            {
                return null;
            }

            if (Request.TryDecode(frame.Bytes, out _, out _))
            {
                return toAll ? null : Reply();
            }

            if (frame.Format == LinkFormat.MBusLong)
            {
                Obey(frame.Bytes);
            }
            else if (toSelected && Reset.TryDecode(frame.Bytes, out _, out _))
            {
                selected = false;
            }

            return toAll ? null : new Acknowledge().ToArray();
        }
    }

    /// <summary>The long frame that answers REQ_UD2.</summary>
    protected abstract byte[] Reply();

    /// <summary>Acts on a long frame from the master. It is acknowledged whether or not the meter knows it.</summary>
    protected virtual void Obey(ReadOnlySpan<byte> frame) { }
}
