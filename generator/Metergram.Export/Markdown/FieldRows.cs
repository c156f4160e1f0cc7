using Metergram.Compiler;
using Metergram.Compiler.Binding;
using Metergram.Compiler.Model;
using static Metergram.Export.Markdown.MarkdownText;

namespace Metergram.Export.Markdown;

/// <summary>What a manual's table says of one field, wherever it lies.</summary>
internal static class FieldRows
{
    public static Row Of(Field field)
    {
        Field item = field.Type is RepeatedType repeated ? repeated.Item : field;
        NumberType? number = item.Type is ConvertedType converted ? converted.Wire : item.Type as NumberType;
        var row = new Row
        {
            Field = Code(field.Name),
            Type = TypeOf(field),
            Step = number is { IsExact: true } ? Wording.Of(number.Step) : "",
            Unit = Escape(field.Unit?.Symbol ?? ""),
            Notes = Escape(field.Doc ?? ""),
        };
        return row.Noting(
            Ending(field.Extent, field.Type is ListType ? "count" : "length"),
            field.Type is ListType list ? CountOf(list) : null,
            item == field ? null : Ending(item.Extent, "length", subject: "Each item"),
            RuleOf(item.Type),
            item.Range.Count > 0 ? $"Range: {Escape(item.RangeText)}." : null,
            item.Absent.Count > 0
                ? $"{string.Join(" or ", item.Absent.Select(raw => Code($"{raw}")))} means no value."
                : null,
            item.AbsentWhen is { } condition ? $"It has no value when {Code(condition.Text)}." : null,
            item.Default is { } stated ? $"Default: {Code(stated.Text)}." : null,
            field.Secret || item.Secret ? "Secret." : null
        );
    }

    public static Row Of(BitPart part)
    {
        Row row = part.Field is { } field
            ? Of(field)
            : Constant(
                part.CheckedAs is null ? "reserved" : LabelOf(part),
                $"{part.Value}",
                part.CheckedAs is not null
            );
        return row with { Bits = string.Join(", ", part.Place.Ranges) };
    }

    /// <summary>The row of what is no field.</summary>
    public static Row Plain(string label, string type = "") => new() { Field = Escape(label), Type = type };

    public static Row Constant(string label, string value, bool isChecked) =>
        Plain(label, Code(value)).Noting(isChecked ? null : "Written, but not checked.");

    public static string? Optional(bool isOptional) => isOptional ? "Optional." : null;

    /// <summary>The sentence on where a value or a block of variable size ends.</summary>
    public static string? Ending(Extent? extent, string amount, string subject = "It") =>
        extent switch
        {
            null => null,
            ToEnd => $"{subject} runs to the end.",
            Prefixed prefix => $"{subject} opens with its {amount} ({TypeOf(prefix)}).",
            Given given => $"{subject} has the {amount} {Code(given.Amount.Text)}.",
            Delimited delimited => $"{subject} ends with {Code($"{delimited.Delimiter:X2}")}.",
            _ => throw Unhandled.Kind(extent),
        };

    public static string TypeOf(Prefixed prefix) => $"u{8 * prefix.Size}{Order(prefix.BigEndian, prefix.Size)}";

    public static string TypeOf(Checksum checksum, bool bigEndian)
    {
        bool nameSaysAll = checksum.Polynomial is null || ChecksumBinder.Known.Contains(checksum);
        string reflected = checksum.Reflected ? "reflected" : "not reflected";
        string parameters = nameSaysAll ? "" : $", start {checksum.Init:X}, {reflected}, final XOR {checksum.XorOut:X}";
        return Escape(checksum.Name) + parameters + Order(bigEndian, checksum.Size);
    }

    public static string Order(bool bigEndian, int? size) => bigEndian && size > 1 ? ", high byte first" : "";

    // A constant without a name of its own is labelled by its place, which has a column already.
    private static string LabelOf(BitPart part) => part.CheckedAs == $"{part.Place}" ? "constant" : part.CheckedAs!;

    private static string TypeOf(Field field) =>
        TypeOf(field.Type) + Order(field.BigEndian && field.Type is RawType, field.Type.Size);

    private static string TypeOf(FieldType type) =>
        type switch
        {
            NumberType number => Wording.Of(number),
            ConvertedType converted => Wording.Of(converted.Wire),
            PartsType date => $"{Wording.Of(date.Kind)} in {date.Bits} bits",
            FlagType => "bool",
            EnumType or BitsType or GroupType or CustomType or UnsentType => TypeOf(type.Meaning),
            ManufacturerType => "manufacturer",
            DateType date => Wording.Of(date),
            AddressType address => Wording.Of(address),
            TextType text => TypeOf(text),
            BytesType bytes => $"bytes{Length(bytes)}",
            SeriesType series => $"{series.Model.Count} × {TypeOf(series.Item)}",
            ListType list => $"list of {TypeOf(list.Item)}",
            CounterType => "number in its VIF's unit and scale",
            ProfileType profile => $"compact profile, spacing {Code(Naming.Hex(profile.Spacing))}",
            _ => throw Unhandled.Kind(type),
        };

    private static string TypeOf(Meaning meaning) =>
        meaning is ListMeaning list ? $"list of {TypeOf(list.Item.Meaning)}"
        : UsedTypes.NamedBy(meaning) is { } type ? Code(type.Name.Name)
        : Wording.Of(meaning);

    private static string TypeOf(TextType text) =>
        $"{(text.IsUtf8 ? "UTF-8 " : "")}text{Length(text)}"
        + (text.Reversed ? ", last character first" : "")
        + (text.Pad is { } pad ? $", padded with {Code($"{pad:X2}")}" : "");

    private static string Length(SizedType type) =>
        type is { Least: 0, Most: Limits.FrameBytes } ? "" : $" ({Wording.Span(type.Least, type.Most)})";

    private static string? CountOf(ListType list) =>
        list switch
        {
            { Least: 0, Most: int.MaxValue } => null,
            { Most: int.MaxValue } => $"Items: at least {list.Least}.",
            _ => $"Items: {Wording.Span(list.Least, list.Most)}.",
        };

    /// <summary>How the value comes from what is sent, where the type and the step do not say all.</summary>
    private static string? RuleOf(FieldType type) =>
        type switch
        {
            NumberType { Offset: not 0 } number => $"Value: {Code(FormulaOf(number))}.",
            ConvertedType converted => $"Gives a {Wording.Of(converted.Meaning)} by {Code(converted.Read.Text)}.",
            PartsType date => $"Its parts{(date.IsBcd ? ", in BCD" : "")}: {Wording.Parts(date)}.",
            CustomType custom => $"The method {Code(custom.Call)} decodes it.",
            _ => null,
        };

    private static string FormulaOf(NumberType number)
    {
        string step = Wording.Of(number.Step);
        string scaled = step == "1" ? "raw" : $"raw × {step}";
        return $"{scaled} {(number.Offset < 0 ? '-' : '+')} {Wording.Number(Math.Abs(number.Offset))}";
    }
}
