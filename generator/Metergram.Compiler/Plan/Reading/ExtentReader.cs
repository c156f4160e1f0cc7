using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Lowers the reading of values whose size the frame decides. It leaves the cursor after the value.</summary>
internal sealed class ExtentReader(PlanBuilder plan, FormulaLowering formulas, ValueReader values)
{
    public Operand Read(Field field, Cursor cursor, Trailer trailer)
    {
        if (Sizes.IsMeasurable(field))
        {
            (Cursor place, Term? amount) = PassOver(field, cursor, trailer);
            return values.Read(field, place, amount);
        }

        if (field.Type is RepeatedType list)
        {
            return ReadItemByItem(field, list, cursor, trailer);
        }

        Local at = cursor.Settle();
        return values.ReadGroup(field, (GroupType)field.Type, cursor.UpTo(Limit(cursor, trailer)), at);
    }

    /// <summary>Moves past a measurable value, and gives its place with the amount that its reader needs.</summary>
    public (Cursor Place, Term? Amount) PassOver(Field field, Cursor cursor, Trailer trailer)
    {
        long step = field.Type is ListType list ? Sizes.Of(list.Item).Least / cursor.BitsInStep : 1;
        Term? amount = field.Extent switch
        {
            null => null,
            ToEnd => AllThatIsLeft(field, cursor, trailer, step),
            Delimited delimited => UpTo(delimited.Delimiter, field.Name, cursor),
            _ => Amount(field.Extent, field.Name, cursor),
        };
        Term size = amount is null ? Int(Sizes.Of(field).Least / cursor.BitsInStep) : Times(step, amount);
        Term whole = Plus(size, field.Extent is Delimited ? 1 : 0);
        cursor.Need(field.Extent is ToEnd ? Plus(whole, trailer.Steps) : whole);
        if (
            field.Extent is Given or Delimited
            && field.Type is SizedType sized
            && sized != sized with { Least = 0, Most = Limits.FrameBytes }
        )
        {
            CheckAmount(field.Name, cursor, amount!, sized.Least, sized.Most, "bytes");
        }

        Cursor place = cursor.At(cursor.Here);
        cursor.Skip(whole);
        return (place, amount);
    }

    /// <summary>The amount that a prefix or an expression gives. It moves past the prefix.</summary>
    public Term Amount(Extent extent, string name, Cursor cursor)
    {
        if (extent is Prefixed prefix)
        {
            cursor.Need(Int(8 * prefix.Size / cursor.BitsInStep));
            Local announced = plan.Declare(
                $"{name}Count",
                Holds.Position,
                Do(Op.RawAsPosition, cursor.Load(8 * prefix.Size, prefix.BigEndian))
            );
            cursor.SkipBits(8 * prefix.Size);
            return announced;
        }

        Formula formula = ((Given)extent).Amount.Formula;
        if (formula is NumberFormula constant)
        {
            return Int((long)constant.Value);
        }

        Operand amount = formulas.Lower(formula);
        if (amount.MayBeNull || formula.Bounds is not { Least: >= 0, Most: <= Limits.Amount })
        {
            amount = plan.Keep($"{name}Stated", formulas.Result(formula, Meaning.Whole, name));
            Term isImpossible = Any(
                amount.IsNull,
                Do(Op.Less, amount.Known.Term, Int(0)),
                Do(Op.Greater, amount.Known.Term, Int(Limits.Amount))
            );
            plan.RefuseIf(isImpossible, Op.Malformed, Text(name), cursor.Byte, Text("has no possible size"));
        }

        return plan.Declare($"{name}Count", Holds.Position, Do(Op.AsPosition, amount.Known.Term));
    }

    /// <summary>Where what runs to the end must stop, which is never before the cursor.</summary>
    public Term Limit(Cursor cursor, Trailer trailer)
    {
        if (trailer.Steps is IntegerTerm { Value: 0 })
        {
            return cursor.End;
        }

        cursor.Need(trailer.Steps);
        return plan.Declare("limit", Holds.Position, Minus(cursor.End, trailer.Steps));
    }

