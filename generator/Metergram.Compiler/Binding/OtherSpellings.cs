using System.Text.RegularExpressions;

namespace Metergram.Compiler.Binding;

/// <summary>
/// What other languages and manuals call types and keys. The nearest known word would be bad advice for these: u16 for
/// f16, or 'round' for 'count', compiles and reads the bytes wrongly.
/// </summary>
internal static class OtherSpellings
{
    private static readonly Regex Number = new(
        @"^(?<kind>[a-z]+?)[-_]?(?<bits>[1-9][0-9]{0,2})(_t)?([-_]?(?<order>le|be))?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    private static readonly (string Words, string Key, string Advice)[] Keys =
    [
        ("count times array", "repeat", "did you mean 'repeat'?"),
        ("factor multiplier resolution", "scale", "did you mean 'scale'?"),
        ("divisor divider divide", "scale", "to divide by 10, write 'scale: 1/10'"),
        ("signed sign unsigned", "type", "the type says that, as s16 and u16 do"),
        ("if condition", "when", "did you mean 'when'?"),
        ("mask shift", "bits", "a part of an integer stands under 'bits', with its place as 'at'"),
        ("len width", "size", "text and bytes have a 'size', and a number's type gives its width"),
    ];

    /// <summary>Advice on a word with a width, such as int16 or u32be. Null for one that may be a group's name.</summary>
    public static string? OfType(string name)
    {
        if (Number.Match(name) is not { Success: true } match || char.IsUpper(name[0]))
        {
            return null;
        }

        string bits = match.Groups["bits"].Value;
        string? meant = match.Groups["kind"].Value.ToLowerInvariant() switch
        {
            "u" or "uint" or "unsigned" => $"u{bits}",
            "s" or "i" or "int" or "sint" or "signed" => $"s{bits}",
            "f" or "float" or "real" when bits is "32" or "64" => $"f{bits}",
            "bcd" or "bdc" => $"bcd{bits}",
            _ => null,
        };
        string order = match.Groups["order"].Value.ToLowerInvariant() switch
        {
            "be" => " with 'endian: big'",
            "le" => " with 'endian: little'",
            _ => "",
        };
        return meant is null || meant == name
            ? "numbers are u8 to u64, s8 to s64, sm8 to sm64, bcd2 to bcd16, f32 and f64"
            : $"did you mean '{meant}'{order}?";
    }

    public static string? OfKey(string word, string[] legal) =>
        Keys.FirstOrDefault(row => row.Words.Split(' ').Contains(word) && legal.Contains(row.Key)).Advice;
}
