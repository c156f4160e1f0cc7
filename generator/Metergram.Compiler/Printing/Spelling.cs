namespace Metergram.Compiler.Printing;

/// <summary>How tightly an expression holds together, in the languages that follow C.</summary>
internal enum Precedence
{
    Conditional,
    Coalescing,
    Or,
    And,
    Bitwise,
    Equality,
    Relational,
    Shift,
    Additive,
    Multiplicative,
    Unary,
    Primary,
}

/// <summary>An expression as text.</summary>
internal readonly record struct Code(string Text, Precedence Precedence = Precedence.Primary)
{
    /// <summary>The text, in brackets unless it holds together at least so tightly.</summary>
    public string At(Precedence needed) => Precedence >= needed ? Text : $"({Text})";

    public override string ToString() => Text;
}

/// <summary>
/// How a back end spells an operation. In the pattern, <c>{0}</c> is the first argument, <c>{0!}</c> the same as an
/// operand that needs brackets unless it is primary, <c>{1*}</c> all arguments from the second on with the options, and
/// <c>{T}</c> the type that the operation gives.
/// </summary>
internal sealed record Spelling(string Pattern, Precedence Precedence = Precedence.Primary, bool IsInfix = false)
{
    public static implicit operator Spelling(string pattern) => new(pattern);

    public static Spelling Infix(string symbol, Precedence precedence) => new(symbol, precedence, IsInfix: true);
}
