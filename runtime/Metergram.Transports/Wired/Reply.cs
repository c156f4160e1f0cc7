using Metergram.Records;

namespace Metergram.Transports;

/// <summary>What the master needs to know of a meter's long frame.</summary>
/// <param name="Frame">All of it.</param>
/// <param name="Header">Its headers, which can be read without a key.</param>
/// <param name="Body">Its plain body or, where that cannot be had, the frame.</param>
/// <param name="MoreFollows">Whether its records end in DIF 1F, or it is a fragment.</param>
/// <param name="IsFragment">Whether it is a part of a message, and not the last.</param>
internal sealed record Reply(byte[] Frame, TelegramHeader Header, byte[] Body, bool MoreFollows, bool IsFragment)
{
    /// <param name="frame">The long frame.</param>
    /// <param name="keys">The keys, without which DIF 1F cannot be seen in an encrypted reply.</param>
    /// <param name="before">The replies of this readout so far. The frame may go on with their last fragments.</param>
    public static Reply Of(byte[] frame, DecodeOptions keys, IReadOnlyList<Reply> before)
    {
        // With a state of its own, a stray frame that is only looked at cannot spoil the message.
        DecodeOptions options = keys with { Frame = LinkFormat.MBusLong, AllowPlain = true, Fragments = new() };
        byte[] scratch = new byte[Envelope.ScratchLength];
        foreach (Reply fragment in before.TakeLast(FragmentsAtEnd(before)))
        {
            Envelope.TryOpen(fragment.Frame, options, scratch, out _, out _);
        }

        bool opened = Envelope.TryOpen(frame, options, scratch, out Envelope envelope, out DecodeError error);
        var records = new RecordReader(opened && envelope.Kind == BodyKind.Records ? envelope.Body : default);
        while (records.Read(out _)) { }

        bool isFragment = error.Code == DecodeErrorCode.MoreFragments;
        byte[] body = opened ? envelope.Body.ToArray() : frame;
        return new(frame, envelope.Header, body, isFragment || records.MoreRecordsFollow, isFragment);
    }

    public static int FragmentsAtEnd(IReadOnlyList<Reply> replies)
    {
        int count = 0;
        while (count < replies.Count && replies[^(count + 1)].IsFragment)
        {
            count++;
        }

        return count;
    }

    public bool Repeats(Reply other) => Body.SequenceEqual(other.Body) || Frame.SequenceEqual(other.Frame);

    /// <summary>Whether the sender can be the meter that was asked. Fixed data gives the id, but no make or version.</summary>
    public bool MayBeFrom(BusAddress address, bool anyPrimary)
    {
        if (address.Secondary is not { } pattern)
        {
            bool namesOneMeter = address != BusAddress.Any && address != BusAddress.Selected;
            return anyPrimary || !namesOneMeter || Header.PrimaryAddress == address.Primary;
        }

        if (Header.Address is not { } sender)
        {
            return true;
        }

        return sender.Manufacturer == default ? new BusAddress(pattern.Id).Matches(sender) : address.Matches(sender);
    }

    public string Sender =>
        Header.Address is { } meter
            ? $"meter {meter.Id} at address {Header.PrimaryAddress}"
            : $"address {Header.PrimaryAddress}";
}
