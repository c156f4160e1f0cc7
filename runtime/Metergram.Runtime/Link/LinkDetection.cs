using System.Diagnostics.CodeAnalysis;
using Metergram.Wire;

namespace Metergram;

/// <summary>Tells which of several link formats a frame has.</summary>
internal static class LinkDetection
{
    // Three fixed bytes, or as many of CRC, are taken for no accident.
    private const int Convincing = 3;

    /// <summary>Takes the formats with a checksum first: one without would accept their frames too.</summary>
    public static LinkFormat[] Ordered(IEnumerable<LinkFormat> formats) =>
        [
            .. formats
                .Distinct()
                .OrderBy(format => format.Has(LinkTraits.Unframed))
                .ThenBy(format => !format.Has(LinkTraits.Checksum)),
        ];

    public static bool TryUnwrap(
        LinkFormat[] formats,
        ReadOnlySpan<byte> frame,
        Span<byte> scratch,
        [NotNullWhen(true)] out LinkFormat? format,
        out LinkFrame link,
        out DecodeError error,
        FormatBSenders? senders = null
    )
    {
        for (int i = 0; i < formats.Length; i++)
        {
            format = formats[i];
            if (
                !format.CannotStart(frame)
                && format.TryUnwrap(frame, scratch, out link, out error)
                && (format.Has(LinkTraits.Checksum) || !IsDamagedFrameOf(formats.AsSpan(0, i), frame))
            )
            {
                if (senders?.ShowsDamage(format, frame) != true)
                {
                    return true;
                }

                // It has failed as format B already, and does so again for the error.
                format = LinkFormat.WMBusB;
                return format.TryUnwrap(frame, scratch, out link, out error);
            }
        }

        link = default;
        if (DlmsFrames.Refusal(frame) is { } dlms)
        {
            (format, error) = (null, dlms);
            return false;
        }

        format = Likeliest(formats, frame);
        error = new(DecodeErrorCode.Framing, 0, "the bytes are no frame of a known format", "frame");
        if (format is not null)
        {
            format.TryUnwrap(frame, scratch, out _, out error);
        }

        return false;
    }

    /// <summary>Whether the bytes start as a frame of this format does, beyond accident.</summary>
    public static bool IsRecognised(LinkFormat format, ReadOnlySpan<byte> frame) =>
        Evidence(format, frame) >= Convincing;

    private static bool IsDamagedFrameOf(ReadOnlySpan<LinkFormat> formats, ReadOnlySpan<byte> frame)
    {
        foreach (LinkFormat format in formats)
        {
            if (!format.CannotStart(frame) && IsRecognised(format, frame))
            {
                return true;
            }
        }

        return false;
    }

    private static int Evidence(LinkFormat format, ReadOnlySpan<byte> frame)
    {
        if (format.Blocks is not null)
        {
            (int count, bool all) = format.Blocks.LeadingBlocksThatHold(frame);
            return all ? Convincing : count;
        }

        return
            format.TryMeasure(frame, out _, out DecodeError error)
            || error.Code == DecodeErrorCode.Truncated
            || (format.Has(LinkTraits.Sml) && error.Offset >= format.FixedBytes)
            ? Math.Min(format.FixedBytes, frame.Length)
            : 0;
    }

    // The format whose error will tell the user most: recognised by its start, else of the right length, else the plainest.
    private static LinkFormat? Likeliest(LinkFormat[] formats, ReadOnlySpan<byte> frame)
    {
        LinkFormat? best = null;
        int bestScore = -1;
        foreach (LinkFormat format in formats)
        {
            int evidence = Evidence(format, frame);
            bool measured =
                format.TryMeasure(frame, out int length, out DecodeError error)
                || error.Code == DecodeErrorCode.Truncated;
            int score =
                evidence >= Convincing ? 100 + evidence
                : !measured ? 0
                : length == frame.Length ? 50 + evidence
                : format.Has(LinkTraits.Checksum) ? 1 + (2 * evidence)
                : 2;
            if (score > bestScore)
            {
                (best, bestScore) = (format, score);
            }
        }

        return best;
    }
}
