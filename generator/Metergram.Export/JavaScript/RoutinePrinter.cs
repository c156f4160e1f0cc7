using Metergram.Compiler;
using Metergram.Compiler.Model;
using Metergram.Compiler.Plan;
using Metergram.Compiler.Printing;
using Metergram.Compiler.Records;

namespace Metergram.Export.JavaScript;

/// <summary>Prints one function of a codec, in ECMAScript 5.1.</summary>
internal sealed class RoutinePrinter(CodeWriter code, Script script) : PlanPrinter(code)
{
    private const int LongestGuard = 110;

    private static readonly HashSet<string> Reserved =
    [
        .. """
            arguments await break case catch class const continue debugger default delete do else enum eval export
            extends false finally for function if implements import in instanceof interface let new null package
            private protected public return static super switch this throw true try typeof undefined var void while
            with yield body frame values given
            """.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
    ];

    /// <summary>In the reader of a group whose size varies: the local that its result gives as <c>$end</c>.</summary>
    public Local? End { get; set; }

    protected override bool HasFunctionScope => true;

    public void Comment(string? text)
    {
        if (text is not null)
        {
            Writer.Line($"// {AsciiText.Escape(text.ReplaceLineEndings(" "))}");
        }
    }

    public void Function(string name, IEnumerable<string> parameters, Action body) =>
        Writer.Block($"function {name}({string.Join(", ", parameters)})", body);

    public void Function(string name, IEnumerable<string> leading, Routine routine) =>
        Function(name, leading.Concat(routine.Parameters.Select(Name)), () => Print(Pruning.Of(routine.Steps)));

    /// <summary>Keeps locals from taking a name that the function has a use for.</summary>
    public void Reserve(string name) => Name(new Local(name, Holds.Raw));

    /// <summary>Writes a statement whose further lines are indented as they should be.</summary>
    public void Statement(string text) => Writer.Lines(text.Split('\n'));

    public void Return(string value) => Statement($"return {value};");

    /// <summary>Prints the steps of a routine with one parameter in place, and gives its result unless it has none.</summary>
    public string? Inline(Routine routine, string argument)
    {
        Bind(routine.Parameters.Single(), argument);
        Print(Pruning.Of([.. routine.Steps.Where(step => step is not ReturnStep)]));
        return routine.Steps[^1] is ReturnStep result ? Print(result.Value).Text : null;
    }

    protected override string Identifier(string name) =>
        Reserved.Contains(name) || Library.Has(name) ? $"{name}_" : name;

    protected override string Declaration(Holds holds) => "var";

    protected override Spelling SpellingOf(Call call) =>
        Spellings.Patterns.TryGetValue(call.Op, out Spelling? spelling) ? spelling : throw Unhandled.Kind(call.Op);

    /// <summary>What a helper must be told in the place of a type.</summary>
    protected override string TypeName(Meaning meaning) =>
        meaning switch
        {
            WholeMeaning whole => DoubleLimits.Ends(whole),
            TimeMeaning time => time.Kind.ToString(),
            BitsMeaning bits => script.SplitterOf(bits.Model),
            ListMeaning { Series: null } => "null",
            ListMeaning series => script.Empty(series.Item),
            _ => throw Unhandled.Kind(meaning),
        };

    protected override IEnumerable<string> Options(Seq<Option> options) =>
        options.Count == 0 ? [] : [Literal.Object(options.Select(option => $"{option.Name}: {Print(option.Value)}"))];

