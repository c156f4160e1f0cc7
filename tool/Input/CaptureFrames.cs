using Metergram.Wire;

namespace Metergram.Tool.Input;

/// <summary>The frames of a binary capture, damaged ones included, without the noise between them.</summary>
internal static class CaptureFrames
{
    // L, C and the meter's address.
    private const int RadioHeaderLength = 10;
    private const byte WithoutFlowBits = 0xCF;

    public static IEnumerable<InputFrame> Read(ByteWindow window, Source source, Settings settings, Terminal terminal)
    {
        // A format without a checksum finds frames in any noise, so it is searched for only when it is the only one.
        LinkFormat[] formats = settings.Formats;
        LinkFormat[] sought =
            formats.Length == 1
                ? Array.FindAll(formats, format => !format.Has(LinkTraits.Unframed))
                : Array.FindAll(formats, format => format.Has(LinkTraits.Checksum));
        List<byte> opening = [];
        long covered = 0,
            noise = 0;
        while (!window.Span.IsEmpty || window.Fill())
        {
            ScanResult next = FrameScanner.Next(window.Span, sought, window.HasEnded);
            ReadOnlyMemory<byte> frame = window.Memory.Slice(next.Skipped, next.Length);
            long offset = window.Position + next.Skipped;
            bool isChance = next.Format == LinkFormat.WMBusB && formats.Length > 1 && !HasRadioHeader(frame.Span);
            int consumed = isChance ? next.Skipped + 1 : next.Consumed;
            opening.AddRange(window.Span[..Math.Min(consumed, LinkFormat.LongestFrame + 1 - opening.Count)]);
            window.Consume(consumed);
            if (next.Format is null)
            {
                window.Fill();
            }
            else if (!isChance)
            {
                noise += Math.Max(0, offset - covered);
                covered = Math.Max(covered, offset + next.Length);
                yield return new(frame, new(source.Name, null, offset), Format: next.Format);
            }
        }

        noise += window.Position - covered;
        if (covered == 0 && noise > 0)
        {
            yield return WithoutChecksum([.. opening], noise, formats, new(source.Name, null, 0));
        }
        else if (noise > 0)
        {
            string file = source.Name is null ? "" : $"{source.Name}: ";
            terminal.Complain($"{file}{noise} {(noise == 1 ? "byte" : "bytes")} outside any frame passed over");
        }
    }

    // A capture in which nothing was found is one frame, or an error.
    private static InputFrame WithoutChecksum(byte[] opening, long length, LinkFormat[] formats, Origin origin)
    {
        if (IsOneFrame(opening, formats) || DlmsFrames.IsWhole(opening))
        {
            return new(opening, origin);
        }

        if (DlmsSearch.Refusal(opening, origin) is { } refusal)
        {
            return refusal;
        }

        string hint = UnknownBytes.Recognise(opening) is { } what
            ? $"they look like {what}"
            : "--frame names a format that has none";
        return new(default, origin, $"the {length} bytes are no text, and hold no frame with a checksum: {hint}");
    }

    private static bool IsOneFrame(byte[] bytes, LinkFormat[] formats) =>
        bytes.Length <= LinkFormat.LongestFrame
        && LinkDetection.TryUnwrap(formats, bytes, new byte[Envelope.ScratchLength], out _, out _, out _);

    // Format B has only its CRC to be known by, which holds by chance once in 64 KiB of noise: so ask for a C field and a manufacturer too.
    private static bool HasRadioHeader(ReadOnlySpan<byte> frame) =>
        frame.Length >= RadioHeaderLength
        && (frame[1] & WithoutFlowBits)
            is 0x00
                or 0x01
                or 0x06
                or 0x08
                or 0x40
                or 0x43
                or 0x44
                or 0x46
                or 0x47
                or 0x48
                or 0x4A
                or 0x4B
        && MeterAddress.ReadManufacturerFirst(frame[2..]).Manufacturer.ToString().Length == 3;
}
