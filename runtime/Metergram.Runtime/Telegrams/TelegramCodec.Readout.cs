using Metergram.Transport;

namespace Metergram;

// A wired meter may spread its records over several telegrams.
public static partial class TelegramCodec
{
    /// <summary>
    /// Decodes the telegrams of one readout as one value, whichever of them has each record. If the last announces more, or
    /// only one of them could be used, the header has the warning <see cref="DecodeWarnings.FieldInDoubt"/>.
    /// </summary>
    /// <param name="frames">At least one frame, in the order in which they came.</param>
    /// <param name="options">Keys and the link format.</param>
    /// <param name="telegram">The values, under the first telegram's header.</param>
    /// <param name="error">Why the readout was refused.</param>
    public static bool TryDecodeReadout<T>(
        IReadOnlyList<byte[]> frames,
        in DecodeOptions options,
        out T telegram,
        out DecodeError error
    )
        where T : struct, ITelegram<T>
    {
        var readout = new Readout(frames, T.Schema.Knowledge, options);
        int index = FirstThatFits(frames, options, out T alone, out error);
        bool fitsAlone = index >= 0;
        telegram = alone;
        if (!T.Schema.Shape.HasRecords)
        {
            return fitsAlone;
        }

        if (readout.Error.Code != DecodeErrorCode.None)
        {
            // The fault of one frame alone is told by its own reader, with its place.
            error = fitsAlone || frames.Count == 1 ? error : readout.Error;
            telegram = fitsAlone && frames.Count > 1 ? InDoubt(alone) : alone;
            return fitsAlone;
        }

        bool isRead = fitsAlone;
        if (frames.Count > 1)
        {
            bool fitsJoined = TryRead(
                readout.Join(options, Math.Max(index, 0)),
                out T joined,
                out _,
                out DecodeError joinedError
            );
            isRead |= fitsJoined;
            error = isRead ? default : joinedError;
            telegram = fitsAlone ? Better(alone, isFirst: index == 0, fitsJoined ? joined : null) : joined;
        }

        telegram = isRead && readout.IsUnfinished ? InDoubt(telegram) : telegram;
        return isRead;
    }

    /// <inheritdoc cref="TryDecodeReadout"/>
    /// <exception cref="TelegramException">A frame is damaged or cannot be decrypted, or the readout is another telegram.</exception>
    public static T DecodeReadout<T>(IReadOnlyList<byte[]> frames, in DecodeOptions options = default)
        where T : struct, ITelegram<T> =>
        TryDecodeReadout(frames, options, out T telegram, out DecodeError error)
            ? telegram
            : throw new TelegramException(error);

    // A definition may describe just one telegram of the readout. The others then add to its values, and never replace them.
    private static T Better<T>(in T alone, bool isFirst, T? joined)
        where T : struct, ITelegram<T>
    {
        if (joined is not { } whole)
        {
            return InDoubt(alone);
        }

        bool earlierOneMayHaveWon = !isFirst && whole.Header.Warnings.HasFlag(DecodeWarnings.RepeatedRecord);
        return earlierOneMayHaveWon || whole.HasSameValues(alone) ? alone : whole;
    }

    /// <summary>How many whole telegrams come before the first that is a <typeparamref name="T"/> by itself, or -1.</summary>
    private static int FirstThatFits<T>(
        IReadOnlyList<byte[]> frames,
        in DecodeOptions options,
        out T telegram,
        out DecodeError error
    )
        where T : struct, ITelegram<T>
    {
        DecodeOptions joining = options with { Fragments = new() };
        DecodeError? firstError = null;
        int before = 0;
        telegram = default;
        error = default;
        foreach (byte[] frame in frames)
        {
            if (TryDecode(frame, joining, out telegram, out error))
            {
                return before;
            }

            if (error.Code != DecodeErrorCode.MoreFragments)
            {
                firstError ??= error;
                before++;
            }
        }

        error = firstError ?? error;
        return -1;
    }

    private static T InDoubt<T>(T telegram)
        where T : struct, ITelegram<T> =>
        telegram.WithHeader(telegram.Header with { Warnings = telegram.Header.Warnings | DecodeWarnings.FieldInDoubt });
}
