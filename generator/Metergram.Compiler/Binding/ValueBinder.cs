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

    private readonly Scalar? repeat = section.Scalar("repeat");

    private TypeName Inline => TypeBinder.Inline(place.Owner, name);

    private TypeName TypeOfItem => repeat is null ? Inline : TypeBinder.Inline(Inline, "item");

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
        if (section.Has("decoded-by"))
        {
            return CustomBinder.Bind(binder, section, place, Describe());
        }

        if (place.IsPacked && section.Has("fields"))
        {
            throw section
                .At("fields")
                .Error(
                    Problem.WrongType,
                    "in a stream of bits, an entry with several values is one integer: give it a 'type' such as u20, and 'bits'"
                );
        }

        FieldType type = TypeBinder.Bind(binder, section, TypeOfItem, implied: null, place.BigEndian);
        type = place.IsPacked && type is FlagType ? new FlagType(1) : type;
        type = ScaleBinder.Scaled(binder, section, place.IsPacked ? type : TypeBinder.WholeBytes(section, type));
        (type, Extent? extent) = Sized(type);
        if (extent is not Prefixed && repeat?.Text is not ("u8" or "u16"))
        {
            TypeBinder.CheckByteOrder(section, type);
        }

        Field field = TypeBinder.Complete(section, name, type, conditions: extent is null ? binder : null) with
        {
            BigEndian = TypeBinder.IsBigEndian(section, type, place.BigEndian),
            Extent = extent,
        };
        CheckSize(field, repeat is not null);
        return Repeated(field);
    }

    /// <summary>The value alone, for a method of the user's own that knows the bytes.</summary>
    public Field Describe()
    {
        FieldType type = section.Has("fields")
            ? CustomBinder.Group(binder, section, TypeOfItem)
            : ScaleBinder.Scaled(binder, section, TypeBinder.Bind(binder, section, TypeOfItem, implied: null));
        return Repeated(new(name, type) { Doc = section.Text("doc"), Secret = section.Flag("secret") });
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
            return repeat is not null && section.Has("size")
                ? throw section
                    .At("size")
                    .Error(
                        Problem.KeyDoesNotApply,
                        "a list whose bytes are counted stands in a block: give that the 'size', and the list under its 'fields'"
                    )
                : (type, null);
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

    private Field Repeated(Field item)
    {
        if (repeat is null)
        {
            return item;
        }

        Extent? extent = StatedExtent(binder, repeat, place.BigEndian);
        if (extent is null && !Values.IsRange(repeat))
        {
            return GroupBinder.Series(binder, Inline, item, Values.Integer(repeat, 1, Limits.Items), repeat);
        }

        (int least, int most) = extent is null ? Values.Span(repeat, 0, int.MaxValue) : (0, int.MaxValue);
        return new(name, new ListType(item with { Secret = false }, least, most))
        {
            Doc = item.Doc,
            Secret = item.Secret,
            Extent = extent ?? new ToEnd(),
        };
    }
}
