using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

internal static class ChecksumBinder
{
    public static readonly IReadOnlyList<Checksum> Known =
    [
        new("sum8", 8),
        new("xor8", 8),
        new("crc8", 8, 0x07),
        new("crc8-maxim", 8, 0x31, 0, Reflected: true),
        new("crc16-en13757", 16, 0x3D65, 0, Reflected: false, 0xFFFF),
        new("crc16-x25", 16, 0x1021, 0xFFFF, Reflected: true, 0xFFFF),
        new("crc16-kermit", 16, 0x1021, 0, Reflected: true),
        new("crc16-genibus", 16, 0x1021, 0xFFFF, Reflected: false, 0xFFFF),
        new("crc16-ccitt-false", 16, 0x1021, 0xFFFF),
        new("crc16-xmodem", 16, 0x1021),
        new("crc16-modbus", 16, 0x8005, 0xFFFF, Reflected: true),
        new("crc16-arc", 16, 0x8005, 0, Reflected: true),
        new("crc16-dnp", 16, 0x3D65, 0, Reflected: true, 0xFFFF),
        new("crc32", 32, 0x04C11DB7, 0xFFFFFFFF, Reflected: true, 0xFFFFFFFF),
    ];

    public static Checksum Bind(Binder binder, Node node)
    {
        if (node is Scalar name)
        {
            string chosen = Values.Choice(name, [.. Known.Select(known => known.Name)]);
            return Known.First(known => known.Name == chosen);
        }

        Section section = binder.Open(node, Vocabulary.Crc);
        int width = Values.Integer(section.Required("width"), 8, 32);
        if (width % 8 != 0)
        {
            throw section.At("width").Error(Problem.InvalidValue, "a CRC has 8, 16, 24 or 32 bits");
        }

        uint polynomial = (uint)Values.Raw(section.Required("polynomial"), width);
        return new(
            $"crc{width} with polynomial {polynomial:X}",
            width,
            polynomial,
            Optional("init"),
            section.Flag("reflected"),
            Optional("xor-out")
        );

        uint Optional(string key) => section.Scalar(key) is { } value ? (uint)Values.Raw(value, width) : 0;
    }
}
