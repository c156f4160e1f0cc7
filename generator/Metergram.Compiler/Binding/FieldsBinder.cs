using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads a list of <c>fields</c>, checking that a decoder can tell where each one ends.</summary>
internal sealed class FieldsBinder(Binder binder, TypeName owner, bool bigEndianByDefault)
{
    private readonly List<FieldItem> items = [];

    public static FieldsBody Bind(Binder binder, Section section, TypeName owner, bool bigEndian)
    {
        var fields = new FieldsBinder(binder, owner, bigEndian);
        binder.Each(binder.Items(section, "fields"), fields.Add);
        return fields.items.Sum(item => (long)(item.Size ?? 0)) <= Limits.FrameBytes
            ? new([.. fields.items])
            : throw section
                .At("fields")
                .Error(Problem.LimitExceeded, $"the fields have more than {Limits.FrameBytes} bytes");
    }

    private static int? Prefix(Scalar? scalar) =>
        scalar?.Text switch
        {
            "u8" => 1,
            "u16" => 2,
            _ => null,
        };

    private static TextType WithPadding(Section section, TextType text)
    {
        byte? pad = text.Size is not null && section.Scalar("pad") is { } filler ? Values.HexByte(filler) : null;
        return text with { Pad = pad, Reversed = pad is null && section.Flag("reversed") };
    }

    private FieldItem Add(Node node)
    {
        Section section = binder.Open(node, Vocabulary.Field);
        bool bigEndian = section.BigEndian(bigEndianByDefault);
        bool flattened = section.Has("bits") && !section.Has("name");
        Condition? when = flattened ? null : BindCondition(section);
        FieldItem item =
            ConstantBinder.IsConstant(section)
                ? section.Finish("a constant", ConstantBinder.Bind(binder, section, bigEndian))
            : section.Has("checksum") ? section.Finish("a checksum", BindChecksum(section, bigEndian))
            : flattened ? section.Finish("bits without a name", BindBits(section, bigEndian))
            : BindValue(section, bigEndian, when is not null);
        item = item with { When = when };
        if (
            items.LastOrDefault() is ValueItem last
            && (last.RunsToEnd || (last.IsOptionalTail && item is not ValueItem { IsOptionalTail: true }))
        )
        {
            throw node.Error(
                Problem.Misplaced,
                last.RunsToEnd
                    ? $"nothing can follow '{last.Field.Name}', which runs to the end: give that a size"
                    : $"only optional fields can follow '{last.Field.Name}', which is optional"
            );
        }

        items.Add(item);
        return item;
    }

    private BitsItem BindBits(Section section, bool bigEndian)
    {
        FieldType? type = section.Scalar("type") is { } name
            ? TypeBinder.WholeBytes(section, TypeBinder.Named(binder, name))
            : null;
        int? width = TypeBinder.Width(section, type);
        (int bits, Seq<BitPart> parts) = BitsBinder.Bind(binder, section, owner, width, canRefuse: true);
        return new(bits, bigEndian, parts);
    }

    private ChecksumItem BindChecksum(Section section, bool bigEndian)
    {
        Checksum checksum = ChecksumBinder.Bind(binder, section["checksum"]!);
        (Scalar? first, Scalar? last) = section.Scalar("over") is { } over ? Values.Ends(over) : default;
        List<FieldItem> before = first is null ? [] : items.GetRange(0, IndexOf(first));
        if (last is not null && IndexOf(last) != items.Count - 1)
        {
            throw last.Error(Problem.Misplaced, "a checksum among fields follows the last one that it covers");
        }

        int from = new FieldsBody([.. before]).Size
            ?? throw first!.Error(Problem.Misplaced, "a checksum must start at a fixed offset");
        return new(checksum, bigEndian, from);
    }

    private int IndexOf(Scalar name)
    {
        int index = items.FindIndex(item => NamesOf(item).Contains(name.Text));
        if (index < 0)
        {
            throw name.Error(
                Problem.UnknownReference,
                $"no earlier field is named '{name.Text}'; {Naming.Hint(name.Text, items.SelectMany(NamesOf))}"
            );
        }

        return index;

        static IEnumerable<string> NamesOf(FieldItem item) =>
            item switch
            {
                ConstantItem constant => [constant.Label],
                BitsItem bits => bits.Parts.Select(part => part.Field?.Name ?? part.CheckedAs).OfType<string>(),
                _ => item.Fields.Select(field => field.Name),
            };
    }

