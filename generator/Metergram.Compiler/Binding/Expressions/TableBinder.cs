using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding.Expressions;

/// <summary>Reads what chooses by a value: a lookup table, the values under <c>when</c>, and a choice of units.</summary>
internal static class TableBinder
{
    private const string Otherwise = "else";

    /// <summary>Whether a value is a number, lies in a range, or is a label, <c>true</c> or <c>false</c>.</summary>
    public static Formula Matches(Checked subject, Scalar wanted)
    {
        if (subject is { EachOf: null, Formula.Meaning: FlagMeaning })
        {
            return Formulas.Equal(subject.Formula, new FlagFormula(Values.Flag(wanted)));
        }

        Formula number = ExpressionBinder.Number(subject).Exact();
        if (
            subject.Formula.Meaning is LabelMeaning { Model.Members: var members }
            && !Values.IsNumber(wanted)
            && !wanted.Text.Contains("..")
        )
        {
            string label = Values.Choice(wanted, [.. members.Select(member => member.Label)]);
            return Formulas.Equal(number, Formulas.Number(members.First(member => member.Label == label).Value));
        }

        Interval range = Values.Interval(wanted);
        if (range.Least == range.Most)
        {
            return Formulas.Equal(number, Formulas.Number(WithinReach(range.Least!.Value, number.Bounds, wanted)));
        }

        Formula? fromLeast = range.Least is { } least
            ? Formulas.Not(Formulas.Less(number, Formulas.Number(least)))
            : null;
        Formula? upToMost = range.Most is { } most ? Formulas.Not(Formulas.Less(Formulas.Number(most), number)) : null;
        return fromLeast is null || upToMost is null ? fromLeast ?? upToMost! : Formulas.And(fromLeast, upToMost);
    }

    /// <summary>The value of the first row that the key matches. One that no row has gives null, with a warning.</summary>
    public static Checked Lookup(Checked key, Node table, Func<Scalar, Checked> bindValue)
    {
        List<Entry> rows = Rows(table);
        Checked result = rows.Find(row => row.Key.Text == Otherwise) is { } last
            ? ValueOf(last)
            : new(new NullFormula(Meaning.Exact, "its table has no row for what was sent"), table.Location);
        foreach (Entry row in rows.Where(row => row.Key.Text != Otherwise).Reverse())
        {
            Formula matches = MatchesAny(key, row.Key);
            result = Arithmetic.Either(ValueOf(row), result, row.Value.Location, (one, other) =>
                Formulas.Choose(matches, one, other)
            );
        }

        return result;

        Checked ValueOf(Entry row) =>
            row.Value.AsScalar("a table's value") is { IsNull: false } value
                ? bindValue(value)
                : new(new NullFormula(Meaning.Exact), row.Value.Location);
    }

    /// <summary>The key of the first row that gives a value, or null where some row cannot be read backwards.</summary>
    /// <param name="table">The table.</param>
    /// <param name="raw">The key, as the rows know it.</param>
    /// <param name="valueAt">A row's value for a key.</param>
    /// <param name="isGiven">Whether a row's value is the one that is wanted.</param>
    /// <param name="given">That value.</param>
    public static Formula? Backwards(
        Node table,
        Checked raw,
        Func<Scalar, Checked, Checked> valueAt,
        Func<Checked, Formula> isGiven,
        Formula given
    )
    {
        Formula key = new NullFormula(Meaning.Exact);
        IEnumerable<Entry> rows = Rows(table).Where(row => row.Value is Scalar { IsNull: false });
        foreach (Entry row in rows.OrderBy(row => row.Key.Text == Otherwise).Reverse())
        {
            Checked value = valueAt((Scalar)row.Value, raw);
            if (Line.Of(value.Formula) is not { } line || Line.Of(value.Denominator) is not { IsFlat: true })
            {
                return null;
            }

            Interval keys = row.Key.Text == Otherwise ? default : Values.Interval(Values.Listed(row.Key)[0]);
            if (!line.IsFlat)
            {
                Checked nearest = raw with { Formula = line.Nearest(Formulas.Multiply(given, value.Denominator)) };
                Formula holds = isGiven(valueAt((Scalar)row.Value, nearest));
                holds = keys == default ? holds : Formulas.And(MatchesAny(nearest, row.Key), holds);
                key = Formulas.Choose(holds, nearest.Formula, key);
            }
            else if ((keys.Least ?? keys.Most) is { } first)
            {
                key = Formulas.Choose(
                    isGiven(value),
                    Formulas.Number(WithinReach(first, keys.Least == keys.Most ? raw.Formula.Bounds : null, row.Key)),
                    key
                );
            }
        }

        return key;
    }

    public static string Text(Node table) =>
        $"{{ {string.Join(", ", Rows(table).Select(row => $"{row.Key.Text}: {(row.Value as Scalar)?.Text}"))} }}";

    private static Formula MatchesAny(Checked subject, Scalar listed) =>
        Values.Listed(listed).Select(wanted => Matches(subject, wanted)).Aggregate(Formulas.Or);

    private static List<Entry> Rows(Node table) =>
        table.AsMapping("a table").Entries is { Count: > 0 and <= Limits.Items } rows
            ? [.. rows]
            : throw table.Error(Problem.LimitExceeded, $"a table has 1 to {Limits.Items} rows");

    // A negative number stands for the bits of an unsigned field, as it does under 'absent'.
    private static decimal WithinReach(decimal value, Bounds? bounds, Scalar source) =>
        bounds switch
        {
            { Least: 0, Most: var most } when value < 0 && -value <= (most + 1) / 2 => value + most + 1,
            { } known when value < known.Least || value > known.Most => throw source.Error(
                Problem.DoesNotFit,
                $"{source.Text} cannot occur, as the field goes from {known.Least} to {known.Most}"
            ),
            _ => value,
        };
}
