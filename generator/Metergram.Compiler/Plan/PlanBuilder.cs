using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan;

/// <summary>Collects the steps of one routine.</summary>
/// <param name="newCalculator">How the routine gets a calculator, should it need one.</param>
internal sealed class PlanBuilder(Op newCalculator)
{
    private readonly List<Local> parameters = [];
    private readonly List<Step> prologue = [];
    private List<Step> steps = [];
    private Local? calculator;

    /// <summary>False for a shortcut, which leaves all reasons to the routine that it stands in for.</summary>
    public bool GivesReasons { get; init; } = true;

    /// <summary>Whether what is written goes to a meter. A group only learns that when it is written.</summary>
    public Term IsCommand { get; set; } = False;

    public Local Calculator => calculator ??= DeclareFirst("math", new(Storage.Calculator), Do(newCalculator));

    /// <summary>The frame's header, with the doubts that the calculator has kept.</summary>
    public Term WithDoubts(Term header) => calculator is null ? header : Do(Op.WithDoubts, calculator, header);

    public Local Parameter(string name, Holds holds)
    {
        var local = new Local(name, holds);
        parameters.Add(local);
        return local;
    }

    /// <summary>Takes the calculator from the routine's caller.</summary>
    public void ShareCalculator() => calculator = Parameter("math", new(Storage.Calculator));

    public Call Calculate(Op op, params Term[] arguments) => Do(op, [Calculator, .. arguments]);

    public void Add(Step step) => steps.Add(step);

    public void Run(Call call) => Add(new DoStep(call));

    public void Run(Op op, params Term[] arguments) => Run(Do(op, arguments));

    public void Assign(Local local, Term value)
    {
        if (value != local)
        {
            Add(new AssignStep(local, value));
        }
    }

    public Local Declare(string name, Holds holds, Term? value = null)
    {
        var local = new Local(name, holds);
        Add(new DeclareStep(local, value ?? new EmptyTerm(holds)));
        return local;
    }

    /// <summary>Declares a local at the routine's start, so that it outlives the block that sets it.</summary>
    public Local DeclareFirst(string name, Holds holds, Term value)
    {
        var local = new Local(name, holds);
        prologue.Add(new DeclareStep(local, value));
        return local;
    }

    /// <summary>The term, in a local unless it is cheap to work out again.</summary>
    public Term Keep(string name, Holds holds, Term term) => IsCheap(term) ? term : Declare(name, holds, term);

    public Operand Keep(string name, Operand value) => value with { Term = Keep(name, value.Holds, value.Term) };

    public Seq<Step> Block(Action build)
    {
        List<Step> outer = steps;
        steps = [];
        build();
        Seq<Step> block = [.. steps];
        steps = outer;
        return block;
    }

    public void If(Term condition, Action then, Action? otherwise = null)
    {
        if (condition is FlagTerm known)
        {
            (known.Value ? then : otherwise)?.Invoke();
            return;
        }

        Seq<Step> thenSteps = Block(then);
        Seq<Step> elseSteps = otherwise is null ? [] : Block(otherwise);
        if (thenSteps.Count + elseSteps.Count > 0)
        {
            Add(new IfStep(condition, thenSteps, elseSteps));
        }
    }

    public void While(Term condition, Action body) => Add(new WhileStep(condition, Block(body)));

    public void For(Term count, Action<Local> body)
    {
        var index = new Local("i", Holds.Position);
        Add(new ForStep(index, count, Block(() => body(index))));
    }

    public void Refuse(Op reason, params Term[] arguments) =>
        Add(new RefuseStep(GivesReasons ? Do(reason, arguments) : Do(Op.NotAsDocumented)));

    public void RefuseIf(Term condition, Op reason, params Term[] arguments) =>
        If(condition, () => Refuse(reason, arguments));

    public void RefuseToEncodeIf(Term condition, string name, string problem) =>
        RefuseIf(condition, Op.Unencodable, Text(name), Text(problem));

    /// <summary>The arguments for a group's routine: the calculator if it reads and may warn, then its inputs.</summary>
    public Seq<Term> ArgumentsFor(FieldsBody group, Func<string, Operand> valueOf, bool reads)
    {
        IEnumerable<Term> inputs = group.Inputs.Select(input => valueOf(input.Name).Term);
        return reads && group.MayWarn ? [Calculator, .. inputs] : [.. inputs];
    }

    /// <summary>A parameter for each of a group's inputs.</summary>
    public Dictionary<string, Operand> InputsOf(FieldsBody group) =>
        group.Inputs.ToDictionary(
            input => input.Name,
            input =>
                Operand.Of(
                    Parameter(input.Name[(input.Name.IndexOf('.') + 1)..], Holds.Value(input.Meaning, mayBeNull: true))
                )
        );

    public Routine Finish() => new([.. parameters], [.. prologue, .. steps]);

    private static bool IsCheap(Term term) =>
        term switch
        {
            Call { Op: Op.ByteAt or Op.Known or Op.Length or Op.Part or Op.Plus or Op.Minus } call =>
                call.Arguments.All(IsCheap),
            Call or ConditionalTerm or GroupTerm or ChecksumTerm => false,
            _ => true,
        };
}
