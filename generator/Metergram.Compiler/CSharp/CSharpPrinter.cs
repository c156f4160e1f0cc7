using Metergram.Compiler.Model;
using Metergram.Compiler.Plan;
using Metergram.Compiler.Printing;

namespace Metergram.Compiler.CSharp;

/// <summary>Prints one routine as the body of a C# method.</summary>
/// <param name="code">Where it goes.</param>
/// <param name="owner">The type that has the method.</param>
internal sealed class CSharpPrinter(CSharpWriter code, TypeName owner) : PlanPrinter(code)
{
    // The parameters that generated methods have.
    private static readonly string[] Taken =
    [
        "body",
        "envelope",
        "error",
        "fit",
        "result",
        "telegram",
        "header",
        "thrownByMethod",
    ];

    /// <summary>Whether the method has no <c>error</c> to set.</summary>
    public bool IsShortcut { get; init; }

    /// <summary>Declares a routine's parameters.</summary>
    public IEnumerable<string> Parameters(Routine routine) =>
        [.. routine.Parameters.Select(local => $"{ByReference(local)}{Declaration(local.Holds)} {Name(local)}")];

    protected override string Identifier(string name) =>
        Taken.Contains(name) ? $"{name}Value" : Literals.Identifier(name);

    protected override string TypeName(Meaning meaning) => code.TypeOf(meaning);

    protected override string Declaration(Holds holds) => code.TypeOf(holds);

    protected override IEnumerable<string> Options(Seq<Option> options) =>
        options.Select(option => $"{option.Name}: {Print(option.Value)}");

    protected override Spelling SpellingOf(Call call)
    {
        Spelling spelling = Spellings.Of(call);
        return call is { Op: Op.NewItems or Op.RecordProfile, Gives: ListMeaning list }
            ? spelling.Pattern.Replace("{I}", code.TypeOf(list.Item))
            : spelling;
    }

    protected override Code Spell(Term term) =>
        term switch
        {
            BodyTerm => new("body"),
            RawTerm raw => new(Literals.Hex(raw.Value)),
            ExactTerm number => new(
                $"{Naming.Number(number.Value)}m",
                number.Value < 0 ? Precedence.Unary : Precedence.Primary
            ),
            TextTerm text => new(Literals.Text(text.Value)),
            BytesTerm bytes => new(Literals.Bytes(bytes.Value)),
            LabelTerm label => new($"{code.Global(label.Model.Name)}.{label.Member.Identifier}"),
            SymbolTerm symbol => new($"{symbol.Family}.{symbol.Name}"),
            EmptyTerm { Holds: { Meaning: TextMeaning, MayBeNull: false } } => new("\"\""),
            EmptyTerm empty => new($"default({Declaration(empty.Holds)})"),
            MemberTerm { Owner: null } member => new(member.Field.Identifier),
            MemberTerm member => Member(member),
            GroupTerm group => Group(group),
            ChecksumTerm sum => new(ChecksumCode.Compute(sum.Checksum, Print(sum.Bytes).Text)),
            _ => throw Unhandled.Kind(term),
        };

    protected override string Initial(Term value) =>
        value switch
        {
            EmptyTerm { Holds.MayBeNull: true } => "null",
            EmptyTerm { Holds.Meaning: not TextMeaning } => "default",
            _ => base.Initial(value),
        };

    protected override void Spell(Step step)
    {
        switch (step)
        {
            case RefuseStep { Reason: var reason }:
                code.Line($"{(reason.Op == Op.Unencodable ? "throw" : "return")} {Print(reason)};");
                break;
            case SwitchStep choice:
                code.Block($"switch ({Print(choice.Subject)})", () => PrintCases(choice));
                break;
            case NotesStep notes:
                code.Gap();
                code.Block("if (envelope.Notes is not null)", () => Print(notes.Notes));
                break;
            case ReadGroupStep group:
                PrintRead(group);
                break;
            case WriteGroupStep group:
                code.Line(
                    $"{Print(group.Value).At(Precedence.Primary)}.Write({Literals.Arguments(["ref body", .. group.Arguments.Select(Argument)])});"
                );
                break;
            case CustomReadStep custom:
                PrintRead(custom);
                break;
            case CustomWriteStep custom:
                string written = Literals.Arguments([.. custom.Arguments.Select(Argument), "ref body"]);
                code.Line($"{((CustomType)custom.Field.Type).Encoder}({written});");
                break;
            case FinishStep finish:
                PrintFinish(finish);
                break;
            default:
                throw Unhandled.Kind(step);
        }
    }

