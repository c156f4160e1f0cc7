using System.Security.Cryptography;
using System.Text;
using Metergram.Compiler.Model;
using static Metergram.Compiler.CSharp.ByteFormulaCode;
using static Metergram.Compiler.CSharp.Literals;

namespace Metergram.Compiler.CSharp;

/// <summary>A telegram's claim and scramblings, as a part of its shape.</summary>
internal sealed class ClaimEmitter(CSharpWriter code)
{
    /// <summary>The checksums that its expressions use, which the telegram must declare.</summary>
    public static IEnumerable<Checksum> ChecksumsOf(Claim? claim) =>
        (claim?.Formulas ?? [])
            .SelectMany(formula => formula.SelfAndBelow)
            .OfType<ByteChecksum>()
            .Select(sum => sum.Checksum);

    /// <summary>Equal for two telegrams that treat a frame alike before their bodies are read.</summary>
    public static string SignatureOf(TelegramModel telegram)
    {
        if (telegram.Headers.Claim is null)
        {
            return "";
        }

        var text = new CSharpWriter("", "");
        new ClaimEmitter(text).EmitMembers(telegram);
        using var sha = SHA256.Create();
        return string.Concat(
            sha.ComputeHash(Encoding.UTF8.GetBytes(text.ToString())).Take(12).Select(value => $"{value:X2}")
        );
    }

    public void Emit(TelegramModel telegram)
    {
        if (telegram.Headers.Claim is not null)
        {
            Initializer($"Claim = new({Text(SignatureOf(telegram))})", () => EmitMembers(telegram));
        }
    }

    private static string Constructor(Scheme scheme) =>
        scheme switch
        {
            XorScheme xor => $"XorScrambling({xor.Mask.Sum(part => part.Size)}, {Filler(xor.Mask)})",
            TableScheme table => $"TableScrambling({List(table.Rows.Select(row => Bytes(row)))},\n{Lambda(table.Row)})",
            RegisterScheme register => $"ShiftRegisterScrambling({register.Width},\n{Lambda(register.Seed)})",
            AesScheme aes =>
                $"AesScrambling({Wire}.AesChaining.{aes.Chaining}, {(aes.Iv.Count == 0 ? "null" : Filler(aes.Iv))})",
            _ => throw Unhandled.Kind(scheme),
        };

    private void EmitMembers(TelegramModel telegram)
    {
        Claim claim = telegram.Headers.Claim!;
        Set("IsExclusive", claim.IsExclusive);
        Set("HasRecords", telegram.Body is RecordsBody { Lead: null });
        Set("HeaderLength", claim.HeaderLength is { } length ? Int(length) : null);
        Set("Modes", claim.Modes.Count > 0 ? Bytes(claim.Modes) : null);
        Set("AddressOrder", claim.Address.Count > 0 ? Bytes(claim.Address.SelectMany(part => part.Places)) : null);
        Set("When", claim.When is { } when ? Lambda(when.Formula) : null);
        if (claim.Scramblings.Count > 0)
        {
            code.Block("Scramblings =", () => claim.Scramblings.ToList().ForEach(Emit), open: "[", close: "],");
        }
    }

    private void Emit(Scrambling scrambling) => Initializer($"new {Wire}.{Constructor(scrambling.Scheme)}", () =>
        {
            if (scrambling.Scheme is RegisterScheme register)
            {
                Emit(register);
            }

            Set("First", Int(scrambling.First));
            Set("Last", Int(scrambling.Last));
            Set("Size", scrambling.Size is { } size ? Lambda(size) : null);
            Set("KeySize", scrambling.KeySize > 0 ? Int(scrambling.KeySize) : null);
            Set("When", scrambling.When is { } when ? Lambda(when.Formula) : null);
            Emit("Framing", scrambling.Framing);
            Emit("Check", scrambling.Checks);
            Set("LeansOnRecords", scrambling.LeansOnRecords);
            Set("AlreadyPlain", scrambling.MayBePlain ? All(scrambling.AlreadyPlain) : null);
            Set("IsPadded", scrambling.IsPadded);
        });

    private void Emit(RegisterScheme register)
    {
        Set("Taps", register.Taps != 0 ? Hex(register.Taps) : null);
        Set("Toggles", register.Toggles != 0 ? Hex(register.Toggles) : null);
        Set("ShiftsRight", register.ShiftsRight);
        Set("Output", $"{Wire}.RegisterOutput.{register.Output}");
        Set("FirstSteps", Int(register.FirstSteps));
        Set("Steps", Int(register.Steps));
    }

    private void Emit(string property, Seq<Condition> checks)
    {
        if (checks.Count == 0)
        {
            return;
        }

        string text = string.Join(" and ", checks.Select(check => check.Text).Distinct());
        Initializer($"{property} = new({Text(text)})", () =>
        {
            Set("Holds", All(checks));
            Set("Write", Writer(checks));
        });
    }

    private void Initializer(string head, Action members)
    {
        code.Block(head, members, close: "},");
        code.NoGap();
    }

    private void Set(string property, bool isTrue) => Set(property, isTrue ? "true" : null);

    private void Set(string property, string? value) => code.Lines(value is null ? [] : [$"{property} = {value},"]);
}
