using Metergram.Compiler.Model;

namespace Metergram.Compiler.Binding.Expressions;

/// <summary>A formula as slope × raw + start, which is the form that can be solved for the number on the wire.</summary>
internal sealed record Line(Formula Slope, Formula Start)
{
    public bool IsFlat => Slope is NumberFormula { Value: 0 };

    /// <summary>Null where the formula is no such line.</summary>
    public static Line? Of(Formula formula)
    {
        if (!formula.SelfAndBelow.Any(IsRaw))
        {
            return new(Formulas.Zero, formula);
        }

        if (formula is not OperationFormula { Arguments: [var left, var right] } operation)
        {
            return IsRaw(formula) ? new(Formulas.One, Formulas.Zero) : null;
        }

        return (operation.Operator, Of(left), Of(right)) switch
        {
            (Operator.Add, { } a, { } b) => new(Formulas.Add(a.Slope, b.Slope), Formulas.Add(a.Start, b.Start)),
            (Operator.Subtract, { } a, { } b) => new(
                Formulas.Subtract(a.Slope, b.Slope),
                Formulas.Subtract(a.Start, b.Start)
            ),
            (Operator.Multiply, { IsFlat: true } factor, { } line) => line.Times(factor.Start),
            (Operator.Multiply, { } line, { IsFlat: true } factor) => line.Times(factor.Start),
            _ => null,
        };
    }

    /// <summary>The whole number at which the line comes nearest to a value.</summary>
    public Formula Nearest(Formula value) =>
        Formulas.Rounded(Operator.Round, Formulas.Subtract(value, Start), Slope, Formulas.One);

    private static bool IsRaw(Formula formula) => formula is NameFormula { Name: ConvertedType.Raw };

    private Line Times(Formula factor) => new(Formulas.Multiply(Slope, factor), Formulas.Multiply(Start, factor));
}
