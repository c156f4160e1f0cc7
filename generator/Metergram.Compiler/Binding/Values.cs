using System.Globalization;
using System.Text.RegularExpressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads scalars as numbers, bytes, ranges and words, the same in every culture.</summary>
internal static class Values
{
    private const int MostDigits = 28;
    private static readonly Regex DecimalNumber = new(@"^[-+]?[0-9]+(\.[0-9]+)?\z");
    private static readonly Regex HexNumber = new(
        @"^(?:0[xX](?<digits>[0-9A-Fa-f]{1,16})|(?<digits>[0-9A-Fa-f]{1,16})h)\z"
    );
    private static readonly Regex BinaryNumber = new(@"^0b([01]{1,64})\z");
    private static readonly Regex DashedRange = new(@"^[0-9]+-[0-9]+\z");
    private static readonly Regex HexBytes = new(@"^(?:0[xX]|\$)?((?:[0-9A-Fa-f]{2})+)h?\z");

    public static List<Scalar> OneOrMore(Node node, string what) =>
        node switch
        {
            Sequence { Items.Count: 0 } => throw node.Error(Problem.InvalidValue, $"{what} is an empty list"),
            Sequence { Items.Count: > Limits.Items } => throw node.Error(
                Problem.LimitExceeded,
                $"{what} has more than {Limits.Items} values"
            ),
            Sequence list => [.. list.Items.Select(item => item.AsScalar($"each of {what}"))],
            _ => [node.AsScalar(what)],
        };

    public static bool Flag(Scalar scalar) =>
        Choice(new(scalar.Location, scalar.Text.ToLowerInvariant()), "true", "false") == "true";

    public static string Choice(Scalar scalar, params string[] words) =>
        words.Contains(scalar.Text)
            ? scalar.Text
            : throw scalar.Error(
                Problem.InvalidValue,
                $"'{scalar.Text}' is not known here; {Naming.Hint(scalar.Text, words)}"
            );

    public static bool IsNumber(Scalar scalar) => TryNumber(scalar.Text) is not null;

    public static bool IsRange(Scalar scalar) => scalar.Text.Contains("..") || DashedRange.IsMatch(scalar.Text);

    public static bool IsHex(Scalar scalar) => HexNumber.IsMatch(scalar.Text);

    public static decimal Number(Scalar scalar) =>
        TryNumber(scalar.Text)
        ?? throw scalar.Error(
            Problem.InvalidValue,
            scalar.Text switch
            {
                var text when DashedRange.IsMatch(text) =>
                    $"'{text}' is no number: where a range is meant, it is written {text.Replace("-", "..")}",
                var text when text.Contains("..") => $"'{text}' is a range, but one number is needed here",
                var text =>
                    $"'{text}' is no number: write it as 12, 0.1, 0x1F or 1Fh, with at most {MostDigits} digits",
            }
        );

    public static int Integer(Scalar scalar, int least, int most)
    {
        decimal number = Number(scalar);
        return number % 1 == 0 && number >= least && number <= most
            ? (int)number
            : throw scalar.Error(Problem.InvalidValue, $"{scalar.Text} must be a whole number from {least} to {most}");
    }

    /// <summary>A number as the bits of a field. A negative one is taken as two's complement.</summary>
    public static ulong Raw(Scalar scalar, int bits)
    {
        decimal number = Number(scalar),
            count = (decimal)(ulong.MaxValue >> (64 - bits)) + 1;
        return number % 1 == 0 && number < count && number >= -count / 2
            ? (ulong)(number < 0 ? number + count : number)
            : throw scalar.Error(
                Problem.DoesNotFit,
                $"{scalar.Text} does not fit {bits} {(bits == 1 ? "bit" : "bits")}"
            );
    }

    /// <summary>A number or a range as the bits of a field. A range from a negative number up to 0 or more has two parts.</summary>
    public static List<RawRange> RawRanges(Scalar scalar, int bits)
    {
        (Scalar? first, Scalar? last) = Ends(scalar);
        ulong allOnes = ulong.MaxValue >> (64 - bits);
        if (first is null || last is null)
        {
            throw scalar.Error(
                Problem.InvalidValue,
                $"give both ends of {scalar.Text}: an open one could be that of a number with or without a sign"
            );
        }

        Interval(scalar);
        (ulong from, ulong to) = (Raw(first, bits), Raw(last, bits));
        return Number(first) < 0 && Number(last) >= 0 ? [new(from, allOnes), new(0, to)] : [new(from, to)];
    }

