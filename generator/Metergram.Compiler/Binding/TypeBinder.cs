using System.Globalization;
using System.Text.RegularExpressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads the keys that say what a value is, wherever it stands: among fields, bits, records or SML elements.</summary>
internal static class TypeBinder
{
    private const int LargestMultiplier = 100_000_000;
    private static readonly Regex Sized = new(@"^(u|s|bcd)([1-9][0-9]?)\z");

    private static readonly Dictionary<string, FieldType> Simple = new()
    {
        ["f32"] = new NumberType(32, Coding.Float, "decimal"),
        ["f64"] = new NumberType(64, Coding.Float, "decimal"),
        ["bool"] = new FlagType(8),
        ["date-f"] = new DateType('F'),
        ["date-g"] = new DateType('G'),
        ["date-i"] = new DateType('I'),
        ["time-j"] = new DateType('J'),
        ["text"] = new TextType(0, Limits.FrameBytes),
        ["bytes"] = new BytesType(0, Limits.FrameBytes),
        ["address"] = new AddressType(ManufacturerFirst: false),
        ["radio-address"] = new AddressType(ManufacturerFirst: true),
        ["manufacturer"] = new ManufacturerType(),
    };

    /// <summary>The name of a type that a field declares in place.</summary>
    public static TypeName Inline(TypeName owner, string field) => owner with { Name = owner.Name + Naming.Pascal(field) };

    /// <param name="binder">The declaration.</param>
    /// <param name="section">The field.</param>
    /// <param name="inline">The name for an enum, bits or fields that are written in place.</param>
    /// <param name="implied">The type that the field's place gives it, unless it names one.</param>
    /// <param name="bigEndian">The byte order of fields that are written in place.</param>
    public static FieldType Bind(Binder binder, Section section, TypeName inline, FieldType? implied, bool bigEndian = false)
    {
        if (section.Has("fields"))
        {
            GroupModel group = GroupBinder.BindFields(binder, section, inline, bigEndian);
            return group.Size > 0
                ? new GroupType(binder.Declare(group, section.Node))
                : throw section.At("fields").Error(Problem.WrongType, "fields inside a field need a fixed size of at least a byte");
        }

        FieldType? type = section.Scalar("type") is { } name ? Named(binder, name) : implied;
        return section.Has("enum") ? EnumBinder.Bind(binder, section, inline, Width(section, type) ?? 8)
            : section.Has("bits") ? new BitsType(binder.Declare(BitsBinder.BindNamed(binder, section, inline, Width(section, type)), section.Node))
            : type ?? throw section.Missing("type");
    }

    public static FieldType Named(Binder binder, Scalar name)
    {
        if (Sized.Match(name.Text) is { Success: true } match)
        {
            int count = int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture);
            (Coding coding, int bits) = match.Groups[1].Value switch { "u" => (Coding.Unsigned, count), "s" => (Coding.Signed, count), _ => (Coding.Bcd, 4 * count) };
            return bits <= 64 ? Integer(bits, coding) : throw name.Error(Problem.WrongType, $"{name.Text} is wider than 64 bits: use bytes");
        }

