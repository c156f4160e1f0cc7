using Metergram.Compiler.Diagnostics;

namespace Metergram.Compiler.Syntax;

/// <summary>A part of an expression, with the place of the word or sign that makes it what it is.</summary>
internal abstract record ExpressionSyntax(Location Location)
{
    /// <summary>Whether a number without a unit stands anywhere in it.</summary>
    public bool HasPlainNumber =>
        this is NumberSyntax { Unit: null }
        || (this is ApplySyntax apply && apply.Operands.Any(operand => operand.HasPlainNumber));

    public DefinitionException Error(Problem problem, string message) => new(problem, Location, message);
}

internal sealed record NumberSyntax(Location Location, decimal Value, Scalar? Unit) : ExpressionSyntax(Location);

/// <summary>A field, a label, or one of <c>true</c>, <c>false</c> and <c>null</c>.</summary>
internal sealed record WordSyntax(Location Location, string Word, bool IsQuoted = false) : ExpressionSyntax(Location);

internal sealed record MemberSyntax(Location Location, ExpressionSyntax Owner, string Name)
    : ExpressionSyntax(Location);

/// <summary>An operator or a function with its operands. <c>[]</c> takes a list's item, and <c>?</c> chooses.</summary>
internal sealed record ApplySyntax(Location Location, string Operator, IReadOnlyList<ExpressionSyntax> Operands)
    : ExpressionSyntax(Location);