    protected override Code Spell(Call call) =>
        call switch
        {
            _ when Spellings.Unchanged.Contains(call.Op) => Print(call.Arguments[0]),

            // These check for more digits than a double holds, where there can be none.
            { Op: Op.Unsigned, Arguments: [var raw] } when IsNarrow(raw) => Print(raw),
            { Op: Op.MovePoint, Arguments: [var count, IntegerTerm { Value: 0 }] } => Print(count),
            { Op: Op.AsPosition, Arguments: [var whole and not Call { Op: Op.Known }] } => Print(whole),
            { Op: Op.Fit, Arguments: [Call { Op: Op.NumberOfBits } bits, ..] } => Print(bits),

            // What is written is a place, and no array of its own.
            { Op: Op.LoadLittle, Arguments: [Call { Op: Op.Written } place, IntegerTerm { Value: 0 }, _] } => new(
                $"little(body, {Listed(place.Arguments)})"
            ),

            // A record has no calculator to warn with, so a value that lacks digits is refused.
            { Op: Op.Scale or Op.AddOffset } when MatcherOf(call) is { } matcher => new(
                $"recordValue({Print(matcher)}, {base.Spell(call)})"
            ),
            { Op: Op.UnsignedSteps or Op.SignedSteps, Arguments: [var value, var exponent, var name] } => base.Spell(
                call with
                {
                    Arguments = [value, Terms.Int(1), Terms.Int(1), exponent, name],
                }
            ),
            { Op: Op.Not, Arguments: [Call { Op: Op.EndsAt, Arguments: [var at] }] } => new(
                $"body.length !== {Print(at).At(Precedence.Additive)}",
                Precedence.Equality
            ),
            { Op: Op.Otherwise, Arguments: [var value, var fallback] } => new(
                $"otherwise({Print(value)}, {Deferred(fallback)})"
            ),
            { Op: Op.NullableChoose, Arguments: [var condition, var then, var other] } => new(
                $"choose({Print(condition)}, {Deferred(then)}, {Deferred(other)})"
            ),
            _ => base.Spell(call),
        };

    protected override Code Spell(Term term) =>
        term switch
        {
            BodyTerm => new("body"),
            RawTerm raw => new(Literal.Raw(raw.Value)),
            LabelTerm label => new(Literal.Raw(label.Member.Value)),
            ExactTerm exact => Spell(exact.Value),
            TextTerm text => new(Literal.Text(text.Value)),
            BytesTerm bytes => new(Literal.Bytes(bytes.Value)),
            SymbolTerm { Family: nameof(BaseUnit) } unit => new(VifTable.UnitOf(Enum.Parse<BaseUnit>(unit.Name))),
            SymbolTerm symbol => new(Literal.Text(symbol.Name)),
            EmptyTerm empty => new(Empty(empty.Holds)),
            MemberTerm { Owner: null } member => new($"values.{member.Field.Name}"),
            MemberTerm { OwnerMayBeNull: true } member => new(
                $"member({Print(member.Owner)}, {Literal.Text(member.Field.Name)})"
            ),
            MemberTerm member => new($"{Print(member.Owner).At(Precedence.Primary)}.{member.Field.Name}"),
            GroupTerm group => new(Spell(group)),
            ChecksumTerm checksum => new(Spell(checksum)),
            _ => throw Unhandled.Kind(term),
        };

    protected override void Spell(Step step)
    {
        switch (step)
        {
            case RefuseStep refusal:
                Writer.Line($"throw {Print(refusal.Reason)};");
                break;
            case SwitchStep choice when choice.Cases.All(each => each.First == each.Last && each.Guard is null):
                Writer.Block($"switch ({Print(choice.Subject)})", () => PrintCases(choice));
                break;
            case SwitchStep choice:
                Print(AsBranches(choice));
                break;
            case ReadGroupStep group:
                PrintRead(group);
                break;
            case WriteGroupStep group:
                Writer.Line(
                    $"writeGroup({script.WriterOf(group.Model)}, body, {Listed([group.Value, .. group.Arguments])});"
                );
                break;
            case FinishStep finish:
                PrintFinish(finish);
                break;
            default:
                throw Unhandled.Kind(step);
        }
    }

    // Size counts in a codec, so a short guard takes one line.
    protected override void PrintIf(IfStep branch, string keyword = "if")
    {
        string? statement = branch switch
        {
            { Else.Count: > 0 } => null,
            { Then: [RefuseStep refusal] } => $"throw {Print(refusal.Reason)};",
            { Then: [DoStep action] } => $"{Print(action.Call)};",
            _ => null,
        };
        string line = $"{keyword} ({Print(branch.Condition)}) {statement}";
        if (statement is not null && line.Length <= LongestGuard)
        {
            Writer.Line(line);
        }
        else
        {
            base.PrintIf(branch, keyword);
        }
    }

    private static Code Spell(decimal value) =>
        DoubleLimits.Holds(value)
            ? new(Literal.Number(value), value < 0 ? Precedence.Unary : Precedence.Primary)
            : throw new ExportException(
                $"a JavaScript codec cannot give the same values as the C#:\n{Naming.Number(value)} has more digits than a double holds"
            );

    private static bool IsNarrow(Term raw) =>
        raw switch
        {
            Call { Op: Op.ByteAt } => true,
            Call { Op: Op.LoadLittle or Op.LoadBig, Arguments: [_, _, IntegerTerm size] } => size.Value <= 6,
            Call { Op: Op.Part or Op.LoadLowBitFirst or Op.LoadHighBitFirst, Arguments: [_, _, IntegerTerm width] } =>
                width.Value <= 53,
            _ => false,
        };

