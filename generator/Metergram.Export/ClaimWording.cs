using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Export;

/// <summary>A claim and its scramblings in words, for manuals and for <c>diff</c>.</summary>
internal static class ClaimWording
{
    public static IEnumerable<string> Of(Claim claim)
    {
        string?[] clauses =
        [
            claim.IsExclusive ? "the standard's reading does not apply" : null,
            claim.When is { } when ? $"only where {when.Text}" : null,
            claim.HeaderLength is { } length ? $"{length} bytes of header follow the CI field" : null,
            claim.Modes.Count > 0
                ? $"the security mode is {string.Join(" or ", Wording.Ports(claim.Modes))}, and means nothing"
                : null,
            claim.Address.Count > 0
                ? $"the address is {string.Join(", ", claim.Address.Select(part => part.Word))}"
                : null,
        ];
        return clauses.OfType<string>().Concat(claim.Scramblings.Select(Of));
    }

    private static string Of(Scrambling scrambling)
    {
        string bytes = scrambling.Size is { } size
            ? $"{Of(size)} bytes from body[{scrambling.First}]"
            : Of(new ByteRange(ByteSource.Body, scrambling.First, scrambling.Last));
        string?[] parts =
        [
            $"{bytes} under {Of(scrambling.Scheme)}",
            scrambling.KeySize > 0 ? $"with a key of {scrambling.KeySize} bytes" : null,
            scrambling.When is { } when ? $"where {when.Text}" : null,
            Listed("checked by", scrambling.Framing.Concat(scrambling.Checks)),
            Listed("already plain where also", scrambling.AlreadyPlain),
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    private static string? Listed(string opening, IEnumerable<Condition> conditions) =>
        conditions.Select(condition => condition.Text).Distinct().ToList() is { Count: > 0 } texts
            ? $"{opening} {string.Join(" and ", texts)}"
            : null;

    private static string Of(Scheme scheme) =>
        scheme switch
        {
            XorScheme xor => $"XOR with {Of(xor.Mask)}",
            TableScheme table =>
                $"XOR with row {Of(table.Row)} of ({string.Join(", ", table.Rows.Select(row => Naming.Hex(row)))})",
            AesScheme { Iv.Count: 0 } => "AES-128-ECB",
            AesScheme aes => $"AES-128-{aes.Chaining.ToString().ToUpperInvariant()} with the IV {Of(aes.Iv)}",
            RegisterScheme register => $"XOR with a shift register ({Of(register)})",
            _ => throw Unhandled.Kind(scheme),
        };

    private static string Of(RegisterScheme register)
    {
        string[] facts =
        [
            $"{register.Width} bits",
            register.Toggles == 0 ? $"taps 0x{register.Taps:X}" : $"toggles 0x{register.Toggles:X}",
            register.ShiftsRight ? "shifting right" : "shifting left",
            $"seed {Of(register.Seed)}",
            $"{Of(register.Output)} after {register.FirstSteps} steps and then every {register.Steps}",
        ];
        return string.Join(", ", facts);
    }

    private static string Of(RegisterOutput output) =>
        output switch
        {
            RegisterOutput.LowByte => "its low byte",
            RegisterOutput.HighByte => "its high byte",
            RegisterOutput.HighBitFirst => "the bits that leave it, high bit first,",
            RegisterOutput.LowBitFirst => "the bits that leave it, low bit first,",
            _ => throw Unhandled.Kind(output),
        };

    private static string Of(Seq<BytePart> parts) =>
        string.Join(
            " then ",
            parts.Select(part => part.Times == 1 ? Of(part.Value) : $"{part.Times} times {Of(part.Value)}")
        );

    private static string Of(ByteFormula formula) =>
        formula switch
        {
            ByteNumber number => $"0x{number.Value:X}",
            ByteLiteral literal => Naming.Hex(literal.Bytes),
            ByteRange range => Of(range),
            NumberAsBytes cut => $"bytes({Of(cut.Number)}, {cut.Count})",
            ReversedBytes reversed => $"reverse({Of(reversed.Bytes)})",
            ByteCount count => $"count({Of(count.Range)})",
            ByteChecksum sum => $"{sum.Checksum.Name} of {Of(sum.Range)}",
            ByteOperation { Arguments: [var only] } operation => $"{operation.Symbol} {Operand(only, null)}",
            ByteOperation { Arguments: [var left, var right], Symbol: var symbol } =>
                $"{Operand(left, symbol)} {symbol} {Operand(right, null)}",
            ByteOperation { Arguments: [var condition, var then, var otherwise] } =>
                $"{Of(condition)} ? {Operand(then, null)} : {Operand(otherwise, null)}",
            _ => throw Unhandled.Kind(formula),
        };

    private static string Operand(ByteFormula formula, string? sameAs) =>
        formula is ByteOperation operation && operation.Symbol != sameAs ? $"({Of(formula)})" : Of(formula);

    private static string Of(ByteRange range)
    {
        string last = range.Last == -1 ? "" : $"{range.Last}";
        string ends = range.Size == 1 ? $"{range.First}" : $"{range.First}..{last}";
        string order = range is { LowByteFirst: true, Size: > 1 } ? " (low byte first)" : "";
        return $"{range.Source.ToString().ToLowerInvariant()}[{ends}]{order}";
    }
}
