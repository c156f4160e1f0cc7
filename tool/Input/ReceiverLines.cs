using System.Globalization;
using System.Text.RegularExpressions;

namespace Metergram.Tool.Input;

/// <summary>The lines that radio receivers print.</summary>
internal static partial class ReceiverLines
{
    /// <summary>How rtl_433 names the protocol, among the many that it receives.</summary>
    public const string Rtl433Model = "Wireless-MBus";

    // The bytes of a format B frame that its first CRC covers.
    private const int FirstBlockOfB = 126;

    // The link layer's header and its CRC.
    private const int ShortestFrame = 12;

    /// <summary>The frames of a line. It has several where a paste has lost its line ends.</summary>
    public static List<InputFrame> Read(string line, int start, Origin origin)
    {
        List<InputFrame> frames = [.. Logged(line, origin), .. RtlWmbus(line, origin)];
        return frames.Count == 0 && Cul(line, start, origin) is { } frame ? [frame] : frames;
    }

    /// <summary>A frame from the <c>data</c> of rtl_433, whose versions each leave the L field and the CRCs in another state.</summary>
    public static InputFrame Rtl433(string data, Origin origin)
    {
        if (HexText.Parse(data, 0, out byte[] bytes) is { } fault)
        {
            return new(default, origin, $"in rtl_433's data, {fault}");
        }

        int excess = bytes.Length < ShortestFrame ? 0 : bytes.Length - 1 - bytes[0];
        if (excess == 4)
        {
            // Format A up to version 23: L is two too small, and the last block's CRC is left on.
            bytes[0] += 2;
            return new(bytes.AsMemory(..^2), origin, Format: LinkFormat.WMBusNoCrc);
        }

        if (excess is -2 or -4 && bytes.Length > FirstBlockOfB)
        {
            return new(
                default,
                origin,
                "rtl_433 garbles the end of a format B frame of more than 128 bytes, so its values are not known"
            );
        }

        if (excess == -2)
        {
            // Format B in version 24: the CRC is gone, but L still counts it.
            bytes[0] -= 2;
        }

        return new(bytes, origin);
    }

    public static decimal? Number(string? text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;

    // wmbusmeters: telegram=|HEX|+5, with marks between the layers. The number counts the seconds since it started.
    private static IEnumerable<InputFrame> Logged(string line, Origin origin)
    {
        for (Match mark = LogMark().Match(line); mark.Success; mark = mark.NextMatch())
        {
            // The telegram ends at the first bar that no more hex follows.
            int start = mark.Index + mark.Length;
            int limit = mark.NextMatch() is { Success: true } next ? next.Index : line.Length;
            Match closing = ClosingBar().Match(line, start, limit - start);
            int end = closing.Success ? closing.Index : line.LastIndexOf('|', limit - 1);
            ReadOnlySpan<char> upToEnd = line.AsSpan(..Math.Max(start, end));
            string? fault = HexText.Parse(upToEnd, start, out byte[] bytes, hasComments: false);
            fault ??= bytes.Length == 0 ? "the telegram is empty, or lacks its closing |" : null;
            yield return new(bytes, origin, fault);
        }
    }

    private static IEnumerable<InputFrame> RtlWmbus(string line, Origin origin)
    {
        if (!line.Contains(";0x", StringComparison.Ordinal))
        {
            yield break;
        }

        foreach (GroupCollection columns in RtlWmbusColumns().Matches(line).Select(match => match.Groups))
        {
            Origin heard = origin with
            {
                Reception = new(columns["time"].Value, Number(columns["rssi"].Value), columns["device"].Value),
            };
            if (columns["verdicts"].Value != "1;1")
            {
                yield return new(default, heard, "rtl_wmbus says that the frame came damaged");
                continue;
            }

            foreach (Capture hex in columns["hex"].Captures)
            {
                string? fault = HexText.Parse(line.AsSpan(0, hex.Index + hex.Length), hex.Index, out byte[] bytes);
                yield return new(bytes, heard, fault, LinkFormat.WMBusNoCrc);
            }
        }
    }

    // b and a frame of format A, or bY and one of format B. Without the Y, only the odd count of digits tells it from hex.
    private static InputFrame? Cul(string line, int start, Origin origin)
    {
        if (line.AsSpan(start) is not ['b', .. var hex])
        {
            return null;
        }

        bool isB = hex.StartsWith('Y');
        hex = isB ? hex[1..] : hex;
        if (
            hex.Length < 2 * ShortestFrame
            || (!isB && (hex.Length % 2 != 0 || !line[^hex.Length..].All(char.IsAsciiHexDigit)))
        )
        {
            return null;
        }

        LinkFormat format = isB ? LinkFormat.WMBusB : LinkFormat.WMBusA;
        string? fault = HexText.Parse(line, line.Length - hex.Length, out byte[] bytes);
        if (!format.TryMeasure(bytes, out int length, out _) || bytes.Length != length + 2)
        {
            return new(bytes, origin, fault, format);
        }

        // Link quality and signal strength follow, as the CC1101 gives them: half decibels above -74 dBm.
        decimal rssi = ((sbyte)bytes[^1] / 2m) - 74;
        Reception reception = (origin.Reception ?? new()) with { Rssi = rssi };
        return new(bytes.AsMemory(0, length), origin with { Reception = reception }, Format: format);
    }

    // A sentence about such lines has dots or a word between the bars.
    [GeneratedRegex(@"telegram=\|(?![^0-9|]+\|)")]
    private static partial Regex LogMark();

    [GeneratedRegex(@"(?<=[0-9A-Fa-f_|])\|(?![0-9A-Fa-f_|#]|\s+[0-9A-Fa-f]{2}[0-9A-Fa-f_\s]*\|)")]
    private static partial Regex ClosingBar();

    [GeneratedRegex(
        @"\b[CST]1;(?<verdicts>[01];[01]);(?<time>[^;]*);(?<rssi>[^;]*);[^;]*;(?<device>[^;]*)(?:;(?<hex>0x[0-9A-Za-z]*))+"
    )]
    private static partial Regex RtlWmbusColumns();
}
