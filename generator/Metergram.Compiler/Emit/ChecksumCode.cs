using Metergram.Compiler.Model;
using static Metergram.Compiler.Emit.CSharp;

namespace Metergram.Compiler.Emit;

internal static class ChecksumCode
{
    public static string Create(Checksum crc) =>
        $"new Crc({crc.Width}, {Hex(crc.Polynomial.GetValueOrDefault())}, {Hex(crc.Init)}, reflected: {Bool(crc.Reflected)}, {Hex(crc.XorOut)})";

    public static void Declare(CodeWriter code, FieldsBody? body) =>
        Declare(code, body?.Items.OfType<ChecksumItem>().Select(item => item.Checksum) ?? []);

    /// <summary>A static field for each CRC, whose tables are then built once.</summary>
    public static void Declare(CodeWriter code, IEnumerable<Checksum> checksums) =>
        code.Lines(
            checksums
                .Where(checksum => checksum.Polynomial is not null)
                .Select(crc => $"private static readonly Crc {FieldOf(crc)} = {Create(crc)};")
                .Distinct()
        );

    public static string Compute(Checksum checksum, string span) =>
        checksum.Polynomial is null
            ? $"Checksums.{Naming.Pascal(checksum.Name)}({span})"
            : $"{FieldOf(checksum)}.Compute({span})";

    /// <summary>Refuses the bytes unless the checksum at the offset is that of <paramref name="covered"/>.</summary>
    public static void Verify(
        CodeWriter code,
        Checksum checksum,
        Checksum? suspect,
        string body,
        string offset,
        bool bigEndian,
        string covered
    )
    {
        (string expected, string found) = (code.Local("expected"), code.Local("found"));
        string hint = suspect is null
            ? "null"
            : $"{Compute(suspect, covered)} == {found} ? {Text($"; it would hold as {suspect.Name}")} : null";
        code.Line(
            $"uint {expected} = {Compute(checksum, covered)}, {found} = (uint){RawCode.Load(body, offset, checksum.Size, bigEndian)};"
        );
        code.If(
            $"{expected} != {found}",
            $"return Refuse.WrongChecksum({offset}, {checksum.Size}, {expected}, {found}, {hint}, out error);"
        );
    }

    private static string FieldOf(Checksum crc) =>
        $"Crc{crc.Width}_{crc.Polynomial:X}_{crc.Init:X}_{crc.XorOut:X}{(crc.Reflected ? "_Reflected" : "")}";
}
