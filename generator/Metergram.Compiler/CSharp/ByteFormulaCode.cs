using Metergram.Compiler.Model;
using static Metergram.Compiler.CSharp.Literals;

namespace Metergram.Compiler.CSharp;

/// <summary>Spells the expressions of a claim or a scrambling, as lambdas over the runtime's <c>ClaimedBytes</c>.</summary>
internal static class ByteFormulaCode
{
    public const string Wire = $"{CSharpWriter.Runtime}.Wire";

    private const string Helper = $"{Wire}.ClaimedBytes";
    private const string Frame = $"ref {Helper} frame";

    public static string Lambda(ByteFormula formula) => $"static ({Frame}) => unchecked({Value(formula)})";

    public static string All(IEnumerable<Condition> conditions)
    {
        IEnumerable<string> terms = conditions.Select(condition => Operand(condition.Formula)).DefaultIfEmpty("true");
        return $"static ({Frame}) => unchecked({string.Join(" && ", terms)})";
    }

    /// <summary>Writes the left side of each equation, or is null if there is none to write.</summary>
    public static string? Writer(IEnumerable<Condition> checks)
    {
        List<string> statements = [];
        foreach (Condition check in checks)
        {
            if (check.Formula is ByteOperation { Target: { } target } equation)
            {
                string value = Value(equation.Arguments[1]);
                statements.Add(Put(Span(target), target.LowByteFirst ? Reverse(value, target) : value));
            }
        }

        return statements.Count == 0 ? null : Block($"static ({Frame})", statements);
    }

    /// <summary>Puts a mask or an IV together.</summary>
    public static string Filler(Seq<BytePart> parts)
    {
        List<string> statements = [];
        int offset = 0;
        foreach (BytePart part in parts)
        {
            int size = part.Value.Size.GetValueOrDefault();
            string place = $"bytes.Slice({offset}, {size})";
            statements.Add(
                part.Value switch
                {
                    ByteRange range => $"{Span(range)}.CopyTo({place});",
                    ByteLiteral literal => $"((ReadOnlySpan<byte>){Bytes(literal.Bytes)}).CopyTo({place});",
                    var number => Put(place, Value(number)),
                }
            );
            if (part.Times > 1)
            {
                statements.Add($"{Helper}.Repeat(bytes.Slice({offset}, {part.Size}), {size});");
            }

            offset += part.Size;
        }

        return Block($"static ({Frame}, scoped Span<byte> bytes)", statements);
    }

    private static string Block(string head, List<string> statements) =>
        $"{head} =>\n{{\n    {string.Join("\n    ", statements)}\n}}";

    private static string Put(string place, string number) => $"{Helper}.Put({place}, unchecked({number}));";

    private static string Reverse(string number, ByteFormula bytes) => $"{Helper}.Reverse({number}, {bytes.Size})";

    private static string Span(ByteRange range) => $"frame.{range.Source}({Int(range.First)}, {Int(range.Last)})";

    private static string HighByteFirst(ByteFormula bytes) =>
        Value(bytes is ByteRange range ? range with { LowByteFirst = false } : bytes);

    private static string Operand(ByteFormula formula) =>
        formula is ByteOperation or NumberAsBytes ? $"({Value(formula)})" : Value(formula);

    private static string Value(ByteFormula formula) =>
        formula switch
        {
            ByteNumber number => $"{Hex(number.Value)}UL",
            ByteRange { LowByteFirst: true, Size: > 1 } range => Reverse(HighByteFirst(range), range),
            ByteRange range => $"{Helper}.Number({Span(range)})",
            ReversedBytes reversed => Reverse(HighByteFirst(reversed.Bytes), reversed),
            NumberAsBytes cut => $"{Operand(cut.Number)} & {Hex(ulong.MaxValue >> (64 - (8 * cut.Count)))}UL",
            ByteCount count => $"(ulong){Span(count.Range)}.Length",
            ByteChecksum sum => $"(ulong){ChecksumCode.Compute(sum.Checksum, Span(sum.Range))}",
            ByteOperation operation => Operation(operation.Symbol, operation.Arguments),
            _ => throw Unhandled.Kind(formula),
        };

    private static string Operation(string symbol, Seq<ByteFormula> operands) =>
        symbol switch
        {
            "isBcd" => $"Bcd.Read({Value(operands[0])}).HasValue",
            "not" => $"!{Operand(operands[0])}",
            "?" => $"{Operand(operands[0])} ? {Operand(operands[1])} : {Operand(operands[2])}",
            "<<" or ">>" => $"{Operand(operands[0])} {symbol} {((ByteNumber)operands[1]).Value}",
            "and" => Operation("&&", operands),
            "or" => Operation("||", operands),
            "xor" => Operation("^", operands),
            _ => $"{Operand(operands[0])} {symbol} {Operand(operands[1])}",
        };
}
