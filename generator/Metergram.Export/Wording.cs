using System.Globalization;
using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Export;

/// <summary>The words for parts of the model that the manual and <c>diff</c> share. They are plain text, and only for display.</summary>
internal static class Wording
{
    public static string Of(NumberType number) =>
        number.Coding switch
        {
            Coding.Unsigned => $"u{number.Bits}",
            Coding.Signed => $"s{number.Bits}",
            Coding.SignMagnitude => $"sign and magnitude in {number.Bits} bits",
            Coding.Bcd => $"bcd{number.Bits / 4}",
            Coding.Float => $"f{number.Bits}",
            _ => throw Unhandled.Kind(number.Coding),
        };

    public static string Of(DateType date) => date.Kind == 'J' ? "time-j" : $"date-{char.ToLowerInvariant(date.Kind)}";

    public static string Of(AddressType address) => address.ManufacturerFirst ? "radio-address" : "address";

    public static string Of(TimeKind kind) =>
        kind switch
        {
            TimeKind.Date => "date",
            TimeKind.Local => "local time",
            TimeKind.Instant => "UTC time",
            TimeKind.TimeOfDay => "time of day",
            TimeKind.Yearly => "yearly date",
            _ => throw Unhandled.Kind(kind),
        };

    public static string Of(Mode mode) =>
        mode switch
        {
            Mode.None => "none",
            Mode.Dsmr4 => "dsmr-4",
            Mode.Oms5 => "oms-5",
            Mode.Oms7 => "oms-7",
            Mode.Dsmr15 => "dsmr-15",
            Mode.EllCtr => "ell-ctr",
            Mode.Vendor => "vendor",
            _ => throw Unhandled.Kind(mode),
        };

    public static string Of(Meaning meaning) =>
        meaning switch
        {
            WholeMeaning => "whole number",
            ExactMeaning => "number",
            QuantityMeaning => "number with its unit",
            FlagMeaning => "bool",
            LabelMeaning => "enum",
            BitsMeaning => "bits",
            GroupMeaning => "group",
            TimeMeaning time => Of(time.Kind),
            TextMeaning => "text",
            BytesMeaning => "bytes",
            AddressMeaning => "address",
            ManufacturerMeaning => "manufacturer",
            ListMeaning list => $"list of {Of(list.Item.Meaning)}",
            _ => throw Unhandled.Kind(meaning),
        };

    /// <summary>Where each part of a date lies, such as <c>year since 2000 in bits 15..9</c>.</summary>
    public static string Parts(PartsType date) =>
        string.Join("; ", date.Parts.Select(part => $"{Of(part.Unit, date.FirstYear)} in {part.Place}"));

    /// <summary>What a step is worth, such as <c>0.1</c> or <c>1/256</c>.</summary>
    public static string Of(Ratio step) => step.Divisor == 1 ? Factor(step) : $"{Factor(step)}/{step.Divisor}";

    /// <summary>The step without its divisor.</summary>
    public static string Factor(Ratio step)
    {
        string scientific = FormattableString.Invariant($"{step.Multiplier}e{step.Exponent}");
        bool fits = decimal.TryParse(scientific, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal factor);
        return fits ? Number(factor) : scientific;
    }

    public static string Number(decimal value)
    {
        string digits = Naming.Number(value);
        return digits.Contains('.', StringComparison.Ordinal) ? digits.TrimEnd('0').TrimEnd('.') : digits;
    }

    /// <summary>The ports in their order, with each run of three or more as a range.</summary>
    public static IEnumerable<string> Ports(Seq<byte> ports)
    {
        int first = 0;
        while (first < ports.Count)
        {
            int last = first;
            while (last + 1 < ports.Count && ports[last + 1] == ports[last] + 1)
            {
                last++;
            }

            bool isRange = last - first >= 2;
            yield return isRange ? $"{ports[first]}..{ports[last]}" : $"{ports[first]}";
            first = isRange ? last + 1 : first + 1;
        }
    }

    public static string Span(long least, long most) => least == most ? $"{least}" : $"{least}..{most}";

    private static string Of(TimeUnit unit, int firstYear) =>
        unit switch
        {
            TimeUnit.Year => firstYear == 0 ? "year" : $"year since {firstYear}",
            TimeUnit.Month => "month",
            TimeUnit.Day => "day",
            TimeUnit.DayOfYear => "day of the year",
            TimeUnit.Hour => "hour",
            TimeUnit.Minute => "minute",
            TimeUnit.Second => "second",
            TimeUnit.Weekday => "weekday (1 is Monday)",
            _ => throw Unhandled.Kind(unit),
        };

    public static string CountOf(RecordList list) =>
        list.Type.Most == int.MaxValue ? $"{list.Type.Least} or more" : Span(list.Type.Least, list.Type.Most);
}
