using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads <c>const</c> and <c>reserved</c>.</summary>
internal static class ConstantBinder
{
    public static bool IsConstant(Section section) => section.Has("const") || section.Has("reserved");

    public static ConstantNode Bind(Binder binder, Section section, bool bigEndian)
    {
        bool isChecked = section.Has("const");
        Scalar value = section.Required(isChecked ? "const" : "reserved");
        string label = section.Label("name") ?? (isChecked ? "constant" : "reserved");
        if (Number(binder, section, value) is not { } number)
        {
            return new(label, Values.Bytes(value), isChecked);
        }

        IEnumerable<byte> bytes = Enumerable.Range(0, number.Size).Select(index => (byte)(number.Value >> (8 * index)));
        return new(label, [.. bigEndian ? bytes.Reverse() : bytes], isChecked);
    }

    /// <summary>A constant of any width, in a stream of bits.</summary>
    public static Layout BindBits(Binder binder, Section section)
    {
        int bits = TypeBinder.Width(section, TypeBinder.Named(binder, section.Required("type"))).GetValueOrDefault();
        bool isChecked = section.Has("const");
        ulong value = Values.Raw(section.Required(isChecked ? "const" : "reserved"), bits);
        string label = section.Label("name") ?? "constant";
        return new BitsNode(bits, BigEndian: false, [new(new(0, bits), null, value, isChecked ? label : null)]);
    }

    /// <summary>The constant as a number with its size, or null where it is written as bytes.</summary>
    public static NumberElement? Number(Binder binder, Section section, Scalar value)
    {
        if (section.Scalar("type") is { } type)
        {
            int bits = TypeBinder
                .Width(section, TypeBinder.WholeBytes(section, TypeBinder.Named(binder, type)))
                .GetValueOrDefault();
            return new(Values.Raw(value, bits), bits / 8);
        }

        if (!Values.IsNumber(value))
        {
            return null;
        }

        // 10 could be ten or 10h, and 0x0102 has two byte orders.
        return value.Text.Length == 1 || (Values.IsHex(value) && value.Text.Trim('h').Replace("0x", "").Length <= 2)
            ? new(Values.Raw(value, 8), 1)
            : throw value.Error(
                Problem.InvalidValue,
                $"'{value.Text}' could mean two things: write a byte as 0x1F, bytes as 01 1F, or give a number its 'type'"
            );
    }
}
