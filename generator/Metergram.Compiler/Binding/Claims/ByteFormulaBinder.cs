using System.Text.RegularExpressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding.Claims;

/// <summary>Reads the expressions of a claim or a scrambling.</summary>
/// <param name="headers">The telegram's headers, which say whether there is an address or an access number.</param>
/// <param name="places">The fields that can be named.</param>
/// <param name="keySize">The bytes of the key, or 0 where there is none.</param>
internal sealed class ByteFormulaBinder(Headers headers, BodyPlaces places, int keySize = 0)
{
    private const int NumberBytes = 8;
    private const int AddressBytes = 8;

    private static readonly Regex HexPairs = new(@"^[0-9A-Fa-f]{2}(\s+[0-9A-Fa-f]{2})*\z");

    /// <summary>Whether <c>plain</c> can be named, as in a check.</summary>
    public bool KnowsPlain { get; init; }

    public Condition Condition(Scalar text) => new(text.Text.Trim(), AsCondition(Parse(text)));

    public ByteFormula Number(Scalar text) => AsNumber(Parse(text));

    /// <summary>A piece of a mask or an IV: bytes in hex, a value that has a size, or <c>repeat(value, times)</c>.</summary>
    public BytePart Part(Scalar text)
    {
        if (HexPairs.IsMatch(text.Text) && places.Find(text.Text) is null)
        {
            return new(new ByteLiteral(Values.Bytes(text)), 1);
        }

        ExpressionSyntax syntax = Parse(text);
        return syntax is ApplySyntax { Operator: "repeat", Operands: [var value, var times] }
            ? new(AsSized(value), Whole(times, 1, Limits.FrameBytes))
            : new(AsSized(syntax), 1);
    }

    private static ExpressionSyntax Parse(Scalar text) => ExpressionParser.Parse(text, _ => false, allowsRanges: true);

    private static string FunctionOf(Checksum checksum)
    {
        string pascal = string.Concat(checksum.Name.Split('-').Select(Naming.Pascal));
        return char.ToLowerInvariant(pascal[0]) + pascal[1..];
    }

    private static int Whole(ExpressionSyntax syntax, int least, int most)
    {
        decimal? value = syntax switch
        {
            NumberSyntax { Unit: null } number => number.Value,
            ApplySyntax { Operator: "negate", Operands: [NumberSyntax { Unit: null } number] } => -number.Value,
            _ => null,
        };
        return value is { } whole && whole % 1 == 0 && whole >= least && whole <= most
            ? (int)whole
            : throw syntax.Error(Problem.InvalidValue, $"a whole number from {least} to {most} is needed here");
    }

    private ByteFormula AsCondition(ExpressionSyntax syntax) =>
        Bind(syntax) is ByteOperation { IsCondition: true } condition
            ? condition
            : throw syntax.Error(Problem.WrongKind, "a condition is needed here, such as body[0] == 0x2F");

    private ByteFormula AsNumber(ExpressionSyntax syntax) =>
        Bind(syntax) switch
        {
            ByteOperation { IsCondition: true } => throw syntax.Error(
                Problem.WrongKind,
                "a number is needed here, not a condition"
            ),
            ByteRange { Size: null or > NumberBytes } => throw syntax.Error(
                Problem.WrongKind,
                $"a number is needed here, and has at most {NumberBytes} bytes: take some, as in [0..3]"
            ),
            var number => number,
        };

    private ByteFormula AsSized(ExpressionSyntax syntax) =>
        Bind(syntax) is { Size: not null } bytes
            ? bytes
            : throw syntax.Error(
                Problem.WrongKind,
                "bytes of a known size are needed here: write 2F 00, take some as in body[0..3], or use bytes(number, size)"
            );

    private ByteRange AsRange(ExpressionSyntax syntax) =>
        Bind(syntax) as ByteRange
        ?? throw syntax.Error(Problem.WrongKind, "bytes of the frame are needed here, such as body[0..3]");

    private ByteFormula Bind(ExpressionSyntax syntax) =>
        syntax switch
        {
            NumberSyntax { Unit: null, Value: >= 0 and <= ulong.MaxValue } number when number.Value % 1 == 0 =>
                new ByteNumber((ulong)number.Value),
            NumberSyntax => throw syntax.Error(Problem.WrongKind, "only whole numbers without a unit can stand here"),
            WordSyntax word => Named(word),
            MemberSyntax { Owner: WordSyntax { Word: "header" } } member => HeaderByte(member),
            ApplySyntax apply => Apply(apply),
            _ => throw syntax.Error(Problem.WrongKind, "only whole fields can be named here"),
        };

