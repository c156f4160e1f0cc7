using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Where a reader stands. It is a constant for as long as it can be, and then an offset from a variable.</summary>
/// <param name="plan">Where the steps go.</param>
/// <param name="start">Where it starts.</param>
/// <param name="end">Where the bytes end.</param>
internal sealed class Cursor(PlanBuilder plan, Term start, Term end)
{
    public Term Source { get; init; } = BodyBytes;

    /// <summary>In a stream of bits, whether each byte's highest comes first. Null where the cursor counts bytes.</summary>
    public bool? HighBitFirst { get; init; }

    /// <summary>The variable that it moves, once it has one.</summary>
    public Local? Variable { get; set; }

    public Term Here { get; private set; } = start;

    public Term End { get; set; } = end;

    /// <summary>Whether the bytes up to here are known to be there, so that nothing need ask.</summary>
    public bool IsSafe { get; set; }

    public int BitsInStep => HighBitFirst is null ? 8 : 1;

    /// <summary>The offset that errors and notes give.</summary>
    public Term Byte => Over(Here, 8 / BitsInStep);

    /// <summary>Another cursor over bytes that are known to be there.</summary>
    public Cursor At(Term place, Term? end = null) =>
        new(plan, place, end ?? End)
        {
            Source = Source,
            HighBitFirst = HighBitFirst,
            IsSafe = true,
        };

    public void Skip(Term steps) => Here = Plus(Here, steps);

    public void SkipBits(long bits) => Skip(Int(bits / BitsInStep));

    public void MoveTo(Term place) => Here = place;

    /// <summary>Brings the variable up to date, as it must be on both sides of a branch and around a loop.</summary>
    public Local Settle()
    {
        if (Variable is null)
        {
            Variable = plan.Declare(HighBitFirst is null ? "at" : "bit", Holds.Position, Here);
        }
        else if (Minus(Here, Variable) is IntegerTerm { Value: > 0 } ahead)
        {
            plan.Assign(Variable, Do(Op.Plus, Variable, ahead));
        }
        else
        {
            plan.Assign(Variable, Here);
        }

        Here = Variable;
        return Variable;
    }

    /// <summary>The present place, as a term that later moves do not change.</summary>
    public Term Mark(string name) => Here is IntegerTerm ? Here : plan.Declare(name, Holds.Position, Here);

    /// <summary>Refuses a body that ends within so many steps from here.</summary>
    public void Need(Term steps, Action? first = null)
    {
        if (IsSafe || steps is IntegerTerm { Value: 0 })
        {
            return;
        }

        Term needed = Plus(Here, steps);
        plan.If(Do(Op.Less, End, needed), () =>
        {
            first?.Invoke();
            plan.Refuse(Op.WrongLength, OverRoundingUp(needed, 8 / BitsInStep), Over(End, 8 / BitsInStep));
        });
    }

    public Term Load(int bits, bool bigEndian) =>
        HighBitFirst switch
        {
            null => Terms.Load(Source, Here, bits / 8, bigEndian),
            true => Do(Op.LoadHighBitFirst, Source, Here, Int(bits)),
            false => Do(Op.LoadLowBitFirst, Source, Here, Int(bits)),
        };

    public Term Slice(Term size) => Do(Op.Slice, Source, Here, size);

    /// <summary>The bytes up to a place, without a step where that is their end.</summary>
    public Term UpTo(Term place) => place == Do(Op.Length, Source) ? Source : Do(Op.UpTo, Source, place);
}

/// <summary>What must be left for the items that follow one which runs to the end.</summary>
/// <param name="Steps">Their size.</param>
/// <param name="TakesLeftOver">Whether they also take bytes that make no whole item of a list.</param>
internal sealed record Trailer(Term Steps, bool TakesLeftOver = false)
{
    public static readonly Trailer None = new(Int(0));
}