    private static Term? MatcherOf(Term number) =>
        number switch
        {
            Call { Op: Op.MatchedNumber } matched => matched.Arguments[0],
            Call { Op: Op.Scale or Op.AddOffset } scaled => MatcherOf(scaled.Arguments[0]),
            _ => null,
        };

    private static Seq<Step> AsBranches(SwitchStep choice)
    {
        Seq<Step> rest = choice.Otherwise;
        foreach (SwitchCase each in choice.Cases.Reverse())
        {
            Term fits =
                each.First == each.Last
                    ? Terms.Do(Op.Equal, choice.Subject, each.First)
                    : Terms.Do(Op.Within, choice.Subject, each.First, each.Last);
            rest = [new IfStep(Terms.All(fits, each.Guard ?? Terms.True), each.Body, rest)];
        }

        return rest;
    }

    private string Listed(IEnumerable<Term> terms) => string.Join(", ", terms.Select(Print));

    // What takes work is passed as a function, so that it is only worked out if it is needed.
    private string Deferred(Term term)
    {
        string value = Print(term).Text;
        return value.Contains('(', StringComparison.Ordinal) ? $"function () {{ return {value}; }}" : value;
    }

    private string Empty(Holds holds) =>
        holds.Storage switch
        {
            Storage.Value => holds.MayBeNull ? "null" : script.Empty(holds.Meaning!),
            Storage.Position or Storage.Raw => "0",
            Storage.Bytes or Storage.Items or Storage.GrowingItems => "[]",
            _ => throw Unhandled.Kind(holds.Storage),
        };

    private string Spell(GroupTerm group)
    {
        Dictionary<string, string> values = group.Values.ToDictionary(
            value => value.Field.Name,
            value => Print(value.Value).Text
        );
        if (group.Start is { } start)
        {
            return $"changed({Print(start)}, {Literal.Object(values.Select(value => $"{value.Key}: {value.Value}"))})";
        }

        return Literal.Object(
            group.Model.Fields.Select(field =>
                $"{field.Name}: {values.GetValueOrDefault(field.Name) ?? script.Empty(field)}"
            )
        );
    }

    private string Spell(ChecksumTerm term)
    {
        Checksum sum = term.Checksum;
        string bytes = term.Bytes is Call { Op: Op.Written } place
            ? $"slice(body, {Listed(place.Arguments)})"
            : Print(term.Bytes).Text;
        return sum.Polynomial is { } polynomial
            ? $"crc({bytes}, {sum.Width}, 0x{polynomial:X}, 0x{sum.Init:X}, {Print(Terms.Flag(sum.Reflected))}, 0x{sum.XorOut:X})"
            : $"{sum.Name}({bytes})";
    }

    private void PrintCases(SwitchStep choice)
    {
        foreach (SwitchCase each in choice.Cases)
        {
            Writer.Line($"case {Print(each.First)}:");
            Writer.Indented(() =>
            {
                Print(each.Body);
                Writer.NoGap();
                Writer.Line("break;");
            });
        }

        Writer.Line("default:");
        Writer.Indented(() => Print(choice.Otherwise));
    }

    private void PrintRead(ReadGroupStep group)
    {
        Code result = Print(group.Result);
        Writer.Line(
            $"var {result} = {script.ReaderOf(group.Model)}({Listed([group.Bytes, group.At, .. group.Arguments])});"
        );
        if (group.Model.Layout!.Size.FixedBits is null)
        {
            Writer.Line($"{Print(group.At)} = {result}.$end;");
        }
    }

    // A telegram's reader gives JSON. A group's gives values, which expressions may still need.
    private void PrintFinish(FinishStep finish)
    {
        if (finish.Header is null)
        {
            IEnumerable<string> values = finish.Values.Select(value => $"{value.Field.Name}: {Print(value.Value)}");
            Return(Literal.Object(End is null ? values : values.Append($"$end: {Print(End)}")));
            return;
        }

        if (finish.Header is Call { Op: Op.WithDoubts })
        {
            Writer.Line($"{Print(finish.Header)};");
        }

        Return(
            Literal.Object(
                finish.Values.Select(value =>
                    script.Presenter.Member(value.Field, Print(value.Value).At(Precedence.Primary))
                )
            )
        );
    }
}
