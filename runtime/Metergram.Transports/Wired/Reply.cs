using Metergram.Records;

namespace Metergram.Transports;

/// <summary>What the master needs to know of a meter's long frame.</summary>
/// <param name="Frame">All of it.</param>
/// <param name="Header">Its headers, which can be read without a key.</param>
/// <param name="Body">Its plain body or, where that cannot be had, the frame.</param>
/// <param name="MoreFollows">Whether its records end in DIF 1F.</param>
internal sealed record Reply(byte[] Frame, TelegramHeader Header, byte[] Body, bool MoreFollows)
{
    public static Reply Of(byte[] frame, DecodeOptions keys)
    {
        DecodeOptions options = keys with { Frame = LinkFormat.MBusLong, AllowPlain = true };
        bool opened = Envelope.TryOpen(frame, options, new byte[Envelope.ScratchLength], out Envelope envelope, out _);
        var records = new RecordReader(opened && envelope.Kind == BodyKind.Records ? envelope.Body : default);
        while (records.Read(out _)) { }

        return new(frame, envelope.Header, opened ? envelope.Body.ToArray() : frame, records.MoreRecordsFollow);
    }

    /// <summary>Whether the sender can be the meter that was asked. Fixed data gives the id, but no make or version.</summary>
    public bool MayBeFrom(BusAddress address)
    {
        if (address.Secondary is not { } pattern)
        {
            return address == BusAddress.Any || Header.PrimaryAddress == address.Primary;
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
