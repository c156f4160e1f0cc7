using Metergram.Transport;

namespace Metergram;

// A wired meter may spread its records over several telegrams.
public sealed partial class TelegramCatalog
{
    /// <summary>Decodes the telegrams of one readout as one result, which has all their records under the first one's headers.</summary>
    /// <param name="frames">At least one frame, in the order in which they came.</param>
    /// <param name="options">Keys and the link format.</param>
    public DecodedFrame DecodeReadout(IReadOnlyList<byte[]> frames, in DecodeOptions options = default)
    {
        var readout = new Readout(frames, knowledge, options);
        DecodedFrame decoded = frames is [var only] ? Decode(only, options) : DecodeJoined(readout, options);
        if (decoded.Ok && readout.IsUnfinished)
        {
            decoded.Warn("the last telegram announces another, so values may be missing");
        }

        if (decoded.Ok && readout.HasSeveralTails)
        {
            decoded.Warn("several telegrams of the readout end in manufacturer's data, and only the first's is kept");
        }

        return decoded;
    }

    private DecodedFrame DecodeJoined(Readout readout, in DecodeOptions options)
    {
        if (readout.Error.Code != DecodeErrorCode.None)
        {
            return new(readout.FaultyHeader) { Error = readout.Error };
        }

        Envelope envelope = readout.Join(options);
        DecodedFrame decoded = chooser.Read(ref envelope, options.Port);
        decoded.HoldsSecrets = decoded.Telegram?.Definition.Shape.HasSecrets ?? MayHoldSecrets(envelope.Header);
        return decoded;
    }
}
