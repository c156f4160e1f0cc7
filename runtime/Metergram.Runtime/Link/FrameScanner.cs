using Metergram.Transport;

namespace Metergram;

/// <summary>What comes next in a stream of bytes. Go on after <see cref="Consumed"/> of them.</summary>
/// <param name="Skipped">The noise before it.</param>
/// <param name="Length">The frame's bytes, as far as they can be told. 0 where more bytes are needed.</param>
/// <param name="Format">The frame's format, or null where more bytes are needed.</param>
/// <param name="Error">Why the frame is damaged, if it is.</param>
public readonly record struct ScanResult(int Skipped, int Length, LinkFormat? Format, DecodeError Error)
{
    public bool IsDamaged => Error.Code != DecodeErrorCode.None;

    /// <summary>Only a damaged frame's first byte counts, as a good frame may start inside it.</summary>
    public int Consumed => Skipped + (IsDamaged ? 1 : Length);
}

/// <summary>Finds frames in a stream of bytes that has noise between them.</summary>
public static class FrameScanner
{
    /// <param name="bytes">What has come and is not consumed. Less than <see cref="LinkFormat.LongestFrame"/> is ever left waiting.</param>
    /// <param name="formats">The formats to look for. One without a checksum or fixed bytes finds frames in any noise.</param>
    /// <param name="isFinal">Whether no more bytes will come, so that a frame that is not whole is cut off.</param>
    public static ScanResult Next(ReadOnlySpan<byte> bytes, ReadOnlySpan<LinkFormat> formats, bool isFinal)
    {
        Span<byte> scratch = stackalloc byte[Scratch.For(bytes)];
        for (int start = 0; start < bytes.Length; start++)
        {
            ReadOnlySpan<byte> rest = bytes[start..];
            ScanResult damaged = default;
            bool waits = false;
            foreach (LinkFormat format in formats)
            {
                bool measured = format.TryMeasure(rest, out int length, out DecodeError error);

                // A frame that breaks off is taken up to the sequence that shows it, so that decoding it gives the same error.
                length = Math.Min(measured ? length : error.Offset + format.FixedBytes + 1, rest.Length);
                if (measured && format.TryUnwrap(rest[..length], scratch, out _, out error))
                {
                    return new(start, length, format, default);
                }

                waits |= error.Code == DecodeErrorCode.Truncated && !isFinal;
                if (!damaged.IsDamaged && LinkDetection.IsRecognised(format, rest))
                {
                    damaged = new(start, length, format, error);
                }
            }

            if (waits || damaged.IsDamaged)
            {
                return waits ? new(start, 0, null, default) : damaged;
            }
        }

        return new(bytes.Length, 0, null, default);
    }
}
