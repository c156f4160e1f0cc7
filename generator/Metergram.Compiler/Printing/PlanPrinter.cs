using System.Text;
using Metergram.Compiler.Model;
using Metergram.Compiler.Plan;

namespace Metergram.Compiler.Printing;

/// <summary>Prints one routine in a language that follows C. A back end spells what the languages do not share.</summary>
internal abstract class PlanPrinter(CodeWriter code)
{
    private const int LongestCondition = 90;

    private readonly Dictionary<Local, string> names = [];
    private readonly HashSet<string> namesInScope = [];

    /// <summary>The statement that takes a routine's one result.</summary>
    public Func<Code, string> Returns { get; set; } = value => $"return {value};";

    protected CodeWriter Writer { get; } = code;

    /// <summary>Whether a local lives as long as its function, and not only in its block.</summary>
    protected virtual bool HasFunctionScope => false;

    /// <summary>Gives a parameter its name, before the steps are printed.</summary>
    public string Name(Local local)
    {
        // A record of a group is named by its path.
        string[] path = local.Name.Split('.');
        string wanted = Identifier(path[0] + string.Concat(path.Skip(1).Select(Naming.Pascal)));
        string name = wanted;
        for (int number = 2; !namesInScope.Add(name); number++)
        {
            name = wanted + number;
        }

        names[local] = name;
        return name;
    }

    /// <summary>Makes a local stand for something that the surrounding code has named.</summary>
    public void Bind(Local local, string name) => names[local] = name;

    public void Print(Seq<Step> steps)
    {
        // A block's own locals are named first, so that none in an inner block takes the name of a later one.
        List<string> own = [.. steps.Select(Declared).OfType<Local>().Select(Name)];
        foreach (Step step in steps)
        {
            Print(step);
        }

        Release(own);
    }

    public Code Print(Term term) =>
        term switch
        {
            Local local => new(names[local]),
            IntegerTerm number => new(
                Naming.Number(number.Value),
                number.Value < 0 ? Precedence.Unary : Precedence.Primary
            ),
            FlagTerm flag => new(flag.Value ? "true" : "false"),
            NullTerm => new("null"),
            ConditionalTerm choice => Conditional(choice),
            Call call => Spell(call),
            _ => Spell(term),
        };

    /// <summary>A name for a local that is no keyword, and none that the surrounding code needs.</summary>
    protected abstract string Identifier(string name);

    protected abstract Spelling SpellingOf(Call call);

    protected abstract string TypeName(Meaning meaning);

    /// <summary>The options of a call, as further arguments.</summary>
    protected abstract IEnumerable<string> Options(Seq<Option> options);

    /// <summary>Spells a term that this class does not.</summary>
    protected abstract Code Spell(Term term);

    /// <summary>Prints a step that this class does not.</summary>
    protected abstract void Spell(Step step);

    /// <summary>What stands before a local's name where it is declared.</summary>
    protected abstract string Declaration(Holds holds);

    /// <summary>The first value of a local or a field, whose type is known.</summary>
    protected virtual string Initial(Term value) => Print(value).Text;

    protected virtual Code Spell(Call call)
    {
        Spelling spelling = SpellingOf(call);
        return new(spelling.IsInfix ? Infix(spelling, call) : Fill(spelling.Pattern, call), spelling.Precedence);
    }

    /// <summary>A condition, with one alternative on each line if it is long.</summary>
    protected string Condition(Term condition)
    {
        string text = Print(condition).Text;
        if (text.Length <= LongestCondition || condition is not Call { Op: Op.Or or Op.And } chain)
        {
            return text;
        }

        Spelling spelling = SpellingOf(chain);
        return string.Join(
            $"\n{spelling.Pattern} ",
            chain.Arguments.Select(part => Print(part).At(Precedence.Equality))
        );
    }

    protected virtual void PrintIf(IfStep branch, string keyword = "if")
    {
        Writer.Block($"{keyword} ({Condition(branch.Condition)})", () => Print(branch.Then));
        if (branch.Else.Count == 0)
        {
            return;
        }

        Writer.NoGap();
        if (branch.Else is [IfStep further])
        {
            PrintIf(further, "else if");
        }
        else
        {
            Writer.Block("else", () => Print(branch.Else));
        }
    }

