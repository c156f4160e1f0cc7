using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;
using Metergram.Json;
using Metergram.Wire;

namespace Metergram;

/// <summary>The eight digits that identify a meter. Some meters use hex digits, and in a selection F is a wildcard.</summary>
/// <param name="Digits">
/// The digits, four bits each: <c>0x12345678</c> is the meter labelled 12345678. For the plain number 12345678, call
/// <see cref="FromNumber(long)"/>.
/// </param>
[JsonConverter(typeof(MeterIdConverter))]
public readonly record struct MeterId(uint Digits) : ISpanParsable<MeterId>, ISpanFormattable
{
    /// <summary>The id as a decimal number, or null if it has hex digits.</summary>
    public int? Number
    {
        get
        {
            Span<char> digits = stackalloc char[8];
            _ = TryFormat(digits, out _, provider: CultureInfo.InvariantCulture);
            return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
                ? number
                : null;
        }
    }

    /// <inheritdoc cref="FromNumber(long)"/>
    public static MeterId FromNumber(int number) => FromNumber((long)number);

    /// <summary>The id that is written as this decimal number: 12345678 gives the meter labelled 12345678.</summary>
    public static MeterId FromNumber(long number)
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

    /// <summary>As <see cref="Parse(ReadOnlySpan{char})"/>. The text is the same in every culture.</summary>
    public static MeterId Parse(string s, IFormatProvider? provider) => Parse(s.AsSpan());

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out MeterId result) =>
        TryParse(s.AsSpan(), out result);

    static MeterId ISpanParsable<MeterId>.Parse(ReadOnlySpan<char> s, IFormatProvider? provider) => Parse(s);

    static bool ISpanParsable<MeterId>.TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out MeterId result) =>
        TryParse(s, out result);

    string IFormattable.ToString(string? format, IFormatProvider? formatProvider) => ToString();

    /// <summary>Writes what <see cref="ToString"/> gives. There is only that one format.</summary>
    public bool TryFormat(
        Span<char> destination,
        out int charsWritten,
        ReadOnlySpan<char> format = default,
        IFormatProvider? provider = null
    ) => Digits.TryFormat(destination, out charsWritten, "X8", CultureInfo.InvariantCulture);

    public override string ToString() => Digits.ToString("X8", CultureInfo.InvariantCulture);
}
