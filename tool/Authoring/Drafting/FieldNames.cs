using System.Text.RegularExpressions;
using Metergram.Compiler;
using Metergram.Compiler.Binding;
using Metergram.Records;

namespace Metergram.Tool.Authoring.Drafting;

/// <summary>Names fields by what the standard says of them, and keeps the names of one type apart.</summary>
internal sealed partial class FieldNames
{
    private const int LongestStem = 70;

    private readonly HashSet<string> taken =
        new([.. Names.TelegramMembers, .. Names.GroupMembers, "Reading", "Command"], StringComparer.OrdinalIgnoreCase);

    /// <summary>A record's name without its storage number, such as <c>maxFlowTariff1</c>.</summary>
    public static string Of(in DataRecord record)
    {
        bool isOwn = record.Quantity is VifQuantity.ManufacturerSpecific or VifQuantity.Reserved;
        string vifs =
            Convert.ToHexString([.. record.Header.ToArray().SkipWhile(dif => dif >= 0x80).Skip(record.Quantity == VifQuantity.Reserved ? 1 : 2)]);
        string quantity = isOwn ? $"{(record.Quantity == VifQuantity.Reserved ? "unknown" : "vendor")} {(vifs.Length == 0 ? "value" : vifs)}"
            : RecordNames.PlainText(record) is { } text ? OwnWords(text)
            : RecordNames.Quantity(record).Replace("volume-flow", "flow", StringComparison.Ordinal).Replace("date-time", "time", StringComparison.Ordinal);
        List<string> before = [record.Function switch { RecordFunction.Maximum => "max", RecordFunction.Minimum => "min", _ => "" }], after = [];
        foreach (string qualifier in isOwn ? [] : RecordNames.Qualifiers(record))
        {
            (qualifier is "forward-flow" or "backward-flow" or "future-value" or "average" or "uncorrected" ? before : after).Add(qualifier switch
            {
                "forward-flow" or "backward-flow" or "future-value" => qualifier[..qualifier.IndexOf('-', StringComparison.Ordinal)],
                "manufacturer-specific" => "vendor",
                _ => qualifier.Replace("manufacturer-", "vendor-", StringComparison.Ordinal).Replace("phase-", "", StringComparison.Ordinal),
            });
        }

        string register = $"{(record.Tariff > 0 ? $"tariff{record.Tariff}" : "")} {(record.Subunit > 0 ? $"subunit{record.Subunit}" : "")}";
        string name =
            Naming.Pascal(string.Join(' ', [.. before, quantity, .. after, record.Function == RecordFunction.Error ? "during error" : "", register]));
        return char.ToLowerInvariant(name[0]) + name[1..Math.Min(name.Length, LongestStem)];
    }

    /// <summary>The name itself or, where it is taken, with the first number that is free.</summary>
    public string Claim(string name)
    {
        string stem = char.IsAsciiDigit(name[^1]) ? $"{name}No" : name;
        return Enumerable.Range(1, int.MaxValue - 1).Select(number => number == 1 ? name : $"{stem}{number}").First(taken.Add);
    }

    // A meter's own word for a value may hold anything, and only its letters and digits make a name.
    private static string OwnWords(string text) =>
        NotInName().Replace(text.Replace("%", " percent ", StringComparison.Ordinal), " ").Trim().ToLowerInvariant() switch
        {
            [>= 'a' and <= 'z', ..] words => words,
            var other => $"value {other}",
        };

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex NotInName();
}
