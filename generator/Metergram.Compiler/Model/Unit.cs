using Metergram.Compiler.Records;
using static Metergram.Compiler.Records.BaseUnit;

namespace Metergram.Compiler.Model;

/// <summary>A field's unit.</summary>
/// <param name="Symbol">As JSON and snapshots give it.</param>
/// <param name="Word">As a part of an identifier.</param>
/// <param name="Measure">What it is in base units, or null for a unit of the user's own.</param>
internal sealed record Unit(string Symbol, string Word, Measure? Measure)
{
    public static readonly IReadOnlyList<Unit> Known =
    [
        Of("Wh", "Wh", WattHour),
        Of("kWh", "KWh", WattHour, 3),
        Of("MWh", "MWh", WattHour, 6),
        Of("GWh", "GWh", WattHour, 9),
        Of("mWh", "MilliwattHours", WattHour, -3),
        Of("J", "Joules", Joule),
        Of("kJ", "KJ", Joule, 3),
        Of("MJ", "MJ", Joule, 6),
        Of("GJ", "GJ", Joule, 9),
        Of("cal", "Calories", Calorie),
        Of("Mcal", "Mcal", Calorie, 6),
        Of("Gcal", "Gcal", Calorie, 9),
        Of("m3", "CubicMetres", CubicMetre),
        Of("l", "Litres", CubicMetre, -3),
        Of("ml", "Millilitres", CubicMetre, -6),
        Of("ft3", "CubicFeet", CubicFoot),
        Of("gal", "UsGallons", UsGallon),
        Of("gal/h", "UsGallonsPerHour", UsGallonPerHour),
        Of("kg", "Kilograms", Kilogram),
        Of("t", "Tonnes", Kilogram, 3),
        Of("kg/h", "KilogramsPerHour", KilogramPerHour),
        Of("W", "Watts", Watt),
        Of("kW", "KW", Watt, 3),
        Of("MW", "MW", Watt, 6),
        Of("mW", "Milliwatts", Watt, -3),
        Of("J/h", "JoulesPerHour", JoulePerHour),
        Of("MJ/h", "MJPerHour", JoulePerHour, 6),
        Of("GJ/h", "GJPerHour", JoulePerHour, 9),
        Of("m3/h", "CubicMetresPerHour", CubicMetrePerHour),
        Of("l/h", "LitresPerHour", CubicMetrePerHour, -3),
        Of("l/min", "LitresPerMinute", CubicMetrePerHour, -3, 60),
        Of("l/s", "LitresPerSecond", CubicMetrePerHour, -3, 3600),
        Of("°C", "Celsius", Celsius),
        Of("°F", "Fahrenheit", Fahrenheit),
        Of("K", "Kelvin", Kelvin),
        Of("bar", "Bar", Bar),
        Of("mbar", "Millibar", Bar, -3),
        Of("Pa", "Pascals", Bar, -5),
        Of("kPa", "KPa", Bar, -2),
        Of("s", "Seconds", Second),
        Of("ms", "Milliseconds", Second, -3),
        Of("min", "Minutes", Second, 0, 60),
        Of("h", "Hours", Second, 0, 3600),
        Of("d", "Days", Second, 0, 86_400),
        Of("months", "Months", Month),
        Of("years", "Years", Year),
        Of("V", "Volts", Volt),
        Of("mV", "Millivolts", Volt, -3),
        Of("A", "Amperes", Ampere),
        Of("mA", "Milliamperes", Ampere, -3),
        Of("Hz", "Hertz", Hertz),
        Of("°", "Degrees", Degree),
        Of("%", "Percent", Percent),
        Of("dBm", "DBm", DecibelMilliwatt),
        Of("varh", "Varh", VarHour),
        Of("kvarh", "KVarh", VarHour, 3),
        Of("VAh", "VAh", VoltAmpereHour),
        Of("kVAh", "KVAh", VoltAmpereHour, 3),
        Of("var", "Var", Var),
        Of("kvar", "KVar", Var, 3),
        Of("VA", "VA", VoltAmpere),
        Of("kVA", "KVA", VoltAmpere, 3),
        Of("Mvarh", "Mvarh", VarHour, 6) with
        {
            WasUsersOwn = true,
        },
        Of("Gvarh", "Gvarh", VarHour, 9) with
        {
            WasUsersOwn = true,
        },
        Of("MVAh", "MVAh", VoltAmpereHour, 6) with
        {
            WasUsersOwn = true,
        },
        Of("GVAh", "GVAh", VoltAmpereHour, 9) with
        {
            WasUsersOwn = true,
        },
        Of("Mvar", "Mvar", Var, 6) with
        {
            WasUsersOwn = true,
        },
        Of("MVA", "MVA", VoltAmpere, 6) with
        {
            WasUsersOwn = true,
        },
    ];

    /// <summary>Whether release 1.0 took it for a unit of the user's own, so that other spellings of it must stay legal.</summary>
    public bool WasUsersOwn { get; init; }

    /// <summary>The known unit with this symbol, however a keyboard or a code page spelt it.</summary>
    public static Unit? Find(string text)
    {
        // A compiler that reads a Windows-1252 file as UTF-8 gives U+FFFD for both ° and ³.
        string symbol = (text.StartsWith("\uFFFD", StringComparison.Ordinal) ? "°" + text[1..] : text)
            .Replace('\uFFFD', '3')
            .Replace('³', '3')
            .Replace('º', '°')
            .Replace("℃", "°C")
            .Replace("deg", "°")
            .Replace('L', 'l');
        return Known.FirstOrDefault(unit => unit.Symbol == symbol);
    }

    private static Unit Of(string symbol, string word, BaseUnit unit, sbyte exponent = 0, int multiplier = 1) =>
        new(symbol, word, new Measure(unit, exponent, multiplier));
}
