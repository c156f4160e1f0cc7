using Metergram.Compiler.Binding.Expressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.Binding;

/// <summary>Reads the <c>enum</c> or the <c>bits</c> by which a computed field gives a number its names.</summary>
internal static class ViewBinder
{
    private const int WidestView = 32;

    public static bool IsNeeded(Section section) => section.Has("enum") || section.Has("bits") || section.Has("type");

    public static Formula Bind(Binder binder, Section section, TypeName inline, Checked value)
    {
        FieldType type = TypeBinder.Bind(binder, section, inline, implied: null);
        if (type is not ((EnumType or BitsType) and RawType { Bits: <= WidestView } view))
        {
            string problem =
                $"a computed field has no bytes of its own, so only an enum or bits can be its type, up to u{WidestView}";
            throw section.At("type").Error(Problem.KeyDoesNotApply, problem);
        }

        return Formulas.Apply(Operator.Named, view.Meaning, Within(view, ExpressionBinder.PlainNumber(value)));
    }

    private static Formula Within(RawType view, Formula number)
    {
        if (number.Bounds is { Least: >= 0, Most: var most } && (ulong)most <= view.AllOnes)
        {
            return number;
        }

        Formula isNegative = Formulas.Less(number, Formulas.Zero);
        Formula isTooLarge = Formulas.Less(Formulas.Number(view.AllOnes), number);
        var nothing = new NullFormula(Meaning.Exact, $"it does not fit {view.Bits} bits");
        return Formulas.Choose(Formulas.Or(isNegative, isTooLarge), nothing, number);
    }
}
