using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding.Expressions;

/// <summary>Resolves the names of an expression, and checks its kinds and units.</summary>
internal sealed class ExpressionBinder(Binder binder)
{
    private readonly NameScope scope = binder.Visible;

    /// <summary>What <c>raw</c> stands for, in the table of a field that is on the wire.</summary>
    public Checked? Raw { get; init; }

    /// <summary>Whether any name that was resolved is that of a secret.</summary>
    public bool ReadsSecret { get; private set; }

    /// <summary>A field's value, as its unit and its kind make it.</summary>
    public static Checked Of(Formula value, Location at) =>
        value.Meaning switch
        {
            ExactMeaning exact => new(value, at) { Unit = Dimension.Of(exact.Unit) },
            QuantityMeaning chosen => new(Formulas.Apply(Operator.AmountOf, Meaning.Exact, value), at)
            {
                Unit = Dimension.Base(chosen.Choice),
            },
            ListMeaning { Item.Meaning: not ListMeaning } list => Of(
                Formulas.Name(ReadingsNode.Item, list.Item.Type),
                at
            ) with
            {
                EachOf = value,
            },
            _ => new(value, at),
        };

    /// <summary>A number, or the number of a label or of named bits.</summary>
    public static Checked Number(Checked value) =>
        value switch
        {
            { IsNumber: true } => value,
            { EachOf: null, Formula.Meaning: LabelMeaning } => value with
            {
                Formula = Formulas.Apply(Operator.NumberOfLabel, Meaning.Whole, value.Formula) with
                {
                    Bounds = new(0, uint.MaxValue),
                },
            },
            { EachOf: null, Formula.Meaning: BitsMeaning { Model.Bits: <= 32 and var bits } } => value with
            {
                Formula = Formulas.Apply(Operator.NumberOfBits, Meaning.Whole, value.Formula) with
                {
                    Bounds = new(0, (1L << bits) - 1),
                },
            },
            _ => throw value.Error(Problem.WrongKind, $"a number is needed here, but this is {value.Kind}"),
        };

    public static Formula PlainNumber(Checked value) =>
        Number(value) is { Unit.IsPlain: true } number
            ? number.In(Dimension.None).Exact()
            : throw value.Error(
                Problem.UnitMismatch,
                $"a plain number is needed here, but this is in {value.Kind}: divide it by 1 {value.Kind}"
            );

    /// <summary>A flag, or a masked number that counts as true unless it is 0.</summary>
    public static Formula Flag(Checked value) =>
        value switch
        {
            { EachOf: null, Formula.Meaning: FlagMeaning } => value.Formula,
            { EachOf: null, Formula: OperationFormula { Operator: Operator.BitAnd } } => Formulas.Not(
                Formulas.Equal(value.Formula, Formulas.Zero)
            ),
            _ => throw value.Error(
                Problem.WrongKind,
                $"a condition is needed here, but this is {value.Kind}: compare it with something"
            ),
        };

    public static ExpressionSyntax Parse(Scalar source) =>
        ExpressionParser.Parse(source, symbol => Unit.Find(symbol) is not null);

    public Checked Bind(Scalar source) => Bind(Parse(source));

    /// <summary>A count or a size.</summary>
    public Expression Amount(Scalar source)
    {
        Formula amount = PlainNumber(Bind(source));
        if (amount is NumberFormula { Value: var number } && (number % 1 != 0 || number is < 0 or > Limits.Amount))
        {
            throw source.Error(
                Problem.InvalidValue,
                $"this is always {Naming.Number(number)}, but a size or count is a whole number from 0 to {Limits.Amount}"
            );
        }

        return new(source.Text, amount);
    }

