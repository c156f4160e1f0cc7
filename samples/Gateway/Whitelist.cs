using System.Globalization;
using Metergram;
using Metergram.Transports;

namespace Gateway;

/// <summary>A radio meter that the gateway serves. Without a primary address, it is reached by its secondary one only.</summary>
public sealed record WhitelistEntry(MeterAddress Address, byte? PrimaryAddress = null, MeterKey? Key = null);

public static class Whitelist
{
    private const byte HighestPrimary = 250;

    /// <summary>Reads lines of <c>ID.MAKE.VERSION.TYPE [PRIMARY] [KEY]</c>. A <c>#</c> starts a comment.</summary>
    /// <exception cref="FormatException">A line is none of these. The message never quotes it, as it may hold a key.</exception>
    public static IReadOnlyList<WhitelistEntry> Parse(IEnumerable<string> lines)
    {
        List<WhitelistEntry> entries = [];
        foreach ((int index, string line) in lines.Index())
        {
            string[] words = line.Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words.Length > 0)
            {
                entries.Add(
                    Entry(words)
                        ?? throw new FormatException(
                            $"Line {index + 1} of the whitelist is not like 12345678.LUG.4.4 [0 to 250] [32 hex digits]."
                        )
                );
            }
        }

        return entries;
    }

    private static WhitelistEntry? Entry(string[] words)
    {
        if (Meter(words[0]) is not { } meter)
        {
            return null;
        }

        var entry = new WhitelistEntry(meter);
        foreach (string word in words.Skip(1))
        {
            if (entry.Key is null && MeterKey.TryParse(word, out MeterKey? key) && key.Length == MeterKey.Size)
            {
                entry = entry with { Key = key };
            }
            else if (entry.PrimaryAddress is null && Primary(word) is { } primary)
            {
                entry = entry with { PrimaryAddress = primary };
            }
            else
            {
                return null;
            }
        }

        return entry;
    }

    private static byte? Primary(string word) =>
        word.Length <= 3
        && byte.TryParse(word, CultureInfo.InvariantCulture, out byte primary)
        && primary <= HighestPrimary
            ? primary
            : null;

    private static MeterAddress? Meter(string text)
    {
        try
        {
            return text.Count('.') == 3 && !text.Contains('*', StringComparison.Ordinal)
                ? BusAddress.Parse(text).Secondary
                : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
