using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Metergram.Tool.Input;

/// <summary>Tells from an input's first bytes whether it is text, and in which encoding.</summary>
internal static class Content
{
    private const int Sample = 4096;
    private const int Windows1252 = 1252;

    // Text has at most one control character in this many bytes.
    private const int BytesPerStrayControl = 32;

    // Not among them: NUL, which UTF-16 is full of; white space; the end mark of DOS; and the escape of a coloured log.
    private static readonly SearchValues<byte> Controls = SearchValues.Create([
        .. Enumerable
            .Range(1, 31)
            .Where(code => code is not ((>= 9 and <= 13) or 0x1A or 0x1B))
            .Select(code => (byte)code),
    ]);

    /// <summary>Waits for enough bytes to judge, which on a live stream is its first line or its first binary bytes.</summary>
    public static void AwaitSample(ByteWindow window)
    {
        while (!IsTelling(window.Span) && window.Fill()) { }
    }

    /// <summary>Whether the input is a binary capture. A stray control character does not make one of a log.</summary>
    public static bool IsBinary(ByteWindow window, ReadOnlySpan<LinkFormat> formats)
    {
        ReadOnlySpan<byte> sample = window.Span[..Math.Min(window.Span.Length, Sample)];
        int controls = sample.CountAny(Controls) + sample.Count((byte)0);
        if (controls == 0 || WideEncoding(sample) is not null)
        {
            return false;
        }

        // A dump's column of text may look like the start of a frame.
        bool isMostlyText = controls <= sample.Length / BytesPerStrayControl;
        if (isMostlyText && HasHexLine(sample))
        {
            return false;
        }

        for (int start = 0; start < sample.Length; start++)
        {
            foreach (LinkFormat format in formats)
            {
                if (StartsFrame(format, sample[start..]))
                {
                    return true;
                }
            }
        }

        return !isMostlyText && !HasHexLine(sample);
    }

    /// <summary>The input as UTF-8 or Windows-1252, which <see cref="Decode"/> tells apart line by line.</summary>
    public static ByteWindow AsText(ByteWindow window) =>
        WideEncoding(window.Span) is { } encoding ? window.ToUtf8(encoding) : window;

    public static string Decode(ReadOnlySpan<byte> line) =>
        (Utf8.IsValid(line) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!).GetString(
            line
        );

    private static bool StartsFrame(LinkFormat format, ReadOnlySpan<byte> bytes) =>
        format.Blocks is null
            ? LinkDetection.IsRecognised(format, bytes)
            : format.Blocks.LeadingBlocksThatHold(bytes).Count > 1;

    private static bool IsTelling(ReadOnlySpan<byte> sample) =>
        sample.Length >= Sample
        || (sample.Length >= 4 && sample.ContainsAny(Controls))
        || (sample.Length >= (Ascii.IsValid(sample) ? 3 : 24) && sample.ContainsAny((byte)'\n', (byte)'\r'));

    // A serial log may open with the garbage of a wrong baud rate.
    private static bool HasHexLine(ReadOnlySpan<byte> sample) => HexText.HasLongRun(Encoding.Latin1.GetString(sample));

    private static Encoding? WideEncoding(ReadOnlySpan<byte> sample) =>
        sample switch
        {
            [0xFF, 0xFE, 0, 0, not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] when IsWide(sample[2..], 1, tenths: 5) => Encoding.Unicode,
            [0xFE, 0xFF, ..] when IsWide(sample[2..], 0, tenths: 5) => Encoding.BigEndianUnicode,
            _ when IsWide(sample, 1, tenths: 9) => Encoding.Unicode,
            _ when IsWide(sample, 0, tenths: 9) => Encoding.BigEndianUnicode,
            _ => null,
        };

    // Whether so many tenths of the pairs of bytes are Latin characters in UTF-16.
    private static bool IsWide(ReadOnlySpan<byte> sample, int high, int tenths)
    {
        int pairs = Math.Min(sample.Length, Sample) / 2,
            latin = 0;
        for (int at = 0; at < 2 * pairs; at += 2)
        {
            if (sample[at + high] == 0 && sample[at + 1 - high] is (>= (byte)'\t' and <= (byte)'\r') or >= (byte)' ')
            {
                latin++;
            }
        }

        return 10 * latin >= tenths * pairs;
    }
}