    private ByteRange Named(WordSyntax name) =>
        name.Word switch
        {
            "payload" => new(ByteSource.Payload, 0, -1),
            "body" => new(ByteSource.Body, 0, -1),
            "plain" when KnowsPlain => new(ByteSource.Plain, 0, -1),
            "address" when headers.HasAddress => new(ByteSource.Address, 0, AddressBytes - 1),
            "key" when keySize > 0 => new(ByteSource.Key, 0, keySize - 1),
            "key" => throw name.Error(
                Problem.UnknownReference,
                "the key can only be used in a mask, a row, a seed or an IV, and needs 'key-size'"
            ),
            _ => places.Find(name.Word)
                ?? throw name.Error(
                    Problem.UnknownReference,
                    $"'{name.Word}' names no bytes at a fixed place; {Naming.Hint(name.Word, KnownNames())}"
                ),
        };

    private IEnumerable<string> KnownNames() =>
        ["payload", "body", .. headers.HasAddress ? ["address"] : Array.Empty<string>(), .. places.Names];

    private ByteRange HeaderByte(MemberSyntax member)
    {
        int[] lengths = [.. headers.Cis.Select(headers.HeaderLengthOf).Distinct()];
        int offset = (member.Name, lengths) switch
        {
            ("ci", [_, ..]) => 0,
            ("accessNumber", [> 0 and var length]) => length - 3,
            ("status", [> 0 and var length]) => length - 2,
            _ => throw member.Error(
                Problem.UnknownReference,
                "only header.ci can be named here and, where all CI fields have the same header, header.accessNumber and header.status"
            ),
        };
        return new(ByteSource.Payload, offset, offset);
    }

    private ByteFormula Apply(ApplySyntax apply)
    {
        IReadOnlyList<ExpressionSyntax> operands = apply.Operands;
        switch (apply.Operator, operands.Count)
        {
            case ("[]" or "[..]", _):
                return Slice(apply);
            case ("and" or "or" or "not", _):
                return new ByteOperation(apply.Operator, [.. operands.Select(AsCondition)]);
            case ("==" or "!=" or "<" or "<=" or ">" or ">=" or "xor" or "|" or "&" or "+" or "-" or "*", _):
                return new ByteOperation(apply.Operator, [.. operands.Select(AsNumber)]);
            case ("<<" or ">>", _):
                return WithConstant(apply, least: 0, most: 63);
            case ("%", _):
                return WithConstant(apply, least: 1, most: int.MaxValue);
            case ("?", _):
                return new ByteOperation("?", [AsCondition(operands[0]), AsNumber(operands[1]), AsNumber(operands[2])]);
            case ("^", _):
                throw apply.Error(Problem.InvalidExpression, "write xor for the exclusive or: ^ is a power");
            case ("isBcd", 1):
                return new ByteOperation(apply.Operator, [AsNumber(operands[0])]);
            case ("count", 1):
                return new ByteCount(AsRange(operands[0]));
            case ("bytes", 2):
                return new NumberAsBytes(AsNumber(operands[0]), Whole(operands[1], 1, NumberBytes));
            case ("reverse", 1):
                return AsSized(operands[0]) is { Size: <= NumberBytes } bytes
                    ? new ReversedBytes(bytes)
                    : throw apply.Error(Problem.WrongKind, $"at most {NumberBytes} bytes can be reversed");
            default:
                return Sum(apply);
        }
    }

    private ByteOperation WithConstant(ApplySyntax apply, int least, int most) =>
        new(
            apply.Operator,
            [AsNumber(apply.Operands[0]), new ByteNumber((ulong)Whole(apply.Operands[1], least, most))]
        );

    private ByteChecksum Sum(ApplySyntax apply)
    {
        if (
            ChecksumBinder.Known.FirstOrDefault(known => FunctionOf(known) == apply.Operator) is { } checksum
            && apply.Operands is [var bytes]
        )
        {
            return new(checksum, AsRange(bytes));
        }

        const string Functions =
            "count(bytes), reverse(bytes), isBcd(bytes), bytes(number, size), and checksums such as sum8(bytes) or crc16X25(bytes)";
        throw apply.Error(
            Problem.InvalidExpression,
            $"this cannot be worked out on raw bytes; the functions are {Functions}"
        );
    }

    private ByteRange Slice(ApplySyntax apply)
    {
        ByteRange whole = AsRange(apply.Operands[0]);
        int limit = whole.Size ?? Limits.FrameBytes;
        ExpressionSyntax last = apply.Operands[^1];
        var part = new ByteRange(whole.Source, Place(apply.Operands[1]), Place(last));
        return part.Size <= 0 || (part.First < 0 && part.Last >= 0)
            ? throw last.Error(Problem.InvalidValue, "the range is empty: put its first byte first")
            : part;

        int Place(ExpressionSyntax end)
        {
            int index = Whole(end, -limit, limit - 1);
            return index < 0 ? whole.Last + 1 + index : whole.First + index;
        }
    }
}
