using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;
using Metergram.Json;

namespace Metergram;

/// <summary>A manufacturer's three letters, packed in 15 bits (EN 13757-7). The 16th marks a locally unique address.</summary>
[JsonConverter(typeof(ManufacturerConverter))]
public readonly record struct Manufacturer(ushort Code) : ISpanParsable<Manufacturer>, ISpanFormattable
{
    /// <summary>The code without its top bit: the same for all of a manufacturer's meters.</summary>
    public int Letters => Code & 0x7FFF;

    /// <summary>Reads three letters, such as <c>LUG</c>, or the code as four hex digits.</summary>
    public static Manufacturer Parse(ReadOnlySpan<char> text) =>
        TryParse(text, out Manufacturer manufacturer)
            ? manufacturer
            : throw new FormatException("A manufacturer is three letters, such as LUG, or four hex digits.");

    public static bool TryParse(ReadOnlySpan<char> text, out Manufacturer manufacturer)
    {
        ushort code = 0;
        bool parsed =
            text.Length == 3
            || (
                text.Length == 4
                && ushort.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out code)
            );
        if (text.Length == 3)
        {
            foreach (char letter in text)
            {
                parsed &= char.IsAsciiLetter(letter);
                code = (ushort)((code << 5) | (letter & 0x1F));
            }
        }

        manufacturer = parsed ? new(code) : default;
        return parsed;
    }

    /// <summary>As <see cref="Parse(ReadOnlySpan{char})"/>. The text is the same in every culture.</summary>
    public static Manufacturer Parse(string s, IFormatProvider? provider) => Parse(s.AsSpan());

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Manufacturer result) =>
        TryParse(s.AsSpan(), out result);

    static Manufacturer ISpanParsable<Manufacturer>.Parse(ReadOnlySpan<char> s, IFormatProvider? provider) => Parse(s);

    static bool ISpanParsable<Manufacturer>.TryParse(
        ReadOnlySpan<char> s,
        IFormatProvider? provider,
        out Manufacturer result
    ) => TryParse(s, out result);

    string IFormattable.ToString(string? format, IFormatProvider? formatProvider) => ToString();

    /// <summary>Writes what <see cref="ToString"/> gives. There is only that one format.</summary>
    public bool TryFormat(
        Span<char> destination,
        out int charsWritten,
        ReadOnlySpan<char> format = default,
        IFormatProvider? provider = null
    ) =>
        SpellsLetters
            ? destination.TryWrite(
                CultureInfo.InvariantCulture,
                $"{Letter(10)}{Letter(5)}{Letter(0)}",
                out charsWritten
            )
            : Code.TryFormat(destination, out charsWritten, "X4", CultureInfo.InvariantCulture);

    /// <summary>The three letters or, where the code spells none, four hex digits.</summary>
    public override string ToString() =>
        SpellsLetters ? new([Letter(10), Letter(5), Letter(0)]) : Code.ToString("X4", CultureInfo.InvariantCulture);

    internal bool SpellsLetters =>
        char.IsAsciiLetter(Letter(10)) && char.IsAsciiLetter(Letter(5)) && char.IsAsciiLetter(Letter(0));

    /// <summary>Text that <see cref="Parse(ReadOnlySpan{char})"/> turns back into this very code, top bit included.</summary>
    internal string ToExactString() => Code == Letters ? ToString() : Code.ToString("X4", CultureInfo.InvariantCulture);

    private char Letter(int shift) => (char)('@' + ((Code >> shift) & 0x1F));
}
