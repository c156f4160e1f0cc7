using System.Globalization;

namespace Metergram;

/// <summary>A manufacturer's three letters, packed in 15 bits (EN 13757-7). The 16th marks a locally unique address.</summary>
public readonly record struct Manufacturer(ushort Code)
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

    /// <summary>The three letters or, where the code spells none, four hex digits.</summary>
    public override string ToString() =>
        SpellsLetters ? new([Letter(10), Letter(5), Letter(0)]) : Code.ToString("X4", CultureInfo.InvariantCulture);

    internal bool SpellsLetters =>
        char.IsAsciiLetter(Letter(10)) && char.IsAsciiLetter(Letter(5)) && char.IsAsciiLetter(Letter(0));

    /// <summary>Text that <see cref="Parse"/> turns back into this very code, top bit included.</summary>
    internal string ToExactString() => Code == Letters ? ToString() : Code.ToString("X4", CultureInfo.InvariantCulture);

    private char Letter(int shift) => (char)('@' + ((Code >> shift) & 0x1F));
}
