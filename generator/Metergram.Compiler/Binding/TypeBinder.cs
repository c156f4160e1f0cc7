using System.Globalization;
using System.Text.RegularExpressions;
using Metergram.Compiler.Analysis;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads the keys that say what a value is, wherever it stands: among fields, bits, records or SML elements.</summary>
internal static class TypeBinder
{
    private static readonly Regex Sized = new(@"^(u|s|sm|bcd)([1-9][0-9]?)\z");

    private static readonly Dictionary<string, FieldType> Simple = new()
    {
        ["f32"] = new NumberType(32, Coding.Float, Meaning.Exact),
        ["f64"] = new NumberType(64, Coding.Float, Meaning.Exact),
        ["bool"] = new FlagType(8),
        ["date-f"] = new DateType('F'),
        ["date-g"] = new DateType('G'),
        ["date-i"] = new DateType('I'),
        ["time-j"] = new DateType('J'),
        ["date-bcd"] = TimePartsBinder.BcdDateAndTime,
        ["yearly-g"] = TimePartsBinder.YearlyG,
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
            return InPlace(binder, section, inline, bigEndian);
        }

        FieldType? type = section.Scalar("type") is { } name ? Named(binder, name, bigEndian, inline) : implied;
        if (section.Has("parts"))
        {
            return TimePartsBinder.Bind(section, type, bigEndian);
        }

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

    public static FieldType Named(Binder binder, Scalar name, bool bigEndian = false, TypeName? inline = null)
    {
        if (Sized.Match(name.Text) is { Success: true } match)
        {
            int count = int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture);
            Coding coding = match.Groups[1].Value switch
            {
                "u" => Coding.Unsigned,
                "s" => Coding.Signed,
                "sm" => Coding.SignMagnitude,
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

        if (OtherSpellings.OfType(name.Text) is { } advice)
        {
            throw name.Error(Problem.UnknownReference, $"unknown type '{name.Text}'; {advice}");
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
        var body = (Mapping)declared.Body;
        FieldType type = declared.Model switch
        {
            BitsModel bits => new BitsType(bits),
            GroupModel { Layout: not null } group => new GroupType(group),
            _ when body["fields"] is not null && inline is not null => InPlace(
                binder,
                binder.Open(body, Vocabulary.Group),
                inline,
                (body["endian"] as Scalar)?.Text == "big"
            ),
            _ => throw name.Error(Problem.WrongType, $"'{name.Text}' is no type here: use it with 'include'"),
        };
        bool hasOrder =
            type is GroupType { Model.Layout.Root: var root } && root.Items.Any(item => Sizes.Of(item).Most > 8);
        return bigEndian && hasOrder && body["endian"] is null
            ? throw name.Error(
                Problem.WrongType,
                $"a group has one byte order wherever it is a type: give '{name.Text}' its own 'endian', or make a second group if others use it low byte first"
            )
            : type;
    }

    /// <summary>A value's byte order. A group of bits that names its own has that, unless the field says another.</summary>
    public static bool IsBigEndian(Section section, FieldType type, bool usual) =>
        type is BitsType { Model.BigEndian: { } own } && !section.Has("endian") ? own : usual;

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
                .Error(
                    Problem.WrongType,
                    $"{raw.Bits} bits are no whole bytes: put the field under 'bits', or among fields that are 'packed'"
                )
            : type;

    /// <summary>Refuses <c>endian</c> on a type that has one order only.</summary>
    public static void CheckByteOrder(Section section, FieldType type)
    {
        if (section.Has("endian") && type is SizedType or DateType or AddressType)
        {
            throw section
                .At("endian")
                .Error(
                    Problem.KeyDoesNotApply,
                    $"{Describe(type)} has one byte order only, which 'endian' cannot change{Alternative(type)}"
                );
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
        type is TextType text
            ? new TextType(least, most, text.Reversed, text.Pad, text.IsUtf8)
            : new BytesType(least, most);

    /// <summary>Makes the field, with the keys that any field may have.</summary>
    /// <param name="section">The field.</param>
    /// <param name="name">Its name.</param>
    /// <param name="type">Its type.</param>
    /// <param name="allowsAbsent">Whether it may have <c>absent</c>.</param>
    /// <param name="conditions">What binds a condition under <c>absent</c>, where the field may have one.</param>
    public static Field Complete(
        Section section,
        string name,
        FieldType type,
        bool allowsAbsent = true,
        Binder? conditions = null
    )
    {
        var field = new Field(name, type)
        {
            Doc = section.Text("doc"),
            Secret = section.Flag("secret"),
            Default = DefaultBinder.Bind(section, type),
            Range = type is RawType { Meaning: WholeMeaning or ExactMeaning }
                ? [.. section.OneOrMore("range").Select(Values.Interval)]
                : [],
        };
        return allowsAbsent ? AbsentBinder.Bind(section, field, conditions) : field;
    }

    public static string Describe(FieldType type) =>
        type switch
        {
            NumberType { Converts: true } => "a number whose unit and scale are on the wire",
            NumberType => "this number",
            ConvertedType { Meaning: TimeMeaning } or PartsType => "this time",
            ConvertedType => "this number",
            CounterType => "a number whose unit and scale are on the wire",
            RepeatedType repeated => Describe(repeated.Item.Type),
            _ => $"this {Naming.Kebab(type.GetType().Name).Replace("-type", "")} field",
        };

    private static string Alternative(FieldType type) =>
        type switch
        {
            TextType => ": text that travels last character first is 'reversed'",
            DateType => ": for another order, give the date by its 'parts'",
            _ => "",
        };

    private static GroupType InPlace(Binder binder, Section section, TypeName name, bool bigEndian)
    {
        GroupModel group = GroupBinder.BindFields(binder, section, name, bigEndian);
        return group.Layout!.Size.Most > 0
            ? new(binder.Declare(group, section.Node))
            : throw section.At("fields").Error(Problem.WrongType, "fields inside a field need at least a byte");
    }
}
