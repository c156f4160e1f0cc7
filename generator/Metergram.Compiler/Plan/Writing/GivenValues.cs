using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Writing;

/// <summary>The values that a writer sends: those that it was given, but for the counts and masks that it works out.</summary>
internal sealed class GivenValues
{
    private readonly PlanBuilder plan;
    private readonly Dictionary<string, Operand> values;
    private readonly ILookup<string, ComputedNode> computed;

    public GivenValues(
        PlanBuilder plan,
        Dictionary<string, Operand> inputs,
        IEnumerable<Field> fields,
        IEnumerable<Layout> layouts
    )
    {
        this.plan = plan;
        values = inputs;
        computed = layouts
            .SelectMany(layout => layout.SelfAndBelow)
            .OfType<ComputedNode>()
            .ToLookup(node => node.Field.Name);
        Formulas = new(plan, ValueOf);
        foreach (Field field in fields)
        {
            values[field.Name] = Operand.Of(new MemberTerm(null, field), field);
        }
    }

    public FormulaLowering Formulas { get; }

    public Operand this[Field field] => values[field.Name];

    /// <summary>Makes the members of a group known by their paths, as <c>l1.voltage</c>.</summary>
    public void AddMembers(Field group, string path)
    {
        foreach (Field member in (group.Meaning as GroupMeaning)?.Model.Fields ?? [])
        {
            values[$"{path}.{member.Name}"] = values[path].Member(member);
            AddMembers(member, $"{path}.{member.Name}");
        }
    }

    /// <summary>Whether the caller gave any of these fields a value, where it could have left all of them out.</summary>
    public Term AnyIsThere(IEnumerable<Field> fields) => Any(fields.Where(field => !field.IsComputed).Select(IsThere));

    public void WorkOut(SequenceNode root)
    {
        foreach (WorkedOutAmount amount in WorkedOut.Amounts(root).Where(amount => amount.IsKnownAhead))
        {
            Field measured = ((ValueNode)amount.Measured).Field;
            Local local = Replace(amount.Field);
            Operand source = this[measured];
            plan.If(source.IsThere, () =>
                plan.Assign(local, Solve(amount, ValueWriter.AmountOf(measured, source.Known, measured.Name)))
            );
        }

        // From the last on, so that a bit which is set for an inner block asks for the outer one too.
        foreach (IfNode branch in root.SelfAndBelow.OfType<IfNode>().Reverse())
        {
            if (branch.Switch is { } bit && root.Fields.FirstOrDefault(field => field.Name == bit.Field) is { } holder)
            {
                // A field that an alternative has too does not say which of them is meant.
                IEnumerable<Field> own = branch.Fields.Where(field => Count(root, field) == Count(branch, field));
                SetBit(holder, bit.Mask, AnyIsThere(own));
            }
        }
    }

    /// <summary>The value of the field that counts something, from that amount.</summary>
    public Term Solve(WorkedOutAmount amount, Term measured)
    {
        Operand size = new(measured, new WholeMeaning(32, Signed: true), false);
        Operand solved = Formulas.With(WorkedOutAmount.Amount, size).Lower(amount.Solution);
        return Do(Op.FitWhole, solved.Term, Text(amount.Field.Name)).Giving(amount.Field.Meaning);
    }

    private static int Count(Layout layout, Field field) => layout.Fields.Count(other => other.Name == field.Name);

    private Term IsThere(Field field) =>
        this[field] switch
        {
            { MayBeNull: true } value => value.IsThere,
            { Meaning: ListMeaning } list => Do(Op.Greater, FormulaLowering.CountOf(list), Int(0)),
            { Meaning: FlagMeaning } flag => flag.Term,
            _ => False,
        };

    // A computed field that the caller gave may be out of date, so it is worked out again.
    private Operand ValueOf(string name) =>
        computed[name].ToList() is [var node] ? Formulas.As(Formulas.Lower(node.Value.Formula), node.Field.Meaning)
        : values.TryGetValue(name, out Operand? value) ? value
        : throw new UnknownHereException(name);

    private Local Replace(Field field)
    {
        Local local = this[field].Term as Local ?? plan.Declare(field.Name, this[field].Holds, this[field].Term);
        values[field.Name] = Operand.Of(local);
        return local;
    }

    private void SetBit(Field holder, ulong mask, Term isNeeded)
    {
        if (isNeeded == False)
        {
            return;
        }

        Local local = Replace(holder);
        Operand given = Operand.Of(local);
        Term present = given.MayBeNull ? Do(Op.Otherwise, local, new EmptyTerm(Holds.Value(holder.Meaning))) : local;
        Term set = holder.Meaning switch
        {
            FlagMeaning => True,
            BitsMeaning => WithBit(Do(Op.NumberOfBits, present).Giving(holder.Meaning), Op.BitsOf),
            WholeMeaning => WithBit(present, Op.Unsigned),
            _ => throw Unhandled.Kind(holder.Meaning),
        };
        plan.If(isNeeded, () => plan.Assign(local, set));

        Term WithBit(Term number, Op back) =>
            Do(back, Joined(Do(Op.Fit, number, Int(((RawType)holder.Type).Bits), Text(holder.Name)), Raw(mask)))
                .Giving(holder.Meaning);
    }
}