    private static string ByReference(Term term) => term is Local { Holds.Storage: Storage.Calculator } ? "ref " : "";

    private string Argument(Term term) => ByReference(term) + Print(term);

    private string Out(Local local) => $"out {Declaration(local.Holds)} {Print(local)}";

    // A ?. reaches further than it looks, so what follows it needs brackets.
    private Code Member(MemberTerm member)
    {
        string holder = Print(member.Owner!).At(Precedence.Primary);
        return member.OwnerMayBeNull
            ? new($"{holder}?.{member.Field.Identifier}", Precedence.Unary)
            : new($"{holder}.{member.Field.Identifier}");
    }

    private Code Group(GroupTerm group)
    {
        string values = string.Join(
            ", ",
            group.Values.Select(value => $"{value.Field.Identifier} = {Print(value.Value)}")
        );
        return group.Start is null
            ? new($"new {code.Type(group.Model.Name)} {{ {values} }}")
            : new($"{Print(group.Start).At(Precedence.Primary)} with {{ {values} }}", Precedence.Multiplicative);
    }

    private void PrintCases(SwitchStep choice)
    {
        foreach (SwitchCase each in choice.Cases)
        {
            string label =
                each.First == each.Last ? $"{Print(each.First)}" : $">= {Print(each.First)} and <= {Print(each.Last)}";
            PrintCase($"case {label}{(each.Guard is null ? "" : $" when {Condition(each.Guard)}")}:", each.Body);
        }

        if (choice.Otherwise.Count > 0)
        {
            PrintCase("default:", choice.Otherwise);
        }
    }

    private void PrintCase(string label, Seq<Step> body) => code.Block(label, () =>
        {
            Print(body);
            code.Lines(body is [.., RefuseStep] ? [] : ["break;"]);
        });

    private void PrintRead(ReadGroupStep step)
    {
        string at = (step.Model.Layout!.Size.FixedBits is null ? "ref " : "") + Print(step.At);
        string arguments = Literals.Arguments([
            Print(step.Bytes).Text,
            at,
            .. step.Arguments.Select(Argument),
            Out(step.Result),
            IsShortcut ? "out _" : "out error",
        ]);
        code.If($"!{code.Global(step.Model.Name)}.TryRead({arguments})", "return false;");
    }

    // Damaged bytes are routine, so a method that stumbles over them must not end its caller's run.
    private void PrintRead(CustomReadStep step)
    {
        string arguments = Literals.Arguments([.. step.Arguments.Select(Argument), $"out {Print(step.Result)}"]);
        string refusal = IsShortcut ? "false" : Print(step.Refusal).Text;
        string place = Literals.Arguments([.. step.Refusal.Arguments.Take(2).Select(Argument)]);
        string failure =
            $"Refuse.Field({place}, \"could not be decoded: \" + thrownByMethod.Message, out {(IsShortcut ? "_" : "error")})";
        code.Line($"{Declaration(step.Result.Holds)} {Print(step.Result)};");
        code.Block("try", () =>
            code.If($"!{((CustomType)step.Field.Type).Decoder}({arguments})", $"return {refusal};")
        );
        code.NoGap();
        code.Block("catch (global::System.Exception thrownByMethod)", () => code.Line($"return {failure};"));
    }

    // A telegram is filled in place. With its header in the initializer, the JIT would build a copy first.
    private void PrintFinish(FinishStep step)
    {
        code.Gap();
        string start = step.Header is null ? "result = new()" : $"telegram = default({owner.Name}) with";
        code.Block(
            start,
            () => code.Lines(step.Values.Select(value => $"{value.Field.Identifier} = {Initial(value.Value)},")),
            close: "};"
        );
        code.NoGap();
        code.Lines(step.Header is null ? [] : [$"Unsafe.AsRef(in telegram.header) = {Print(step.Header)};"]);
        code.Line("return true;");
    }
}
