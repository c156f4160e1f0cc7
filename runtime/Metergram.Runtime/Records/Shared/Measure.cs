#if METERGRAM_COMPILER
namespace Metergram.Compiler.Records;

#else
namespace Metergram.Records;

#endif

/// <summary>The units in which records and entries give their values.</summary>
#if METERGRAM_COMPILER
internal
#else
public
#endif
enum BaseUnit : byte
{
    None,
    WattHour,
    Joule,
    Calorie,
    CubicMetre,
    CubicFoot,
    UsGallon,
    Kilogram,
    Watt,
    JoulePerHour,
    CubicMetrePerHour,
    UsGallonPerHour,
    KilogramPerHour,
    Celsius,
    Fahrenheit,
    Kelvin,
    Bar,
    Second,
    Month,
    Year,
    Volt,
    Ampere,
    Hertz,
    Degree,
    Percent,
    DecibelMilliwatt,
    VarHour,
    VoltAmpereHour,
    Var,
    VoltAmpere,
    CubicMetrePerDay,
    AmpereHour,
}

/// <summary>An amount of a base unit, multiplier × 10^exponent: one step of a wire value, or a field's unit.</summary>
#if METERGRAM_COMPILER
internal
#else
public
#endif
readonly record struct Measure(BaseUnit Unit, sbyte Exponent = 0, int Multiplier = 1)
{
    private static readonly string?[] Symbols =
    [
        null,
        "Wh",
        "J",
        "cal",
        "m3",
        "ft3",
        "gal",
        "kg",
        "W",
        "J/h",
        "m3/h",
        "gal/h",
        "kg/h",
        "°C",
        "°F",
        "K",
        "bar",
        "s",
        "months",
        "years",
        "V",
        "A",
        "Hz",
        "°",
        "%",
        "dBm",
        "varh",
        "VAh",
        "var",
        "VA",
        "m3/d",
        "Ah",
    ];

    /// <summary>The base unit's symbol, such as <c>m3/h</c>.</summary>
    public string? Symbol => Symbols[(int)Unit];

    /// <summary>The unit that an SML entry gives by its DLMS code, or null for a code that is not known here.</summary>
    internal static Measure? FromDlms(int code) =>
        code switch
        {
            1 => new(BaseUnit.Year),
            2 => new(BaseUnit.Month),
            3 => new(BaseUnit.Second, 0, 604_800),
            4 => new(BaseUnit.Second, 0, 86_400),
            5 => new(BaseUnit.Second, 0, 3600),
            6 => new(BaseUnit.Second, 0, 60),
            7 => new(BaseUnit.Second),
            8 => new(BaseUnit.Degree),
            9 => new(BaseUnit.Celsius),

            // The second of each pair is a corrected volume, which the entry's OBIS code also says.
            13 or 14 => new(BaseUnit.CubicMetre),
            15 or 16 => new(BaseUnit.CubicMetrePerHour),
            17 or 18 => new(BaseUnit.CubicMetrePerDay),
            19 => new(BaseUnit.CubicMetre, -3),
            20 => new(BaseUnit.Kilogram),
            23 => new(BaseUnit.Bar, -5),
            24 => new(BaseUnit.Bar),
            25 => new(BaseUnit.Joule),
            26 => new(BaseUnit.JoulePerHour),
            27 => new(BaseUnit.Watt),
            28 => new(BaseUnit.VoltAmpere),
            29 => new(BaseUnit.Var),
            30 => new(BaseUnit.WattHour),
            31 => new(BaseUnit.VoltAmpereHour),
            32 => new(BaseUnit.VarHour),
            33 => new(BaseUnit.Ampere),
            35 => new(BaseUnit.Volt),
            44 => new(BaseUnit.Hertz),
            52 => new(BaseUnit.Kelvin),
            56 => new(BaseUnit.Percent),
            57 => new(BaseUnit.AmpereHour),
            0 or 255 => new(BaseUnit.None),
            _ => null,
        };

    /// <summary>The DLMS code of a base unit, if it has one.</summary>
    internal static byte? ToDlms(BaseUnit unit)
    {
        for (byte code = 0; code < byte.MaxValue; code++)
        {
            if (FromDlms(code) == new Measure(unit))
            {
                return code;
            }
        }

        return null;
    }

    /// <summary>
    /// How many of <paramref name="target"/> this is. Only joules and watt-hours, and their rates, convert into each other:
    /// a calorie or a gallon has several definitions, and a month no fixed length.
    /// </summary>
    internal bool TryRatio(Measure target, out long multiplier, out long divisor, out int exponent)
    {
        (multiplier, divisor, exponent) = (Multiplier, target.Multiplier, Exponent - target.Exponent);
        switch (Unit, target.Unit)
        {
            case (BaseUnit.WattHour, BaseUnit.Joule) or (BaseUnit.Watt, BaseUnit.JoulePerHour):
                multiplier *= 3600;
                return true;
            case (BaseUnit.Joule, BaseUnit.WattHour) or (BaseUnit.JoulePerHour, BaseUnit.Watt):
                divisor *= 3600;
                return true;
            default:
                if (multiplier == divisor)
                {
                    multiplier = divisor = 1;
                }

                return Unit == target.Unit;
        }
    }
}