    public Checked Bind(ExpressionSyntax syntax)
    {
        Checked value = syntax switch
        {
            NumberSyntax number => new(Formulas.Number(number.Value), syntax.Location)
            {
                Unit = Dimension.Of(number.Unit is null ? null : ScaleBinder.UnitOf(number.Unit)),
            },
            WordSyntax word => BindWord(word),
            MemberSyntax member => BindMember(member),
            ApplySyntax apply => new Operators(this, apply).Bind(),
            _ => throw Unhandled.Kind(syntax),
        };

        // A sum of fractions repeats their denominators, so a short text can ask for a long formula.
        return value.Formula.SelfAndBelow.Concat(value.Denominator.SelfAndBelow).Skip(Limits.ExpressionSteps).Any()
            ? throw syntax.Error(
                Problem.LimitExceeded,
                $"the expression takes more than {Limits.ExpressionSteps} steps: split it into computed fields"
            )
            : value;
    }

    /// <summary>The label that a word names, if <paramref name="other"/> is an enum that has it.</summary>
    public static Checked? Label(ExpressionSyntax syntax, Checked other) =>
        syntax is WordSyntax word
        && other.Formula.Meaning is LabelMeaning labels
        && labels.Model.Members.FirstOrDefault(member => member.Label == word.Word) is { } found
            ? new(Formulas.Number(found.Value), syntax.Location)
            : null;

    private Checked BindWord(WordSyntax word)
    {
        switch (word.IsQuoted ? null : word.Word)
        {
            case null:
                throw word.Error(Problem.UnknownReference, $"'{word.Word}' is no label of what it is compared with");
            case "true" or "false":
                return new(new FlagFormula(word.Word == "true"), word.Location);
            case "null":
                return new(new NullFormula(Meaning.Exact), word.Location);
            case "raw" when Raw is not null:
                return Raw with { Location = word.Location };
        }

        if (scope.Find(new(word.Location, word.Word)) is { } field)
        {
            ReadsSecret |= field.Secret;
            NameFormula name = Formulas.Name(field.Name, field.Type);
            return Of(scope.IsShared(field.Name) ? name with { Bounds = null } : name, word.Location);
        }

        return Surrounding(word.Word, word.Location) ?? throw Unknown(word.Word, word.Location);
    }

    private static Checked? Surrounding(string name, Location at) =>
        Surroundings.All.FirstOrDefault(input => input.Name == name) is { } input ? new(input, at) : null;

    private Exception Unknown(string name, Location at) =>
        scope.IsOpen
            ? new OpenGroupException()
            : new DefinitionException(
                Problem.UnknownReference,
                at,
                $"no field is named '{name}'; {Naming.Hint(name, scope.Names.Concat(Surroundings.All.Select(input => input.Name)))}"
            );

    private Checked BindMember(MemberSyntax syntax)
    {
        if (syntax.Owner is WordSyntax { Word: "header" })
        {
            return Surrounding($"header.{syntax.Name}", syntax.Location)
                ?? throw Unknown($"header.{syntax.Name}", syntax.Location);
        }

        Checked owner = Bind(syntax.Owner);
        List<Field> members = owner.Formula.Meaning switch
        {
            GroupMeaning group => [.. group.Model.Fields],
            BitsMeaning bits => [.. bits.Model.Parts.Fields()],
            _ => throw syntax.Error(
                Problem.WrongKind,
                $"'{syntax.Name}' is asked of {owner.Kind}, which has no fields"
            ),
        };
        Field member = members.Find(field => field.Name == syntax.Name)
            ?? throw syntax.Error(
                Problem.UnknownReference,
                $"there is no field '{syntax.Name}'; {Naming.Hint(syntax.Name, members.Select(field => field.Name))}"
            );
        ReadsSecret |= member.Secret;
        Bounds? bounds =
            owner.Formula.Meaning is BitsMeaning || !member.Optional ? Formulas.BoundsOf(member.Type) : null;
        Checked value = Of(new MemberFormula(owner.Formula, member) { Bounds = bounds }, syntax.Location);
        return owner.EachOf is null ? value
            : value.EachOf is null ? value with { EachOf = owner.EachOf }
            : throw syntax.Error(
                Problem.WrongKind,
                "this is a list in each item of a list: name one item, as in entries[0]"
            );
    }
}
