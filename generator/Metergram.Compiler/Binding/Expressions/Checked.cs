using System.Numerics;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.Binding.Expressions;

/// <summary>A part of an expression whose kind and unit are known. A number is a fraction, until it is rounded.</summary>
/// <param name="Formula">The value, or a fraction's numerator.</param>
/// <param name="Location">Where a mistake in its use is shown.</param>
internal sealed record Checked(Formula Formula, Location Location)
{
    public Dimension Unit { get; init; } = Dimension.None;

    public Formula Denominator { get; init; } = Formulas.One;

    /// <summary>The first division that may be inexact.</summary>
    public Location? Division { get; init; }

    /// <summary>Whether it is one temperature less another, which may be given in K.</summary>
    public bool IsDifference { get; init; }

    /// <summary>The list, where this stands for something of each of its items.</summary>
    public Formula? EachOf { get; init; }

    public bool IsNumber => EachOf is null && Formula.Meaning is WholeMeaning or ExactMeaning;

    /// <summary>Whether each item of a list has a denominator of its own, so that they cannot be added as they are.</summary>
    public bool HasOwnDivisor => Denominator.SelfAndBelow.Any(part => part is NameFormula { IsPlaceholder: true });

    public bool IsNull => Formula is NullFormula;

    public TimeKind? Time => EachOf is null ? (Formula.Meaning as TimeMeaning)?.Kind : null;

    /// <summary>As a message names it.</summary>
    public string Kind =>
        Formula.Meaning switch
        {
            _ when EachOf is not null => "a list",
            WholeMeaning or ExactMeaning => Unit.Name,
            TimeMeaning { Kind: TimeKind.Instant } => "a UTC time",
            TimeMeaning { Kind: TimeKind.Local } => "a local time",
            TimeMeaning time =>
                $"a {Naming.Kebab(time.Kind.ToString()).Replace('-', ' ').Replace("yearly", "yearly date")}",
            var other => $"a {Naming.Kebab(other.GetType().Name).Replace("-meaning", "")} value",
        };

    public DefinitionException Error(Problem problem, string message) => new(problem, Location, message);

    /// <summary>The value, which must not be a fraction that has no end as a decimal.</summary>
    public Formula Exact() =>
        Denominator switch
        {
            NumberFormula { Value: 1 } => Formula,
            NumberFormula divisor
                when Formula is NumberFormula number && Quotient(number.Value, divisor.Value) is { } quotient =>
                Formulas.Number(quotient),
            NumberFormula divisor when Quotient(1, divisor.Value) is { } inverse => Formulas.Multiply(
                Formula,
                Formulas.Number(inverse)
            ),
            NumberFormula divisor
                when Formula
                    is OperationFormula { Operator: Operator.Multiply, Arguments: [var rest, NumberFormula factor] }
                    && Quotient(factor.Value, divisor.Value) is { } cancelled => Formulas.Multiply(
                rest,
                Formulas.Number(cancelled)
            ),
            _ => throw new DefinitionException(
                Problem.Inexact,
                Division ?? Location,
                "this can be inexact, so state its rounding: give the field a step such as 'round: 0.001', or use round() or floor()"
            ),
        };

    /// <summary>The same amount in another unit of its quantity.</summary>
    public Checked In(Dimension unit)
    {
        Dimension ratio = Unit.Per(unit);
        if (ratio.Times > long.MaxValue || ratio.Over > long.MaxValue)
        {
            throw Error(Problem.DoesNotFit, $"{Unit.Name} is too far from {unit.Name} to convert");
        }

        return this with
        {
            Formula = IsNull ? Formula : Formulas.Multiply(Formula, Of(ratio.Times)),
            Denominator = IsNull ? Denominator : Formulas.Multiply(Denominator, Of(ratio.Over)),
            Unit = unit,
        };

        static NumberFormula Of(BigInteger number) => Formulas.Number((decimal)number);
    }

    // The quotient, if it ends well within the digits that a decimal has.
    private static decimal? Quotient(decimal number, decimal divisor)
    {
        if (divisor == 0 || Math.Abs((double)number / (double)divisor) > 1e24)
        {
            return null;
        }

        decimal quotient = number / divisor;
        return Naming.Number(quotient).Length < 26 && (quotient != 0 || number == 0) ? quotient : null;
    }
}
