using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.Binding.Expressions;

/// <summary>
/// Deltas that are summed onto a base. The sum is kept whole, in the finer of their units, and each reading is converted
/// and rounded from it. So no rounding adds up, and no reading has more places than the first.
/// </summary>
/// <param name="First">The sum at the start.</param>
/// <param name="Next">The sum after an item, from the one before.</param>
/// <param name="Shown">The reading that a sum stands for.</param>
internal sealed record RunningSum(Formula First, Formula Next, Formula Shown)
{
    public static RunningSum Of(Checked first, Checked delta, bool subtracts, Target target, Location at)
    {
        // Plain counts stay plain until the field gives them a unit, and so do their deltas.
        if (first.Unit.IsPlain)
        {
            first = target.InUnit(first);
            delta = delta.Unit.IsPlain ? target.InUnit(delta) : delta;
        }

        if (delta.HasOwnDivisor)
        {
            throw delta.Error(Problem.Inexact, "each delta is divided by its own number, so round() or floor() it");
        }

        Dimension unit = Arithmetic.Sum(first, delta, subtracts, at).Unit;
        (Formula start, Formula step, Formula denominator) = Arithmetic.OverOneDenominator(
            first.In(unit),
            delta.In(unit)
        );
        var sum = new NameFormula(ReadingsNode.Previous, Meaning.Exact);
        var reading = new Checked(sum, first.Location)
        {
            Unit = unit,
            Denominator = denominator,
            Division = first.Division ?? delta.Division,
        };
        return new(
            start,
            subtracts ? Formulas.Subtract(sum, step) : Formulas.Add(sum, step),
            target.Take(reading).Formula
        );
    }
}
