using System.Globalization;
using Metergram.Wire;

namespace Metergram.Records;

/// <summary>A record's meaning in words, as the command line prints it.</summary>
public static class RecordNames
{
    private static readonly string[] Rates =
    [
        "per-second",
        "per-minute",
        "per-hour",
        "per-day",
        "per-week",
        "per-month",
        "per-year",
        "per-measurement",
        "per-input-pulse-0",
        "per-input-pulse-1",
        "per-output-pulse-0",
        "per-output-pulse-1",
        "per-litre",
        "per-m3",
        "per-kg",
        "per-kelvin",
        "per-kwh",
        "per-gj",
        "per-kw",
        "per-kelvin-litre",
        "per-volt",
        "per-ampere",
        "times-second",
        "times-second-per-volt",
        "times-second-per-ampere",
    ];

    private static readonly string[] Phases =
    [
        "phase-l1",
        "phase-l2",
        "phase-l3",
        "neutral",
        "between-l1-l2",
        "between-l2-l3",
        "between-l3-l1",
        "quadrant-1",
        "quadrant-2",
        "quadrant-3",
        "quadrant-4",
        "import-minus-export",
    ];

    /// <summary>What the value is, such as <c>volume-flow</c> or, where a VIFE changes that, <c>duration-of-volume-flow</c>.</summary>
    public static string Quantity(in DataRecord record)
    {
        string quantity = KebabCase<VifQuantity>.Of(record.Quantity);
        return !record.Has(VifTraits.Derived) ? quantity
            : record.Has(VifTraits.TimePoint) ? $"date-of-{quantity}"
            : record.Has(VifTraits.Unsigned) ? $"count-of-{quantity}"
            : $"duration-of-{quantity}";
    }

    public static string Function(in DataRecord record) => KebabCase<RecordFunction>.Of(record.Function);

    /// <summary>The unit of the record's number or profile: a base unit, or one with a rate such as <c>m3 per-day</c>.</summary>
    public static string? Unit(in DataRecord record)
    {
        string? symbol = record.Parsed.Vif.Measure.Symbol;
        if (record.Kind != RecordValueKind.Number && !record.IsProfile)
        {
            return null;
        }

        if (!record.Has(VifTraits.OtherUnit))
        {
            return symbol;
        }

        string rates = string.Join(' ', Qualifiers(record).Where(Rates.Contains));
        return rates.Length == 0 ? null : $"{symbol} {rates}".TrimStart();
    }

    /// <summary>The text of a plain-text VIF, in which a meter names a unit or a value in its own words.</summary>
    public static string? PlainText(in DataRecord record) =>
        record.Quantity == VifQuantity.PlainText ? WireText.ReadReversed(record.PlainText) : null;

    /// <summary>The VIFEs that narrow or change the meaning, such as <c>backward-flow</c> or <c>future-value</c>.</summary>
    public static IReadOnlyList<string> Qualifiers(in DataRecord record)
    {
        ulong packed = record.Parsed.Qualifiers;
        if (packed is 0 or RecordHeader.TooManyQualifiers)
        {
            return packed == 0 ? [] : ["ten-vifes"];
        }

        var names = new List<string>();
        bool standard = record.Quantity is not (VifQuantity.ManufacturerSpecific or VifQuantity.Reserved),
            extended = false;
        for (int shift = (int)ulong.Log2(packed) - 7; shift >= 0; shift -= 7)
        {
            int code = (int)(packed >> shift) & 0x7F;
            if (!standard || extended)
            {
                names.Add(extended ? Extended(code) : Numbered("manufacturer", code));
                extended = false;
                continue;
            }

            (extended, standard) = (code == 0x7C, code != 0x7F);
            if (shift == 0 || code is not (0x7C or 0x7F))
            {
                names.Add(Combinable(code));
            }
        }

        return names;
    }

    /// <summary>The quantity with all that sets it apart, such as <c>volume, storage 1, maximum</c>.</summary>
    public static string Describe(in DataRecord record)
    {
        List<string> parts = [PlainText(record) is { } text ? $"\"{text}\"" : Quantity(record), .. Qualifiers(record)];
        Add("storage", record.Storage);
        Add("tariff", record.Tariff);
        Add("subunit", record.Subunit);
        if (record.Function != RecordFunction.Instantaneous)
        {
            parts.Add(Function(record));
        }

        return string.Join(", ", parts);

        void Add(string name, long number)
        {
            if (number != 0)
            {
                parts.Add(string.Create(CultureInfo.InvariantCulture, $"{name} {number}"));
            }
        }
    }

    private static string Combinable(int code)
    {
        string limit = (code & 8) == 0 ? "lower" : "upper",
            which = (code & 4) == 0 ? "first" : "last",
            edge = (code & 1) == 0 ? "begin" : "end";
        return code switch
        {
            <= 0x0F => Numbered("action-or-fault", code),
            0x12 => "average",
            0x13 => "inverse-compact-profile",
            0x14 => "relative-deviation",
            0x1D => "standard-content",
            0x1E => "compact-profile-with-registers",
            0x1F => "compact-profile",
            >= 0x20 and <= 0x38 => Rates[code - 0x20],
            0x39 => "start",
            0x3A => "uncorrected",
            0x3B => "forward-flow",
            0x3C => "backward-flow",
            0x3D => "non-metric",
            0x3E => "base-conditions",
            0x3F => "obis-declaration",
            0x40 or 0x48 => $"{limit}-limit",
            0x41 or 0x49 => $"{limit}-limit-exceeds",
            >= 0x42 and <= 0x4F when (code & 2) != 0 => $"{edge}-of-{which}-{limit}-limit-exceed",
            >= 0x50 and <= 0x5F => $"{which}-{limit}-limit-exceed",
            >= 0x60 and <= 0x67 => which,
            0x68 => "during-lower-limit-exceed",
            0x6C => "during-upper-limit-exceed",
            0x69 => "leakage",
            0x6D => "overflow",
            0x6A or 0x6B or 0x6E or 0x6F => $"{edge}-of-{which}",
            0x78 => "additive-correction",
            0x7E => "future-value",
            0x7F => "manufacturer-specific",
            _ => Numbered("reserved", code),
        };
    }

    private static string Extended(int code) =>
        code switch
        {
            >= 0x01 and <= 0x0C => Phases[code - 1],
            0x10 => "absolute",
            0x11 => "unsigned",
            0x12 => "bit-array",
            0x13 => "towards-meter",
            0x14 => "from-meter",
            _ => Numbered("reserved-extension", code),
        };

    private static string Numbered(string name, int code) =>
        string.Create(CultureInfo.InvariantCulture, $"{name}-{code:X2}");
}