    /// <summary>A byte that manuals print in hex, where a bare 72 would silently be 48h.</summary>
    public static byte HexByte(Scalar scalar)
    {
        if (IsHex(scalar))
        {
            return (byte)Raw(scalar, 8);
        }

        bool mayBeDecimal = byte.TryParse(
            scalar.Text,
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out byte counted
        );
        string advice = counted switch
        {
            _ when !mayBeDecimal || counted < 10 => "write this byte with 0x before it or h after it",
            < 100 => $"write 0x{counted} if the manual prints hex, or 0x{counted:X2} if it prints decimals",
            _ => $"as a decimal it is 0x{counted:X2}",
        };
        throw scalar.Error(Problem.InvalidValue, $"'{scalar.Text}' is not marked as hex: {advice}");
    }

    /// <summary>Bytes in hex. The message does not repeat them, as they may be a key.</summary>
    public static Seq<byte> Bytes(Scalar scalar)
    {
        List<byte> bytes = [];
        foreach (
            string word in scalar.Text.Split(
                [' ', '\t', '\r', '\n', '\u00A0', ':', '-', ',', '_', '|'],
                StringSplitOptions.RemoveEmptyEntries
            )
        )
        {
            if (word.Length > 2 * Limits.FrameBytes || bytes.Count > Limits.FrameBytes)
            {
                throw scalar.Error(Problem.LimitExceeded, $"these are more than {Limits.FrameBytes} bytes");
            }

            string digits = HexBytes.Match(word) is { Success: true } match
                ? match.Groups[1].Value
                : throw scalar.Error(
                    Problem.InvalidValue,
                    $"byte {bytes.Count}, counting from 0, is no pair of hex digits"
                );
            bytes.AddRange(
                Enumerable
                    .Range(0, digits.Length / 2)
                    .Select(index => Convert.ToByte(digits.Substring(2 * index, 2), 16))
            );
        }

        return bytes.Count > 0
            ? [.. bytes]
            : throw scalar.Error(Problem.InvalidValue, "bytes in hex are needed here, such as 0C 13");
    }

    /// <summary>The two ends of <c>a..b</c>, either of which may be left open. A single value is both.</summary>
    public static (Scalar? First, Scalar? Last) Ends(Scalar scalar)
    {
        Scalar?[] ends = Array.ConvertAll(scalar.Text.Split([".."], StringSplitOptions.None), end =>
            end.Trim() is { Length: > 0 } text ? new Scalar(scalar.Location, text) : null
        );
        return ends.Length <= 2 && ends.Any(end => end is not null)
            ? (ends[0], ends[^1])
            : throw scalar.Error(Problem.InvalidValue, $"'{scalar.Text}' is no range: write it as first..last");
    }

    /// <summary>The values and ranges that a key lists between commas.</summary>
    public static List<Scalar> Listed(Scalar key) =>
        [.. key.Text.Split(',').Select(part => new Scalar(key.Location, part.Trim()))];

    /// <summary>A range of whole numbers, whose open ends are the limits.</summary>
    public static (int Least, int Most) Span(Scalar scalar, int least, int most)
    {
        (Scalar? first, Scalar? last) = Ends(scalar);
        least = first is null ? least : Integer(first, least, most);
        return (least, last is null ? most : Integer(last, least, most));
    }

    public static Interval Interval(Scalar scalar)
    {
        (Scalar? first, Scalar? last) = Ends(scalar);
        var interval = new Interval(first is null ? null : Number(first), last is null ? null : Number(last));
        return interval.Least > interval.Most
            ? throw scalar.Error(Problem.InvalidValue, $"the range {scalar.Text} is empty: put its lower end first")
            : interval;
    }

    private static decimal? TryNumber(string text)
    {
        if (text.Length > 80)
        {
            return null;
        }

        if (HexNumber.Match(text) is { Success: true } hex)
        {
            return Convert.ToUInt64(hex.Groups["digits"].Value, 16);
        }

        if (BinaryNumber.Match(text) is { Success: true } binary)
        {
            return Convert.ToUInt64(binary.Groups[1].Value, 2);
        }

        bool isDecimal = DecimalNumber.IsMatch(text) && text.Count(char.IsDigit) <= MostDigits;
        return isDecimal ? decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture) : null;
    }
}
