using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;
using Metergram.Json;

namespace Metergram.Sml;

/// <summary>The name of a value in IEC 62056-61, such as <c>1-0:1.8.0*255</c>.</summary>
/// <param name="Code">The six groups A to F, a byte each, with A as the highest.</param>
[JsonConverter(typeof(ObisConverter))]
public readonly record struct Obis(ulong Code) : ISpanParsable<Obis>, ISpanFormattable
{
    internal const int Size = 6;

    /// <summary>Reads a code such as <c>1-0:1.8.0*255</c>. The last group is 255 if it is left out.</summary>
    public static Obis Parse(ReadOnlySpan<char> text) =>
        TryParse(text, out Obis obis) ? obis : throw new FormatException("An OBIS code is written as 1-0:1.8.0*255.");

    public static bool TryParse(ReadOnlySpan<char> text, out Obis obis)
    {
        obis = default;
        ulong code = 0;

        // Each group ends in a mark of its own, and the last is given one here.
        ReadOnlySpan<char> rest = text.Contains('*') ? $"{text};" : $"{text}*255;";
        foreach (char mark in "-:..*;")
        {
            int end = rest.IndexOf(mark);
            if (end < 0 || !byte.TryParse(rest[..end], NumberStyles.None, CultureInfo.InvariantCulture, out byte group))
            {
                return false;
            }

            code = (code << 8) | group;
            rest = rest[(end + 1)..];
        }

        obis = rest.IsEmpty ? new(code) : default;
        return rest.IsEmpty;
    }

    /// <summary>As <see cref="Parse(ReadOnlySpan{char})"/>. The text is the same in every culture.</summary>
    public static Obis Parse(string s, IFormatProvider? provider) => Parse(s.AsSpan());

    /// <inheritdoc cref="Parse(string, IFormatProvider)"/>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Obis result) =>
        TryParse(s.AsSpan(), out result);

    static Obis ISpanParsable<Obis>.Parse(ReadOnlySpan<char> s, IFormatProvider? provider) => Parse(s);

    static bool ISpanParsable<Obis>.TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out Obis result) =>
        TryParse(s, out result);

    string IFormattable.ToString(string? format, IFormatProvider? formatProvider) => ToString();

    /// <summary>Writes what <see cref="ToString"/> gives. There is only that one format.</summary>
    public bool TryFormat(
        Span<char> destination,
        out int charsWritten,
        ReadOnlySpan<char> format = default,
        IFormatProvider? provider = null
    ) => destination.TryWrite(CultureInfo.InvariantCulture, $"{ToString()}", out charsWritten);

    public override string ToString() =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{Group(5)}-{Group(4)}:{Group(3)}.{Group(2)}.{Group(1)}*{Group(0)}"
        );

    private byte Group(int index) => (byte)(Code >> (8 * index));
}
