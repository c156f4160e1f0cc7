using System.Globalization;
using Metergram;
using Metergram.Transports;

namespace Gateway;

/// <summary>A radio meter that the gateway serves. Without a primary address, it is reached by its secondary one only.</summary>
public sealed record WhitelistEntry(MeterAddress Address, byte? PrimaryAddress = null, MeterKey? Key = null);

public static class Whitelist
{
    /// <summary>Reads lines of <c>ID.MAKE.VERSION.TYPE [PRIMARY] [KEY]</c>. A <c>#</c> starts a comment.</summary>
    /// <exception cref="FormatException">A line is none of these. The message never quotes it, as it may hold a key.</exception>
    public static IReadOnlyList<WhitelistEntry> Parse(IEnumerable<string> lines) =>
    [
        .. lines.Select((line, index) => (Words: line.Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), Number: index + 1))
            .Where(line => line.Words.Length > 0)
            .Select(line => Entry(line.Words)
                ?? throw new FormatException($"Line {line.Number} of the whitelist is not like 12345678.LUG.4.4 [0 to 250] [32 hex digits].")),
    ];

    private static WhitelistEntry? Entry(string[] words)
    {
        WhitelistEntry? entry = Meter(words[0]) is { } meter ? new(meter) : null;
        foreach (string word in words.Skip(1))
        {
            entry = entry is { Key: null } && MeterKey.TryParse(word, out MeterKey? key) ? entry with { Key = key }
                : entry is { PrimaryAddress: null } && word.Length <= 3 && byte.TryParse(
                    word, CultureInfo.InvariantCulture, out byte primary) && primary <= 250
                    ? entry with { PrimaryAddress = primary }
                : null;
        }

        return entry;
    }

    private static MeterAddress? Meter(string text)
    {
        try
        {
            return text.Count('.') == 3 && !text.Contains('*', StringComparison.Ordinal) ? BusAddress.Parse(text).Secondary : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
