using Metergram.Records;

namespace Metergram.Tool.Authoring.Drafting;

internal static class CustomaryUnit
{
    /// <summary>The unit that a bill or a display would show for a value that counts in such steps.</summary>
    public static string? Of(Measure step) =>
        step.Unit switch
        {
            BaseUnit.WattHour => "kWh",
            BaseUnit.VarHour => "kvarh",
            BaseUnit.VoltAmpereHour => "kVAh",
            BaseUnit.Joule => step.Exponent >= 7 ? "GJ" : "MJ",
            BaseUnit.JoulePerHour => "MJ/h",
            BaseUnit.Calorie => "Gcal",
            BaseUnit.Watt when step.Exponent >= 2 => "kW",
            BaseUnit.Second => step.Multiplier switch
            {
                60 => "min",
                3600 => "h",
                86_400 => "d",
                _ => "s",
            },
            _ => step.Symbol,
        };
}