    // The nearest amount that the field allows, so that the checks of the length say what is wrong.
    private Local AllThatIsLeft(Field field, Cursor cursor, Trailer trailer, long step)
    {
        Term left = Minus(Minus(cursor.End, trailer.Steps), cursor.Here);
        bool mayLeaveSome = trailer.TakesLeftOver || cursor.HighBitFirst is not null;
        Term amount = mayLeaveSome ? Over(left, step) : OverRoundingUp(left, step);
        (int least, int most) = field.Type switch
        {
            SizedType sized => (sized.Least, sized.Most),
            ListType list => (list.Least, Math.Min(list.Most, Limits.Amount)),
            _ => (0, Limits.Amount),
        };
        bool isAnyAmount = (least, most) == (0, Limits.Amount) && trailer.Steps is IntegerTerm { Value: 0 };
        return plan.Declare(
            $"{field.Name}Count",
            Holds.Position,
            isAnyAmount ? amount : Do(Op.Clamp, amount, Int(least), Int(most))
        );
    }

    private Local UpTo(byte delimiter, string name, Cursor cursor)
    {
        Local size = plan.Declare(
            $"{name}Count",
            Holds.Position,
            Do(Op.Find, cursor.Slice(Minus(cursor.End, cursor.Here)), Raw(delimiter))
        );
        plan.RefuseIf(Do(Op.Less, size, Int(0)), Op.WrongLength, Plus(cursor.End, 1), cursor.End);
        return size;
    }

    private void CheckAmount(string name, Cursor cursor, Term amount, int least, int most, string what)
    {
        Term isOutside = Any(
            least > 0 ? Do(Op.Less, amount, Int(least)) : False,
            most < int.MaxValue ? Do(Op.Greater, amount, Int(most)) : False
        );
        string allowed = $"{new Interval(least, most < int.MaxValue ? most : null)} {what}";
        plan.RefuseIf(isOutside, Op.OutOfRange, Text(name), cursor.Byte, Text(allowed));
    }

    private Operand ReadItemByItem(Field field, RepeatedType list, Cursor cursor, Trailer trailer)
    {
        if (field.Extent is ToEnd)
        {
            return ReadItemsToEnd(field, (ListType)list, cursor, trailer);
        }

        Term count = list is SeriesType series ? Int(series.Model.Count) : Amount(field.Extent!, field.Name, cursor);

        // A count that the bytes cannot hold is refused before anything is set aside for it.
        cursor.Need(Times(Sizes.Of(list.Item).Least / 8, count));
        cursor.Settle();
        Local items = plan.Declare(
            $"{field.Name}Items",
            new(Storage.Items, list.Meaning),
            Do(Op.NewItems, count).Giving(list.Meaning)
        );
        plan.For(count, index =>
        {
            plan.Run(Op.SetItem, items, index, Read(list.Item, cursor, Trailer.None).Term);
            cursor.Settle();
        });
        return new(Do(Op.ListOf, items).Giving(list.Meaning), list.Meaning, false);
    }

    private Operand ReadItemsToEnd(Field field, ListType list, Cursor cursor, Trailer trailer)
    {
        Local at = cursor.Settle();
        Term outerEnd = cursor.End;
        cursor.End = Limit(cursor, trailer);
        Local items = plan.Declare($"{field.Name}Items", new(Storage.GrowingItems, list.Meaning));
        plan.While(Do(Op.Less, at, cursor.End), () =>
        {
            plan.Run(Op.AppendItem, items, Read(list.Item, cursor, Trailer.None).Term);
            cursor.Settle();
        });
        cursor.End = outerEnd;
        CheckAmount(field.Name, cursor, Do(Op.ItemCount, items).Giving(list.Meaning), list.Least, list.Most, "items");
        return plan.Keep(field.Name, new(Do(Op.ListOfGrown, items).Giving(list.Meaning), list.Meaning, false));
    }
}
