using Metergram.Transport;
using Metergram.Wire;

namespace Metergram;

/// <summary>What can still be told of a frame that its link format refused.</summary>
internal static class DamagedFrames
{
    private const int AddressOffset = 2;
    private const int CiOffset = 10;
    private const byte WiredStart = 0x68;

    /// <summary>
    /// The sender of a radio frame, where its first block's CRC holds, where it has been heard before or, without CRCs, where
    /// each of its parts is plausible.
    /// </summary>
    public static MeterAddress? Sender(LinkFormat? format, ReadOnlySpan<byte> frame, FormatBSenders? senders)
    {
        return ShowsSender(format, frame, senders) ? MeterAddress.ReadManufacturerFirst(frame[AddressOffset..]) : null;
    }

    private static bool ShowsSender(LinkFormat? format, ReadOnlySpan<byte> frame, FormatBSenders? senders)
    {
        if (format == LinkFormat.WMBusA)
        {
            return format.Blocks!.LeadingBlocksThatHold(frame).Count > 0;
        }

        if (format == LinkFormat.WMBusB)
        {
            return senders?.Knows(frame) == true;
        }

        return format == LinkFormat.WMBusNoCrc
            && frame.Length > CiOffset
            && !StartsLikeWired(frame)
            && StartsLikeRadio(frame);
    }

    // 68 L L 68 with one of those bytes changed or lost.
    private static bool StartsLikeWired(ReadOnlySpan<byte> frame) =>
        (frame[0] == WiredStart && (frame[1] == frame[2] || frame[2] == WiredStart || frame[3] == WiredStart))
        || (frame[1] == frame[2] && frame[3] == WiredStart)
        || (frame[0] == frame[1] && frame[2] == WiredStart);

    // A C field with which meters send on their own, three letters, eight decimal digits and a CI field that has a meaning.
    private static bool StartsLikeRadio(ReadOnlySpan<byte> frame)
    {
        MeterAddress address = MeterAddress.ReadManufacturerFirst(frame[AddressOffset..]);
        CiField ci = CiField.Of(CodedCi.Ordinary(frame[CiOffset], radio: true).Ci);
        return frame[1] is 0x44 or 0x46 or 0x47 or 0x48
            && address.Manufacturer.SpellsLetters
            && Bcd.Read(address.Id.Digits).HasValue
            && !ci.TowardsMeter
            && (ci.IsLayer || ci.Body != BodyKind.Unsupported);
    }
}