        return Simple.TryGetValue(name.Text, out FieldType? simple)
            ? simple
            : binder.Scope.Resolve(DeclarationKind.Group, name, ["u8", "u16", "u24", "u32", "u64", "s8", "s16", "s32", "s64", "bcd4", "bcd8", .. Simple.Keys]).Model switch
            {
                BitsModel bits => new BitsType(bits),
                GroupModel group => new GroupType(group),
                _ => throw name.Error(Problem.WrongType, $"'{name.Text}' is no type, as it has no fixed size: use it with 'include'"),
            };
    }

    public static NumberType Integer(int bits, Coding coding) => new(bits, coding, coding switch
    {
        Coding.Unsigned => UnsignedClr(bits),
        Coding.Signed => bits <= 8 ? "sbyte" : UnsignedClr(bits)[1..],
        _ => "long",
    });

    public static string UnsignedClr(int bits) => bits <= 8 ? "byte" : bits <= 16 ? "ushort" : bits <= 32 ? "uint" : "ulong";

    /// <summary>The bits of the integer that an enum, bits or a constant are read from, if anything gives them.</summary>
    public static int? Width(Section section, FieldType? type) => type switch
    {
        null => null,
        NumberType { Coding: Coding.Unsigned } number => number.Bits,
        _ when section.Has("type") => throw section.At("type").Error(Problem.WrongType, "an unsigned integer is needed here, such as u8"),
        RawType raw => raw.Bits,
        { Size: >= 1 and <= 8 } => 8 * type.Size,
        _ => null,
    };

    public static T WholeBytes<T>(Section section, T type)
        where T : FieldType => type is RawType raw && raw.Bits % 8 != 0
        ? throw section.At("type").Error(Problem.WrongType, $"{raw.Bits} bits are no whole bytes: put the field under 'bits'")
        : type;

    /// <summary>Applies <c>scale</c>, <c>offset</c> and <c>unit</c>, any of which makes a number a decimal.</summary>
    public static FieldType Scaled(Section section, FieldType type)
    {
        if (type is not NumberType number)
        {
            return type;
        }

        Ratio scale = section.Scalar("scale") is { } factor ? RatioOf(factor) : Ratio.One;
        number = number with
        {
            Scale = scale,
            Step = new(number.Step.Multiplier * scale.Multiplier, number.Step.Divisor, number.Step.Exponent + scale.Exponent),
            Offset = section.Scalar("offset") is { } offset ? Values.Number(offset) : 0,
            Unit = section.Scalar("unit") is { } unit ? UnitOf(unit) : null,
        };
        return Checked(section, number.Step != Ratio.One || number.Offset != 0 || number.Unit is not null ? number with { Clr = "decimal" } : number);
    }

    /// <summary>The number, if a decimal holds all its values.</summary>
    public static NumberType Checked(Section section, NumberType number) =>
        number.Step.Exponent >= -28 && Math.Abs(number.Offset) < 1e18m && (number.Coding == Coding.Float || Math.Pow(2, number.Bits) * Math.Abs(number.Step.Value * number.Step.Divisor) < 7e28)
            ? number
            : throw section.Node.Error(Problem.DoesNotFit, "a decimal cannot hold all values at this scale: choose another unit or scale");

    /// <summary>Applies <c>size</c> to text or bytes.</summary>
    public static FieldType WithSize(Section section, FieldType type, int longest)
    {
        if (type is not SizedType sized)
        {
            return type;
        }

        (int least, int most) = section.Scalar("size") is { } size ? Values.Span(size, 0, longest) : (0, longest);
        return Resized(sized, least, most);
    }

    public static SizedType Resized(SizedType type, int least, int most) =>
        type is TextType text ? new TextType(least, most, text.Reversed, text.Pad) : new BytesType(least, most);

    /// <summary>Makes the field, with the keys that any field may have.</summary>
    public static Field Complete(Section section, string name, FieldType type, bool allowsAbsent = true) => new(name, type)
    {
        Doc = section.Text("doc"),
        Secret = section.Flag("secret"),
        Absent = allowsAbsent && type is RawType raw && section.Scalar("absent") is { } absent ? Values.Raw(absent, raw.Bits) : null,
        Range = type is NumberType ? [.. section.OneOrMore("range").Select(Values.Interval)] : [],
    };

    public static string Describe(FieldType type) => type switch
    {
        NumberType { Converts: true } => "a number whose unit and scale are on the wire",
        NumberType => "this number",
        RepeatedType repeated => Describe(repeated.Item.Type),
        _ => $"this {Naming.Kebab(type.GetType().Name).Replace("-type", "")} field",
    };

    private static Unit UnitOf(Scalar scalar) => Unit.Find(scalar.Text) ?? (
        Unit.Known.FirstOrDefault(unit => unit.Symbol.Length > 1 && unit.Symbol.Equals(scalar.Text, StringComparison.OrdinalIgnoreCase)) is { } near
            ? throw scalar.Error(Problem.InvalidValue, $"unknown unit '{scalar.Text}'; did you mean '{near.Symbol}'?")
            : OwnUnit(scalar, null));

    /// <summary>A unit that is only a label, or a known one with more to it, such as <c>m3/day</c>.</summary>
    public static Unit OwnUnit(Scalar scalar, Unit? start)
    {
        string rest = scalar.Text[(start?.Symbol.Length ?? 0)..];
        string suffix = start?.Suffix + Naming.Pascal(rest.Replace("/", " per ").Replace("%", " percent "));
        return suffix.Length > 0 && scalar.Text.Length <= Limits.NameLength && scalar.Text == scalar.Text.Trim() && scalar.Text.All(Naming.IsPlain)
            ? new(start?.Symbol + rest, suffix, start?.Measure)
            : throw scalar.Error(Problem.InvalidValue, $"'{scalar.Text}' is no unit: it is one line of visible characters, with a letter for the property's name");
    }

    private static Ratio RatioOf(Scalar scalar)
    {
        decimal value = Values.Number(scalar);
        int exponent = 0;
        for (; value % 1 != 0; exponent--)
        {
            value *= 10;
        }

        for (; value != 0 && value % 10 == 0; exponent++)
        {
            value /= 10;
        }

        return value != 0 && Math.Abs(value) <= LargestMultiplier && exponent is >= -18 and <= 9
            ? new((long)value, 1, exponent)
            : throw scalar.Error(Problem.InvalidValue, "a scale has at most eight digits that count, and lies between 1e-18 and 1e9");
    }
}
