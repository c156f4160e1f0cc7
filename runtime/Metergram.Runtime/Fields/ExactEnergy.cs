namespace Metergram;

/// <summary>
/// A kilowatt-hour is 3.6 MJ, so a count of joules has no exact value in a field of kWh: 4800 MJ are 1333.33… kWh, to 28
/// digits. Those digits are enough to get the meter's own count back.
/// </summary>
public static class ExactEnergy
{
    internal const string Unit = "MJ";

    // No meter counts in less than a millijoule, and none in watt-hours with this many decimals.
    private const int Decimals = 9;
    private const int LeastDecimalsOfInexact = 16;
    private const decimal RoundingError = 0.000_000_000_000_1m;
    private const decimal LastDigits = 1e-26m;

    /// <summary>The energy in MJ, exactly as a meter that counts in joules or in watt-hours has sent it.</summary>
    public static decimal ToMegajoules(decimal kilowattHours) => Recovered(kilowattHours, 3.6m) ?? kilowattHours * 3.6m;

    /// <inheritdoc cref="ToMegajoules(decimal)"/>
    public static decimal? ToMegajoules(decimal? kilowattHours) =>
        kilowattHours is { } energy ? ToMegajoules(energy) : null;

    /// <summary>The megajoules that a field's value was converted from, if that was inexact.</summary>
    internal static decimal? Behind(decimal value, string? unit) =>
        unit switch
        {
            _ when !MayBeInexact(value) => null,
            "Wh" => SourceOf(value, 0.0036m),
            "kWh" => SourceOf(value, 3.6m),
            "MWh" => SourceOf(value, 3600m),
            _ => null,
        };

    /// <summary>The quick part of <see cref="Behind"/>, which nearly every value fails.</summary>
    internal static bool MayBeInexact(decimal value) => value.Scale >= LeastDecimalsOfInexact;

    /// <summary>The values, with a row of megajoules after each that is inexact.</summary>
    internal static IEnumerable<FieldValue> AddTo(IEnumerable<FieldValue> values)
    {
        foreach (FieldValue value in values)
        {
            yield return value;
            if (
                value is { Text.Length: > LeastDecimalsOfInexact, Number: { } number }
                && Behind(number, value.Unit) is { } exact
            )
            {
                yield return FieldValue.Of($"({value.Path}, exact)", exact, Unit);
            }
        }
    }

    // A tiny float has many decimals too, but no count of joules gives those.
    private static decimal? SourceOf(decimal value, decimal megajoulesEach) =>
        Recovered(value, megajoulesEach) is { } count and not 0
        && Math.Abs((count / megajoulesEach) - value) <= Math.Max(1, Math.Abs(value)) * LastDigits
            ? count
            : null;

    // The shortest number that the product is a rounding error away from.
    private static decimal? Recovered(decimal value, decimal megajoulesEach)
    {
        decimal product = value * megajoulesEach;
        for (int decimals = 0; decimals <= Decimals; decimals++)
        {
            decimal rounded = decimal.Round(product, decimals);
            if (Math.Abs(product - rounded) < RoundingError)
            {
                return rounded;
            }
        }

        return null;
    }
}
