using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan;

/// <summary>A term with what is known of its value.</summary>
internal sealed record Operand(Term Term, Meaning Meaning, bool MayBeNull)
{
    public Term IsNull => MayBeNull ? Do(Op.IsNull, Term) : False;

    public Term IsThere => Not(IsNull);

    /// <summary>The value, where a step before has made sure that it is not null.</summary>
    public Operand Known => MayBeNull ? new(Do(Op.Known, Term).Giving(Meaning), Meaning, false) : this;

    public Holds Holds => Holds.Value(Meaning, MayBeNull);

    public static Operand Of(Term term, Field field) => new(term, field.Meaning, field.Nullable);

    public static Operand Of(Local local) => new(local, local.Holds.Meaning!, local.Holds.MayBeNull);

    public Operand Member(Field field) =>
        new(new MemberTerm(Term, field, MayBeNull), field.Meaning, MayBeNull || field.Nullable);

    /// <summary>The value, or else a refusal to encode.</summary>
    public Operand Needed(string name) => MayBeNull ? new(Do(Op.Needed, Term, Text(name)), Meaning, false) : this;
}

/// <summary>An expression needs a field that is not known where it stands. An analysis reports that before any plan is printed.</summary>
internal sealed class UnknownHereException(string name) : Exception($"'{name}' is not known here")
{
    public string Name { get; } = name;
}
