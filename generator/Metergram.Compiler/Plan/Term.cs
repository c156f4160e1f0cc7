using Metergram.Compiler.Model;

namespace Metergram.Compiler.Plan;

/// <summary>What a local holds.</summary>
internal sealed record Holds(Storage Storage, Meaning? Meaning = null, bool MayBeNull = false)
{
    public static readonly Holds Position = new(Storage.Position);
    public static readonly Holds Raw = new(Storage.Raw);
    public static readonly Holds Bytes = new(Storage.Bytes);
    public static readonly Holds Flag = Value(Meaning.Flag);

    public static Holds Value(Meaning meaning, bool mayBeNull = false) => new(Storage.Value, meaning, mayBeNull);

    public static Holds ValueOf(Field field) => Value(field.Meaning, field.Nullable);
}

internal enum Storage
{
    /// <summary>A value of some <see cref="Meaning"/>.</summary>
    Value,

    /// <summary>An offset, a size or a count.</summary>
    Position,

    /// <summary>Up to 64 bits, as they are on the wire.</summary>
    Raw,

    /// <summary>A view of bytes.</summary>
    Bytes,

    /// <summary>The items of a list of known length, while they are read.</summary>
    Items,

    /// <summary>The items of a list whose length is not known yet.</summary>
    GrowingItems,

    /// <summary>What does exact arithmetic, and keeps the doubts that reading gives rise to.</summary>
    Calculator,
    RecordMatcher,
    SmlMatcher,
}

/// <summary>Something that a step works out.</summary>
internal abstract record Term;

/// <summary>A variable. Two of one name are two variables: a printer keeps their names apart.</summary>
internal sealed record Local(string Name, Holds Holds) : Term
{
    public bool Equals(Local? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Name.GetHashCode();
}

/// <summary>The bytes that are being read.</summary>
internal sealed record BodyTerm : Term;

internal sealed record IntegerTerm(long Value) : Term;

internal sealed record RawTerm(ulong Value) : Term;

internal sealed record ExactTerm(decimal Value) : Term;

internal sealed record FlagTerm(bool Value) : Term;

internal sealed record TextTerm(string Value) : Term;

internal sealed record BytesTerm(Seq<byte> Value) : Term;

/// <summary>A member of one of the enums that the compiler shares with the runtime, such as a VIF's quantity.</summary>
internal sealed record SymbolTerm(string Family, string Name) : Term;

internal sealed record LabelTerm(EnumModel Model, EnumMember Member) : Term;

internal sealed record NullTerm : Term;

/// <summary>What a local holds before anything is read into it: null, false, 0, or nothing of its kind.</summary>
internal sealed record EmptyTerm(Holds Holds) : Term;

/// <summary>A field of <paramref name="Owner"/> or, without one, of what is being written.</summary>
internal sealed record MemberTerm(Term? Owner, Field Field, bool OwnerMayBeNull = false) : Term;

/// <summary>A group of these values. Its other fields are those of <paramref name="Start"/>, or else empty.</summary>
internal sealed record GroupTerm(GroupModel Model, Seq<Assignment> Values, Term? Start = null) : Term;

internal sealed record Assignment(Field Field, Term Value);

internal sealed record ChecksumTerm(Checksum Checksum, Term Bytes) : Term;

internal sealed record ConditionalTerm(Term Condition, Term Then, Term Else) : Term;

/// <summary>An operation with its arguments.</summary>
internal sealed record Call(Op Op, Seq<Term> Arguments) : Term
{
    /// <summary>What it gives, for the operations that can give several things.</summary>
    public Meaning? Gives { get; init; }

    /// <summary>The arguments that have a default, where they differ from it.</summary>
    public Seq<Option> Options { get; init; }
}

internal sealed record Option(string Name, Term Value);
