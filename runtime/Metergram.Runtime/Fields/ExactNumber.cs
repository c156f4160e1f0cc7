using System.Globalization;

namespace Metergram;

/// <summary>Reads numbers in decimal or as <c>0x1F</c>, refusing those that a decimal would round.</summary>
internal static class ExactNumber
{
    public static bool TryParse(ReadOnlySpan<char> text, out decimal number)
    {
        if (text.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
        {
            bool parsed = ulong.TryParse(
                text[2..],
                NumberStyles.AllowHexSpecifier,
                CultureInfo.InvariantCulture,
                out ulong whole
            );
            number = whole;
            return parsed;
        }

        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number)
            && Digits(text) == Digits(number.ToString(CultureInfo.InvariantCulture));
    }

    private static string Digits(ReadOnlySpan<char> text)
    {
        int exponent = text.IndexOfAny('e', 'E');
        return string.Concat((exponent < 0 ? text : text[..exponent]).ToArray().Where(char.IsAsciiDigit)).Trim('0');
    }
}