    private Condition? BindCondition(Section section)
    {
        if (section["when"] is not { } when)
        {
            return null;
        }

        if (when.AsMapping("'when'").Entries is not [Entry entry])
        {
            throw when.Error(Problem.InvalidValue, "'when' names one field, as in { kind: 1 }");
        }

        Field? tag = items[IndexOf(entry.Key)].Fields.FirstOrDefault(field => field.Name == entry.Key.Text);
        if (
            tag
            is not {
                Nullable: false,
                Type: FlagType or EnumType or NumberType { Coding: Coding.Unsigned, IsDecimal: false }
            }
        )
        {
            throw entry.Key.Error(
                Problem.WrongType,
                $"'{entry.Key.Text}' must be a flag, an enum or an unsigned count that is always there"
            );
        }

        return new(tag, [.. Values.OneOrMore(entry.Value, "the tag's values").Select(ValueOf).Distinct()]);

        ulong ValueOf(Scalar value) =>
            tag.Type switch
            {
                FlagType => Values.Flag(value) ? 1UL : 0,
                EnumType { Model.Members: var members } when !Values.IsNumber(value) => members
                    .First(member => member.Label == Values.Choice(value, [.. members.Select(known => known.Label)]))
                    .Value,
                _ => Values.Raw(value, ((RawType)tag.Type).Bits),
            };
    }

    private void RefuseFieldAsCount(Section section)
    {
        foreach (string key in (string[])["repeat", "size"])
        {
            if (
                section.At(key) is Scalar count
                && items.SelectMany(item => item.Fields).Any(field => field.Name == count.Text)
            )
            {
                throw count.Error(
                    Problem.InvalidValue,
                    $"a count before the items is no field: remove '{count.Text}', and write '{key}: u8' or u16"
                );
            }
        }
    }

    private ValueItem BindValue(Section section, bool bigEndian, bool conditional)
    {
        string name = binder.FieldName(
            section.Required("name", "or give 'const', 'reserved', 'bits', 'checksum' or 'include'")
        );
        Scalar? repeat = section.Scalar("repeat");
        RefuseFieldAsCount(section);
        TypeName inline = TypeBinder.Inline(owner, name);
        FieldType type = TypeBinder.Bind(
            binder,
            section,
            repeat is null ? inline : TypeBinder.Inline(inline, "item"),
            implied: null,
            bigEndian
        );
        type = ScaleBinder.Scaled(section, TypeBinder.WholeBytes(section, type));
        int prefix = type is SizedType ? Prefix(section.Scalar("size")) ?? 0 : 0;
        type =
            prefix > 0
                ? TypeBinder.Resized((SizedType)type, 0, prefix == 1 ? byte.MaxValue : Limits.FrameBytes)
                : TypeBinder.WithSize(section, type, Limits.FrameBytes);
        if (prefix == 0 && Prefix(repeat) is null)
        {
            TypeBinder.CheckByteOrder(section, type);
        }

        if (type is TextType text)
        {
            type = WithPadding(section, text);
        }

        Field field = TypeBinder.Complete(section, name, type) with { BigEndian = bigEndian };
        if (type.Size == 0 || (repeat is not null && type.Size is null))
        {
            throw section
                .At("size")
                .Error(
                    Problem.WrongType,
                    repeat is null ? "a field has at least one byte" : "what repeats needs a fixed size"
                );
        }

        if (repeat is not null)
        {
            prefix = Prefix(repeat) ?? 0;
            field =
                prefix > 0 || repeat.Text == "to-end"
                    ? new(name, new ListType(field with { Secret = false }))
                    {
                        Doc = field.Doc,
                        Secret = field.Secret,
                        BigEndian = bigEndian,
                    }
                    : GroupBinder.Series(binder, inline, field, Values.Integer(repeat, 1, Limits.Items), repeat);
        }

        var item = new ValueItem(field, prefix);
        bool optional = conditional || (!item.RunsToEnd && section.Flag("optional"));
        string what = conditional ? "a field with 'when'" : TypeBinder.Describe(type);
        return section.Finish(what, item with { Field = field with { Optional = optional } });
    }
}
