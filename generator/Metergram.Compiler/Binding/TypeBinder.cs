using System.Globalization;
using System.Text.RegularExpressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads the keys that say what a value is, wherever it stands: among fields, bits, records or SML elements.</summary>
internal static class TypeBinder
{
    private static readonly Regex Sized = new(@"^(u|s|bcd)([1-9][0-9]?)\z");

    // Integers as C, Rust and manuals spell them.
    private static readonly Regex Foreign = new(@"^(i|int|uint|sint)([1-9][0-9]?)(?:_t)?\z");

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
    public static TypeName Inline(TypeName owner, string field) =>
        owner with
        {
            Name = owner.Name + Naming.Pascal(field),
        };

    /// <param name="binder">The declaration.</param>
    /// <param name="section">The field.</param>
    /// <param name="inline">The name for an enum, bits or fields that are written in place.</param>
    /// <param name="implied">The type that the field's place gives it, unless it names one.</param>
    /// <param name="bigEndian">The byte order of fields that are written in place.</param>
    public static FieldType Bind(
        Binder binder,
        Section section,
        TypeName inline,
        FieldType? implied,
        bool bigEndian = false
    )
    {
        if (section.Has("fields"))
        {
            GroupModel group = GroupBinder.BindFields(binder, section, inline, bigEndian);
            return group.Size > 0
                ? new GroupType(binder.Declare(group, section.Node))
                : throw section
                    .At("fields")
                    .Error(Problem.WrongType, "fields inside a field need a fixed size of at least a byte");
        }

        FieldType? type = section.Scalar("type") is { } name ? Named(binder, name, bigEndian) : implied;
        if (section.Has("enum"))
        {
            return EnumBinder.Bind(binder, section, inline, Width(section, type) ?? 8);
        }

        if (section.Has("bits"))
        {
            BitsModel bits = BitsBinder.BindNamed(binder, section, inline, Width(section, type));
            return new BitsType(binder.Declare(bits, section.Node));
        }

        return type ?? throw section.Missing("type");
    }

    public static FieldType Named(Binder binder, Scalar name, bool bigEndian = false)
    {
        if (Sized.Match(name.Text) is { Success: true } match)
        {
            int count = int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture);
            Coding coding = match.Groups[1].Value switch
            {
                "u" => Coding.Unsigned,
                "s" => Coding.Signed,
                _ => Coding.Bcd,
            };
            int bits = coding == Coding.Bcd ? 4 * count : count;
            return bits <= 64
                ? NumberType.Integer(bits, coding)
                : throw name.Error(Problem.WrongType, $"{name.Text} is wider than 64 bits: use bytes");
        }

        if (Simple.TryGetValue(name.Text, out FieldType? simple))
        {
            return simple;
        }

        if (Foreign.Match(name.Text) is { Success: true } foreign)
        {
            string meant =
                (foreign.Groups[1].Value.StartsWith("u", StringComparison.Ordinal) ? "u" : "s")
                + foreign.Groups[2].Value;
            throw name.Error(Problem.UnknownReference, $"unknown type '{name.Text}'; did you mean '{meant}'?");
        }

        string[] suggestions =
        [
            "u8",
            "u16",
            "u24",
            "u32",
            "u64",
            "s8",
            "s16",
            "s32",
            "s64",
            "bcd4",
            "bcd8",
            .. Simple.Keys,
        ];
        Binder declared = binder.Scope.Resolve(DeclarationKind.Group, name, suggestions);
        return declared.Model switch
        {
            BitsModel bits => new BitsType(bits),
            GroupModel group
                when bigEndian
                    && ((Mapping)declared.Body)["endian"] is null
                    && group.Layout!.Items.Any(item => item.Size > 1) => throw name.Error(
                Problem.WrongType,
                $"a group has one byte order wherever it is a type: give '{name.Text}' its own 'endian'"
            ),
            GroupModel group => new GroupType(group),
            _ => throw name.Error(
                Problem.WrongType,
                $"'{name.Text}' is no type, as it has no fixed size: use it with 'include'"
            ),
        };
    }

    /// <summary>The bits of the integer that an enum, bits or a constant are read from, if anything gives them.</summary>
    public static int? Width(Section section, FieldType? type) =>
        type switch
        {
            null => null,
            NumberType { Coding: Coding.Unsigned } number => number.Bits,
            _ when section.Has("type") => throw section
                .At("type")
                .Error(Problem.WrongType, "an unsigned integer is needed here, such as u8"),
            RawType raw => raw.Bits,
            { Size: >= 1 and <= 8 } => 8 * type.Size,
            _ => null,
        };

    public static T WholeBytes<T>(Section section, T type)
        where T : FieldType =>
        type is RawType raw && raw.Bits % 8 != 0
            ? throw section
                .At("type")
                .Error(Problem.WrongType, $"{raw.Bits} bits are no whole bytes: put the field under 'bits'")
            : type;

    /// <summary>Refuses <c>endian</c> on a type that has one order only.</summary>
    public static void CheckByteOrder(Section section, FieldType type)
    {
        if (section.Has("endian") && type is SizedType or DateType or AddressType)
        {
            throw section
                .At("endian")
                .Error(Problem.KeyDoesNotApply, $"{Describe(type)} has one byte order only: remove 'endian'");
        }
    }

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
    public static Field Complete(Section section, string name, FieldType type, bool allowsAbsent = true) =>
        new(name, type)
        {
            Doc = section.Text("doc"),
            Secret = section.Flag("secret"),
            Absent =
                allowsAbsent && type is RawType raw && section.Scalar("absent") is { } absent
                    ? Sentinel(absent, raw)
                    : null,
            Range = type is NumberType ? [.. section.OneOrMore("range").Select(Values.Interval)] : [],
        };

    public static string Describe(FieldType type) =>
        type switch
        {
            NumberType { Converts: true } => "a number whose unit and scale are on the wire",
            NumberType => "this number",
            RepeatedType repeated => Describe(repeated.Item.Type),
            _ => $"this {Naming.Kebab(type.GetType().Name).Replace("-type", "")} field",
        };

    // In decimal, 9999 would silently be the bytes 27 0F, which no BCD field ever has.
    private static ulong Sentinel(Scalar absent, RawType type) =>
        type is NumberType { Coding: Coding.Bcd or Coding.Float } && !Values.IsHex(absent) && Values.Number(absent) != 0
            ? throw absent.Error(
                Problem.InvalidValue,
                "'absent' is the raw value: write that of BCD or a float in hex, such as 0x9999"
            )
            : Values.Raw(absent, type.Bits);
}
