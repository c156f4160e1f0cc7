using Metergram.Compiler.Analysis;
using Metergram.Compiler.Binding.Expressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads one value among <c>fields</c>: its type, where it ends, and how often it comes.</summary>
internal sealed class ValueBinder(Binder binder, Section section, ItemPlace place)
{
    private readonly string name = binder.FieldName(
        section.Required(
            "name",
            "or give 'const', 'reserved', 'skip', 'bits', 'fields', 'tagged', 'checksum' or 'include'"
        )
    );

    /// <summary>A length or count before the value, or an expression. Null for a number or a range.</summary>
    public static Extent? StatedExtent(Binder binder, Scalar? source, bool bigEndian) =>
        source?.Text switch
        {
            null => null,
            "u8" => new Prefixed(1, bigEndian),
            "u16" => new Prefixed(2, bigEndian),
            "to-end" => new ToEnd(),
            _ when Values.IsNumber(source) || Values.IsRange(source) => null,
            _ => new Given(new ExpressionBinder(binder).Amount(source)),
        };

    /// <summary>The <c>size</c> of a group or a block, which is one amount.</summary>
    public static Extent? BlockExtent(Binder binder, Section section, bool bigEndian) =>
        section.Scalar("size") is { } size
            ? StatedExtent(binder, size, bigEndian)
                ?? new Given(new(size.Text, Formulas.Number(Values.Integer(size, 1, Limits.FrameBytes))))
            : null;

    public Field Bind()
    {
        bool isCustom = section.Has("decoded-by");
        Scalar? repeat = section.Scalar("repeat");
        TypeName inline = TypeBinder.Inline(place.Owner, name);
        FieldType type = TypeBinder.Bind(
            binder,
            section,
            repeat is null ? inline : TypeBinder.Inline(inline, "item"),
            implied: null,
            place.BigEndian
        );
        type = ScaleBinder.Scaled(
            binder,
            section,
            place.IsPacked || isCustom ? type : TypeBinder.WholeBytes(section, type)
        );
        (type, Extent? extent) = isCustom ? (type, null) : Sized(type);
        if (extent is not Prefixed && repeat?.Text is not ("u8" or "u16"))
        {
            TypeBinder.CheckByteOrder(section, type);
        }

        Field field = TypeBinder.Complete(section, name, type) with
        {
            BigEndian = TypeBinder.IsBigEndian(section, type, place.BigEndian),
            Extent = extent,
        };
        if (!isCustom)
        {
            CheckSize(field, repeat is not null);
        }

        field = repeat is null ? field : Repeated(field, inline, repeat);
        return isCustom ? Custom(field) : field;
    }

    private void CheckSize(Field field, bool repeats)
    {
        SizeRange size = Sizes.Of(field);
        if (size.Most == 0)
        {
            throw section.At("size").Error(Problem.WrongType, "a field has at least one byte");
        }

        if (repeats && (size.RunsToEnd || size.Least == 0))
        {
            throw section
                .At("size")
                .Error(
                    Problem.WrongType,
                    "what repeats needs at least one byte, and an end of its own: give it a 'size'"
                );
        }
    }

    private (FieldType, Extent?) Sized(FieldType type)
    {
        if (type is GroupType)
        {
            return (type, BlockExtent(binder, section, place.BigEndian));
        }

        if (type is not SizedType sized)
        {
            return (type, null);
        }

        Extent? extent =
            type is TextType && section.Scalar("until") is { } until
                ? new Delimited(Values.HexByte(until))
                : StatedExtent(binder, section.Scalar("size"), place.BigEndian);
        sized = extent switch
        {
            null or Delimited => (SizedType)TypeBinder.WithSize(section, sized, Limits.FrameBytes),
            Prefixed { Size: 1 } => TypeBinder.Resized(sized, 0, byte.MaxValue),
            _ => sized,
        };
        if (extent is Delimited && sized.Size is not null)
        {
            throw section
                .At("until")
                .Error(Problem.KeyDoesNotApply, "text of a fixed size is filled up by 'pad', and has no 'until'");
        }

        return (sized is TextType text ? Spelt(text) : sized, extent ?? (sized.Size is null ? new ToEnd() : null));
    }

    private TextType Spelt(TextType text)
    {
        bool isUtf8 = section.Choice("encoding", "latin-1", "utf-8") == "utf-8";
        byte? pad = text.Size is not null && section.Scalar("pad") is { } filler ? Values.HexByte(filler) : null;
        return text with { Pad = pad, IsUtf8 = isUtf8, Reversed = pad is null && !isUtf8 && section.Flag("reversed") };
    }

    private Field Repeated(Field item, TypeName inline, Scalar repeat)
    {
        Extent? extent = StatedExtent(binder, repeat, place.BigEndian);
        if (extent is null && !Values.IsRange(repeat))
        {
            return GroupBinder.Series(binder, inline, item, Values.Integer(repeat, 1, Limits.Items), repeat);
        }

        (int least, int most) = extent is null ? Values.Span(repeat, 0, int.MaxValue) : (0, int.MaxValue);
        return new(name, new ListType(item with { Secret = false }, least, most))
        {
            Doc = item.Doc,
            Secret = item.Secret,
            Extent = extent ?? new ToEnd(),
        };
    }

    // Its type only says what the methods give and take.
    private Field Custom(Field described)
    {
        string? encoder = section.Scalar("encoded-by") is { } method ? Names.Type(method) : null;
        var type = new CustomType(described.Meaning, Names.Type(section.Required("decoded-by")), encoder);
        return new(name, type)
        {
            Doc = described.Doc,
            Secret = described.Secret,
            Extent = BlockExtent(binder, section, place.BigEndian) ?? new ToEnd(),
        };
    }
}
