using System.Text.RegularExpressions;
using Metergram.Compiler;
using Metergram.Compiler.Binding;
using Metergram.Records;

namespace Metergram.Tool.Authoring.Drafting;

/// <summary>Names fields by what the standard says of them, and keeps the names of one type apart.</summary>
internal sealed partial class FieldNames
{
    private const int LongestStem = 70;
    private const byte ExtensionBit = 0x80;

    private readonly HashSet<string> taken = new(
        [.. Names.TelegramMembers, .. Names.GroupMembers, "Reading", "Command"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>A record's name without its storage number, such as <c>maxFlowTariff1</c>.</summary>
    public static string Of(in DataRecord record)
    {
        bool isStandard = record.Quantity is not (VifQuantity.ManufacturerSpecific or VifQuantity.Reserved);
        List<string> before = [],
            after = [];
        if (record.Function is RecordFunction.Maximum or RecordFunction.Minimum)
        {
            before.Add(record.Function == RecordFunction.Maximum ? "max" : "min");
        }

        foreach (string qualifier in isStandard ? RecordNames.Qualifiers(record) : [])
        {
            bool isAdjective =
                qualifier is "forward-flow" or "backward-flow" or "future-value" or "average" or "uncorrected";
            (isAdjective ? before : after).Add(Shortened(qualifier));
        }

        string[] words =
        [
            .. before,
            isStandard ? StandardQuantity(record) : UnnamedQuantity(record),
            .. after,
            record.Function == RecordFunction.Error ? "during error" : "",
            record.Tariff > 0 ? $"tariff{record.Tariff}" : "",
            record.Subunit > 0 ? $"subunit{record.Subunit}" : "",
        ];
        string name = Naming.Pascal(string.Join(' ', words));
        return char.ToLowerInvariant(name[0]) + name[1..Math.Min(name.Length, LongestStem)];
    }

    /// <summary>The name itself or, where it is taken, with the first number that is free.</summary>
    public string Claim(string name)
    {
        string stem = char.IsAsciiDigit(name[^1]) ? $"{name}No" : name;
        string candidate = name;
        for (int number = 2; !taken.Add(candidate); number++)
        {
            candidate = $"{stem}{number}";
        }

        return candidate;
    }

    private static string StandardQuantity(in DataRecord record) =>
        RecordNames.PlainText(record) is { } text
            ? OwnWords(text)
            : RecordNames
                .Quantity(record)
                .Replace("volume-flow", "flow", StringComparison.Ordinal)
                .Replace("date-time", "time", StringComparison.Ordinal);

    // Only its codes tell such a record from others. The VIF that says "manufacturer-specific" is the same in all, and is left out.
    private static string UnnamedQuantity(in DataRecord record)
    {
        bool isReserved = record.Quantity == VifQuantity.Reserved;
        IEnumerable<byte> vifs = record.Header.ToArray().SkipWhile(dif => dif >= ExtensionBit).Skip(1);
        string codes = Convert.ToHexString([.. isReserved ? vifs : vifs.Skip(1)]);
        return $"{(isReserved ? "unknown" : "vendor")} {(codes.Length == 0 ? "value" : codes)}";
    }

    private static string Shortened(string qualifier) =>
        qualifier switch
        {
            "forward-flow" => "forward",
            "backward-flow" => "backward",
            "future-value" => "future",
            "manufacturer-specific" => "vendor",
            _ => qualifier
                .Replace("manufacturer-", "vendor-", StringComparison.Ordinal)
                .Replace("phase-", "", StringComparison.Ordinal),
        };

    // A meter's own word for a value may hold anything, and only its letters and digits make a name.
    private static string OwnWords(string text) =>
        NotInName()
            .Replace(text.Replace("%", " percent ", StringComparison.Ordinal), " ")
            .Trim()
            .ToLowerInvariant() switch
        {
            [>= 'a' and <= 'z', ..] words => words,
            var other => $"value {other}",
        };

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex NotInName();
}
