using System.Numerics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;

namespace Metergram.Compiler.Binding.Expressions;

/// <summary>A unit as a multiple of powers of base units, so that l/h times h is a volume.</summary>
/// <param name="Symbol">For messages. Null for a plain number.</param>
/// <param name="Powers">The base units in their order, each with its power.</param>
/// <param name="Times">The multiple's numerator.</param>
/// <param name="Over">Its denominator.</param>
internal sealed record Dimension(
    string? Symbol,
    Seq<(string Base, int Power)> Powers,
    BigInteger Times,
    BigInteger Over
)
{
    // Spans of time as a manual writes them out. It comes first, as the dimensions below need it.
    private static readonly Dictionary<string, string> Words = new()
    {
        ["second"] = "s",
        ["minute"] = "min",
        ["hour"] = "h",
        ["day"] = "d",
        ["month"] = "months",
        ["year"] = "years",
    };

    public static readonly Dimension None = new(null, [], 1, 1);
    public static readonly Dimension Milliseconds = Of(Unit.Find("ms"));
    public static readonly Dimension Days = Of(Unit.Find("d"));
    public static readonly Dimension Months = Of(Unit.Find("months"));
    public static readonly Dimension Celsius = Of(Unit.Find("°C"));
    public static readonly Dimension Kelvin = Of(Unit.Find("K"));
    public static readonly Dimension Percent = Of(Unit.Find("%"));

    public bool IsPlain => Powers.Count == 0;

    /// <summary>Whether it is plain as W/W is.</summary>
    public bool HasCancelled => IsPlain && Symbol is not null;

    /// <summary>As a message names it.</summary>
    public string Name => Symbol ?? "a plain number";

    public static Dimension Of(Unit? unit)
    {
        if (unit is null)
        {
            return None;
        }

        string symbol = Words.TryGetValue(unit.Symbol.TrimEnd('s'), out string? usual) ? usual : unit.Symbol;
        if (Unit.Find(symbol)?.Measure is not { } measure)
        {
            // A unit of the user's own is a base unit, and l/pulse is one of those divided by another.
            IEnumerable<Dimension> parts = unit
                .Symbol.Split('/')
                .Select(part => Unit.Find(part) is { } known ? Of(known) : Base(part));
            return parts.Aggregate((left, right) => left.Per(right)) with { Symbol = unit.Symbol };
        }

        BigInteger tens = BigInteger.Pow(10, Math.Abs(measure.Exponent));
        Dimension multiple = None with
        {
            Times = measure.Multiplier * (measure.Exponent > 0 ? tens : 1),
            Over = measure.Exponent < 0 ? tens : 1,
        };
        return Of(measure.Unit).By(multiple) with { Symbol = unit.Symbol };
    }

    public static Dimension Base(string symbol) => new(symbol, [(symbol, 1)], 1, 1);

    public bool Measures(Dimension other) => Powers.Equals(other.Powers);

    /// <summary>Volts times amperes as W or as VA, if that gives the wanted quantity. Only the field can say which they are.</summary>
    public Dimension WithPowerAs(Dimension wanted)
    {
        Dimension rest = Per(Of(BaseUnit.Volt)).Per(Of(BaseUnit.Ampere));
        Dimension[] readings = [rest.By(Of(BaseUnit.Watt)), rest.By(Of(BaseUnit.VoltAmpere))];
        return readings.FirstOrDefault(wanted.Measures) ?? this;
    }

    public bool IsFinerThan(Dimension other) => Times * other.Over < other.Times * Over;

    public Dimension By(Dimension other) =>
        Combined(
            other,
            other.Symbol is null ? Symbol
                : Symbol is null ? other.Symbol
                : $"{Symbol}·{other.Symbol}"
        );

    public Dimension Per(Dimension other) =>
        Combined(
            new(null, [.. other.Powers.Select(power => (power.Base, -power.Power))], other.Over, other.Times),
            other.Symbol is null ? Symbol : $"{Symbol ?? "1"}/{other.Symbol}"
        );

    private static Dimension Of(BaseUnit unit)
    {
        Dimension second = Base("s");
        Dimension hour = second with { Times = 3600 };
        return unit switch
        {
            BaseUnit.WattHour => Of(BaseUnit.Watt).By(hour),
            BaseUnit.Joule => Of(BaseUnit.Watt).By(second),
            BaseUnit.JoulePerHour => Of(BaseUnit.Joule).Per(hour),
            BaseUnit.VarHour => Of(BaseUnit.Var).By(hour),
            BaseUnit.VoltAmpereHour => Of(BaseUnit.VoltAmpere).By(hour),
            BaseUnit.CubicMetrePerHour => Of(BaseUnit.CubicMetre).Per(hour),
            BaseUnit.UsGallonPerHour => Of(BaseUnit.UsGallon).Per(hour),
            BaseUnit.KilogramPerHour => Of(BaseUnit.Kilogram).Per(hour),
            BaseUnit.Year => Of(BaseUnit.Month) with { Times = 12 },
            _ => Base(new Measure(unit).Symbol!),
        };
    }

    private Dimension Combined(Dimension other, string? symbol)
    {
        IEnumerable<(string Base, int Power)> powers = Powers
            .Concat(other.Powers)
            .GroupBy(power => power.Base, (name, same) => (Base: name, Power: same.Sum(power => power.Power)))
            .Where(power => power.Power != 0)
            .OrderBy(power => power.Base, StringComparer.Ordinal);
        BigInteger common = BigInteger.GreatestCommonDivisor(Times * other.Times, Over * other.Over);
        return new(symbol, [.. powers], Times * other.Times / common, Over * other.Over / common);
    }
}
