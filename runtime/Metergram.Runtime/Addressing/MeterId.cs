using System.Globalization;
using Metergram.Wire;

namespace Metergram;

/// <summary>The eight digits that identify a meter. Some meters use hex digits, and in a selection F is a wildcard.</summary>
/// <param name="Digits">The digits, four bits each: <c>0x12345678</c> is the meter labelled 12345678.</param>
public readonly record struct MeterId(uint Digits)
{
    /// <summary>The id that is written as this decimal number.</summary>
    public static MeterId FromNumber(int number)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(number);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(number, 99_999_999);
        return new((uint)Bcd.Pack((ulong)number));
    }

    /// <summary>Reads up to eight digits. Leading zeros may be left out.</summary>
    public static MeterId Parse(ReadOnlySpan<char> text) =>
        TryParse(text, out MeterId id)
            ? id
            : throw new FormatException("A meter id is up to eight digits, such as 12345678.");

    public static bool TryParse(ReadOnlySpan<char> text, out MeterId id)
    {
        uint digits = 0;
        bool parsed =
            text.Length <= 8
            && uint.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out digits);
        id = new(digits);
        return parsed;
    }

    public override string ToString() => Digits.ToString("X8", CultureInfo.InvariantCulture);
}
