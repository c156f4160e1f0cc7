using Metergram.Compiler.Model;
using static Metergram.Compiler.CSharp.Literals;

namespace Metergram.Compiler.CSharp;

internal static class ChecksumCode
{
    public static string Create(Checksum crc) =>
        $"new Crc({crc.Width}, {Hex(crc.Polynomial.GetValueOrDefault())}, {Hex(crc.Init)}, reflected: {Bool(crc.Reflected)}, {Hex(crc.XorOut)})";

    public static IEnumerable<Member> Declare(CSharpWriter code, FieldsBody? body) => Declare(code, In(body));

    public static IEnumerable<Checksum> In(FieldsBody? body) =>
        body?.Root.SelfAndBelow.OfType<ChecksumNode>().Select(node => node.Checksum) ?? [];

    /// <summary>A static field for each CRC, whose tables are then built once.</summary>
    public static IEnumerable<Member> Declare(CSharpWriter code, IEnumerable<Checksum> checksums) =>
        checksums
            .Where(checksum => checksum.Polynomial is not null)
            .Select(crc => $"private static readonly Crc {FieldOf(crc)} = {Create(crc)};")
            .Distinct()
            .Select(code.Private);

    public static string Compute(Checksum checksum, string span) =>
        checksum.Polynomial is null
            ? $"Checksums.{Naming.Pascal(checksum.Name)}({span})"
            : $"{FieldOf(checksum)}.Compute({span})";

    // No name of a user's has an underscore, so none can be the same.
    private static string FieldOf(Checksum crc) =>
        $"Crc{crc.Width}_{crc.Polynomial:X}_{crc.Init:X}_{crc.XorOut:X}{(crc.Reflected ? "_Reflected" : "")}";
}