    private static Local? Declared(Step step) =>
        step switch
        {
            DeclareStep declare => declare.Local,
            ReadGroupStep group => group.Result,
            CustomReadStep custom => custom.Result,
            _ => null,
        };

    private void Release(IEnumerable<string> own)
    {
        if (!HasFunctionScope)
        {
            namesInScope.ExceptWith(own);
        }
    }

    private void Print(Step step)
    {
        switch (step)
        {
            case DeclareStep declare:
                Writer.Line($"{Declaration(declare.Local.Holds)} {names[declare.Local]} = {Initial(declare.Value)};");
                break;
            case AssignStep { Value: Call { Op: Op.Plus, Arguments: [var left, var right] } } add
                when left == add.Local:
                Writer.Line($"{names[add.Local]} += {Print(right)};");
                break;
            case AssignStep assign:
                Writer.Line($"{names[assign.Local]} = {Print(assign.Value)};");
                break;
            case DoStep action:
                Writer.Line($"{Print(action.Call)};");
                break;
            case IfStep branch:
                PrintIf(branch);
                break;
            case WhileStep loop:
                Writer.Block($"while ({Condition(loop.Condition)})", () => Print(loop.Body));
                break;
            case ForStep loop:
                PrintFor(loop);
                break;
            case CommentStep comment:
                Writer.Line($"// {comment.Text}");
                break;
            case ReturnStep result:
                Writer.Line(Returns(Print(result.Value)));
                break;
            default:
                Spell(step);
                break;
        }
    }

    private void PrintFor(ForStep loop)
    {
        string index = Name(loop.Index);
        string count = Print(loop.Count).At(Precedence.Additive);
        string head = $"for ({Declaration(loop.Index.Holds)} {index} = 0; {index} < {count}; {index}++)";
        Writer.Block(head, () => Print(loop.Body));
        Release([index]);
    }

    private Code Conditional(ConditionalTerm choice)
    {
        string condition = Print(choice.Condition).At(Precedence.Or);
        string then = Print(choice.Then).At(Precedence.Coalescing);
        return new($"{condition} ? {then} : {Print(choice.Else)}", Precedence.Conditional);
    }

    private string Infix(Spelling spelling, Call call)
    {
        // Brackets that the rules of precedence would spare still help a reader around bit operations and under ||.
        Precedence tighter = spelling.Precedence switch
        {
            Precedence.Bitwise or Precedence.Shift => Precedence.Unary,
            Precedence.Or or Precedence.And => Precedence.Equality,
            Precedence.Equality => Precedence.Shift,
            var own => own + 1,
        };
        bool chains = spelling.Precedence is Precedence.Additive or Precedence.Multiplicative;
        IEnumerable<string> operands = call.Arguments.Select(
            (operand, index) => Print(operand).At(chains && index == 0 ? spelling.Precedence : tighter)
        );
        return string.Join($" {spelling.Pattern} ", operands);
    }

    private string Fill(string pattern, Call call)
    {
        var text = new StringBuilder();
        for (int at = 0; at < pattern.Length; at++)
        {
            bool opensHole = pattern[at] == '{' && pattern[at + 1] is 'T' or (>= '0' and <= '9');
            if (!opensHole)
            {
                text.Append(pattern[at]);
                continue;
            }

            int close = pattern.IndexOf('}', at);
            text.Append(Hole(pattern[(at + 1)..close], call));
            at = close;
        }

        return text.ToString();
    }

    private string Hole(string hole, Call call)
    {
        if (hole == "T")
        {
            return TypeName(call.Gives!);
        }

        int index = hole[0] - '0';
        if (hole[^1] == '*')
        {
            IEnumerable<string> rest = call.Arguments.Skip(index).Select(argument => Print(argument).Text);
            return string.Join(", ", rest.Concat(Options(call.Options)));
        }

        return Print(call.Arguments[index]).At(hole[^1] == '!' ? Precedence.Primary : Precedence.Conditional);
    }
}
