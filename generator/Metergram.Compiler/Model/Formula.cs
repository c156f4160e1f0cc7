namespace Metergram.Compiler.Model;

/// <summary>A formula with the text that it was written as, which is only for display.</summary>
internal sealed record Expression(string Text, Formula Formula);

/// <summary>A checked expression. Its units have become factors, and its times milliseconds where they are counted.</summary>
internal abstract record Formula(Meaning Meaning)
{
    /// <summary>For a whole number that any back end's own integers hold: its least and greatest value.</summary>
    public Bounds? Bounds { get; init; }

    public virtual IEnumerable<Formula> Operands => [];

    public IEnumerable<Formula> SelfAndBelow => Operands.SelectMany(operand => operand.SelfAndBelow).Prepend(this);

    /// <summary>The fields and inputs that it reads.</summary>
    public IEnumerable<NameFormula> Names => SelfAndBelow.OfType<NameFormula>().Where(name => !name.IsPlaceholder);
}

internal readonly record struct Bounds(long Least, long Most);

internal sealed record NumberFormula(decimal Value) : Formula(Value % 1 == 0 ? Meaning.Whole : Meaning.Exact);

internal sealed record FlagFormula(bool Value) : Formula(Meaning.Flag);

internal sealed record TextFormula(string Value) : Formula(Meaning.Text);

/// <summary>No value. With a <paramref name="Fault"/>, that is a doubt for which the field gets a warning.</summary>
internal sealed record NullFormula(Meaning Meaning, string? Fault = null) : Formula(Meaning);

/// <summary>A field, an input such as <c>received</c>, or a placeholder that the formula's owner fills.</summary>
internal sealed record NameFormula(string Name, Meaning Meaning) : Formula(Meaning)
{
    public bool IsPlaceholder => Name[0] == '$';
}

internal sealed record MemberFormula(Formula Owner, Field Member) : Formula(Member.Meaning)
{
    public override IEnumerable<Formula> Operands => [Owner];
}

/// <summary>An item of a list, counting from 0, or null if it has no such item.</summary>
internal sealed record ItemFormula(Formula List, Formula Index) : Formula(((ListMeaning)List.Meaning).Item.Meaning)
{
    public override IEnumerable<Formula> Operands => [List, Index];
}

/// <summary>The sum of <paramref name="Each"/> over a list, whose item it knows as <see cref="ReadingsNode.Item"/>.</summary>
internal sealed record SumFormula(Formula List, Formula Each)
    : Formula(Each.Meaning is WholeMeaning ? Meaning.Whole : Meaning.Exact)
{
    public override IEnumerable<Formula> Operands => [List, Each];
}

internal sealed record OperationFormula(Operator Operator, Seq<Formula> Arguments, Meaning Meaning) : Formula(Meaning)
{
    public override IEnumerable<Formula> Operands => Arguments;
}

/// <summary>Unless it says otherwise, each gives null for an operand that is null.</summary>
internal enum Operator
{
    Add,
    Subtract,
    Multiply,

    /// <summary>What is left of a division that rounds down.</summary>
    Remainder,
    Power,

    /// <summary>(numerator, denominator, step): the nearest multiple of the step. A half goes away from zero.</summary>
    Round,

    /// <summary>(numerator, denominator, step): the nearest multiple of the step that is not greater.</summary>
    Floor,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Equal,
    Less,

    /// <summary>False if either is false, even where the other is null.</summary>
    And,

    /// <summary>True if either is true, even where the other is null.</summary>
    Or,
    Not,

    /// <summary>Never null itself.</summary>
    IsNull,

    /// <summary>The first, or the second if that is null.</summary>
    Otherwise,

    /// <summary>(condition, then, else).</summary>
    Choose,
    Count,
    NumberOfLabel,

    /// <summary>The whole integer of named bits.</summary>
    NumberOfBits,

    /// <summary>A number that fits the formula's enum or named bits, as those.</summary>
    Named,

    /// <summary>A time as milliseconds since 1970 on its own clock or, for a time of day, since midnight.</summary>
    Milliseconds,

    /// <summary>The time of the formula's kind that has these milliseconds.</summary>
    TimeAt,

    /// <summary>(year, month, day, hour, minute, second) as milliseconds.</summary>
    Calendar,

    /// <summary>(year, day of the year) as milliseconds.</summary>
    DayOfYear,

    /// <summary>(milliseconds, <see cref="TimeUnit"/> as a number).</summary>
    PartOfTime,

    /// <summary>(milliseconds, months). A month's last day stays the last.</summary>
    AddMonths,

    /// <summary>(number, unit as text). The unit may be null.</summary>
    WithUnit,
    AmountOf,

    /// <summary>(quantity, unit as text): whether it has that unit, or none.</summary>
    HasUnit,
}
