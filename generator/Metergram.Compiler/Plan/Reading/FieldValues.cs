using Metergram.Compiler.Model;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>The fields that a reader has read so far, and the work that waits for fields which come later.</summary>
internal sealed class FieldValues
{
    private readonly PlanBuilder plan;
    private readonly Dictionary<string, Operand> known;
    private readonly Dictionary<string, Term> results = [];
    private readonly Dictionary<string, Local> declaredAhead = [];
    private readonly Dictionary<string, int> stillToCome = [];
    private readonly List<Waiting> waiting = [];
    private Branch branch = new(null);

    /// <param name="plan">Where the steps go.</param>
    /// <param name="inputs">What is known from the start.</param>
    /// <param name="fields">Each field as often as the layout has it.</param>
    public FieldValues(PlanBuilder plan, Dictionary<string, Operand> inputs, IEnumerable<Field> fields)
    {
        this.plan = plan;
        known = inputs;
        foreach (Field field in fields)
        {
            known.Remove(field.Name);
            stillToCome[field.Name] = stillToCome.TryGetValue(field.Name, out int count) ? count + 1 : 1;
        }

        Formulas = new(plan, name =>
            known.TryGetValue(name, out Operand? value) ? value : throw new UnknownHereException(name)
        );
    }

    public FormulaLowering Formulas { get; }

    public bool IsInBranch => branch.Outer is not null;

    public bool Knows(string name) => known.ContainsKey(name);

    public bool Knows(IEnumerable<NameFormula> names) => names.All(name => Knows(name.Name));

    /// <summary>Declares fields as empty, ahead of the branch or loop that may give them a value.</summary>
    public void DeclareAhead(IEnumerable<Field> fields)
    {
        foreach (Field field in fields.Where(field => !declaredAhead.ContainsKey(field.Name)))
        {
            declaredAhead[field.Name] = plan.Declare(field.Name, Holds.ValueOf(field));
            results[field.Name] = declaredAhead[field.Name];
        }
    }

    public Local LocalOf(Field field) => declaredAhead[field.Name];

    public void Set(Field field, Operand value)
    {
        if (declaredAhead.TryGetValue(field.Name, out Local? local))
        {
            plan.Assign(local, value.Term);
        }
        else
        {
            local =
                value.Term is Local own && own.Name == field.Name
                    ? own
                    : plan.Declare(field.Name, value.Holds, value.Term);
        }

        results[field.Name] = local;
        known[field.Name] = value.MayBeNull ? Operand.Of(local) : Operand.Of(local).Known;
        stillToCome[field.Name]--;
        branch.Fields.Add(field.Name);
    }

    /// <summary>Gives a field a value that is cheap to work out again, or that other steps have put in its local.</summary>
    public void Settle(Field field, Term? value = null)
    {
        results[field.Name] = value ?? declaredAhead[field.Name];
        known[field.Name] = Operand.Of(results[field.Name], field);
    }

    /// <summary>Lowers a part that does not always run.</summary>
    /// <param name="build">Lowers it.</param>
    /// <param name="inLoop">Whether a later round may still set its fields, so that they are not known after it.</param>
    public void InBranch(Action build, bool inLoop = false)
    {
        Branch inner = branch = new(branch);
        build();
        branch = inner.Outer!;
        branch.Fields.UnionWith(inner.Fields);
        foreach (string name in inner.Fields)
        {
            known.Remove(name);
            if (!inLoop && stillToCome[name] <= 0)
            {
                known[name] = Operand.Of(declaredAhead[name]);
            }
        }

        foreach (Waiting work in waiting.Where(work => work.Branch == inner))
        {
            work.Branch = branch;
        }
    }

    /// <summary>Makes the fields of a loop known, once it has ended.</summary>
    public void AfterLoop(IEnumerable<Field> fields)
    {
        foreach (Field field in fields.Where(field => stillToCome[field.Name] <= 0))
        {
            Settle(field);
        }
    }

    /// <summary>Puts off some work until these names are known.</summary>
    public void Await(IEnumerable<NameFormula> names, Action work)
    {
        // The work may run after its branch has ended, and must know then whether the branch was taken.
        Local? reached = IsInBranch ? plan.DeclareFirst("reached", Holds.Flag, Terms.False) : null;
        if (reached is not null)
        {
            plan.Assign(reached, Terms.True);
        }

        waiting.Add(new([.. names], work, reached) { Branch = branch });
    }

    /// <summary>Does the work whose names have become known.</summary>
    public void CatchUp()
    {
        while (waiting.Find(work => work.Branch == branch && Knows(work.Names)) is { } ready)
        {
            waiting.Remove(ready);
            if (ready.Reached is null)
            {
                ready.Work();
            }
            else
            {
                plan.If(ready.Reached, () => InBranch(ready.Work));
            }
        }
    }

    public void Finish(IEnumerable<Field> fields, Term? header)
    {
        CatchUp();
        if (waiting is [var stuck, ..])
        {
            throw new UnknownHereException(stuck.Names.First(name => !Knows(name.Name)).Name);
        }

        Seq<Assignment> values = [.. fields.Select(field => new Assignment(field, results[field.Name]))];
        plan.Add(new FinishStep(values, header is null ? null : plan.WithDoubts(header)));
    }

    private sealed class Branch(Branch? outer)
    {
        public Branch? Outer { get; } = outer;

        public HashSet<string> Fields { get; } = [];
    }

    private sealed class Waiting(List<NameFormula> names, Action work, Local? reached)
    {
        public List<NameFormula> Names { get; } = names;

        public Action Work { get; } = work;

        public Local? Reached { get; } = reached;

        public required Branch Branch { get; set; }
    }
}
