using Metergram.Compiler.Analysis;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding.Claims;

/// <summary>Reads how a scrambling changes its bytes: by <c>xor</c>, <c>table</c>, <c>shift-register</c> or <c>aes</c>.</summary>
internal sealed class SchemeBinder(Binder binder, Section section, ByteFormulaBinder formulas)
{
    private const int MostSteps = 1024;

    private static readonly string[] Kinds = ["xor", "table", "shift-register", "aes"];
    private static readonly string[] Chainings = ["ecb", "cbc", "ctr"];
    private static readonly string[] Outputs = ["low-byte", "high-byte", "high-bit-first", "low-bit-first"];

    public static string KindOf(Section section) =>
        Array.FindAll(Kinds, section.Has) is [var only]
            ? only
            : throw section.Node.Error(
                Problem.InvalidScrambling,
                $"a scrambling has one of {string.Join(", ", Kinds)}; for several, make 'scrambling' a list"
            );

    public Scheme Bind() =>
        KindOf(section) switch
        {
            "xor" => Xor(),
            "table" => Table(),
            "shift-register" => Register(binder.Open(section["shift-register"]!, Vocabulary.ShiftRegister)),
            _ => Aes(),
        };

    private Seq<BytePart> Parts(string key) => [.. section.OneOrMore(key).Select(formulas.Part)];

    private XorScheme Xor()
    {
        Seq<BytePart> mask = Parts("xor");
        return mask.Sum(part => (long)part.Size) <= Limits.FrameBytes
            ? new(mask)
            : throw section.At("xor").Error(Problem.LimitExceeded, $"a mask has at most {Limits.FrameBytes} bytes");
    }

    private TableScheme Table()
    {
        Seq<Seq<byte>> rows = [.. section.OneOrMore("table").Select(Values.Bytes)];
        return new(
            rows,
            formulas.Number(section.Required("row", "it chooses the table's row, as header.accessNumber might"))
        );
    }

    private AesScheme Aes()
    {
        var chaining = (AesChaining)Array.IndexOf(Chainings, section.Choice("aes", Chainings));
        if (chaining == AesChaining.Ecb)
        {
            return new(chaining, []);
        }

        Seq<BytePart> iv = section.Has("iv")
            ? Parts("iv")
            : throw section.Missing("iv", "for zeros, write 'iv: repeat(bytes(0, 1), 16)'");
        long size = iv.Sum(part => (long)part.Size);
        return size == Sizes.CipherBlock
            ? new(chaining, iv)
            : throw section
                .At("iv")
                .Error(Problem.InvalidScrambling, $"an IV has {Sizes.CipherBlock} bytes, but these are {size}");
    }

    private RegisterScheme Register(Section register)
    {
        int width = Values.Integer(register.Required("width"), 2, 64);
        if (register.Has("taps") == register.Has("toggles"))
        {
            throw register.Node.Error(Problem.InvalidScrambling, "a shift register has either 'taps' or 'toggles'");
        }

        var output = (RegisterOutput)Array.IndexOf(Outputs, register.Choice("output", Outputs) ?? Outputs[0]);
        bool givesOwnByte = output is RegisterOutput.LowByte or RegisterOutput.HighByte;
        if (givesOwnByte && width < 8)
        {
            throw register
                .At("width")
                .Error(
                    Problem.InvalidScrambling,
                    "so few bits make no byte: give 'output: high-bit-first' or 'low-bit-first'"
                );
        }

        int steps = register.Integer("steps", 1, 64) ?? 8;
        IEnumerable<int> taps = register.OneOrMore("taps").Select(tap => Values.Integer(tap, 0, width - 1));
        return new(width, formulas.Number(register.Required("seed", "it is what the register starts as")))
        {
            Taps = taps.Aggregate(0UL, (bits, tap) => bits | (1UL << tap)),
            Toggles = register.Scalar("toggles") is { } toggles ? Values.Raw(toggles, width) : 0,
            ShiftsRight = register.Choice("shift", "left", "right") == "right",
            Output = output,
            Steps = steps,
            FirstSteps = register.Integer("first-steps", 0, MostSteps) ?? (givesOwnByte ? steps : 0),
        };
    }
}
