using Metergram.Compiler.Binding.Expressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads the parts of an integer.</summary>
internal static class BitsBinder
{
    /// <summary>Bits that become a struct. It takes any value, so that one odd bit never fails a reading.</summary>
    public static BitsModel BindNamed(Binder binder, Section section, TypeName name, int? width)
    {
        (int bits, Seq<BitPart> parts) = Bind(binder, section, name, width, canRefuse: false);
        Names.CheckMembers(binder, name, parts.Fields(), Names.BitsMembers, section.Node);
        return new(name, section.Text("doc"), bits, parts);
    }

    /// <summary>The parts and the integer's width: the given one, or the fewest bytes that hold them.</summary>
    public static (int Bits, Seq<BitPart> Parts) Bind(
        Binder binder,
        Section section,
        TypeName owner,
        int? width,
        bool canRefuse
    )
    {
        // A part may use any other of the same integer.
        var scope = new NameScope(binder.Visible);
        List<(Node Node, Deferred<BitPart> Part)> drafts = [];
        foreach (Node node in section.List("bits").Take(Limits.Items))
        {
            var draft = new Deferred<BitPart>(binder, scope, () =>
                BindPart(binder, binder.Open(node, Vocabulary.Bit), owner, width ?? 64, canRefuse)
            );
            drafts.Add((node, draft));
            if (Mapping.NameOf(node) is { } name)
            {
                draft.Offer(name, part => part.Field);
            }
        }

        List<BitPart> parts = [];
        foreach ((Node node, Deferred<BitPart> draft) in drafts)
        {
            binder.Try(Mapping.NameOf(node), () => Add(draft.Value, (Mapping)node));
        }

        return (width ?? (parts.Select(part => part.Place.High + 1).DefaultIfEmpty(1).Max() + 7) / 8 * 8, [.. parts]);

        void Add(BitPart part, Mapping source)
        {
            if (parts.Find(other => (other.Place.Mask & part.Place.Mask) != 0) is { } other)
            {
                string name = (other.Field?.Name ?? other.CheckedAs) is { } label ? $"'{label}'" : "reserved bits";
                int shared = Enumerable
                    .Range(0, 64)
                    .First(index => ((other.Place.Mask & part.Place.Mask) >> index & 1) != 0);
                throw (source["at"] ?? source).Error(
                    Problem.OverlappingBits,
                    $"bit {shared} belongs to {name} already"
                );
            }

            parts.Add(part);
        }
    }

    /// <summary>A bit, a range of bits, or several such from the number's highest bits to its lowest.</summary>
    public static BitPlace Place(Node source, int bits)
    {
        var place = new BitPlace([.. Values.OneOrMore(source, "the bits").Select(Range)]);
        if (place.High >= bits)
        {
            throw source.Error(Problem.DoesNotFit, $"bit {place.High} lies outside these {bits} bits");
        }

        return place.Width == Enumerable.Range(0, 64).Count(index => (place.Mask >> index & 1) != 0)
            ? place
            : throw source.Error(Problem.OverlappingBits, "these ranges have a bit in common");
    }

    private static BitRange Range(Scalar at)
    {
        (Scalar? first, Scalar? last) = Values.Ends(at);
        (int a, int b) = (Values.Integer(first ?? at, 0, 63), Values.Integer(last ?? at, 0, 63));
        return new(Math.Min(a, b), Math.Abs(a - b) + 1);
    }

    private static BitPart BindPart(Binder binder, Section section, TypeName owner, int bits, bool canRefuse)
    {
        Node at = section["at"] ?? throw section.Missing("at");
        BitPlace place = Place(at, bits);
        int width = place.Width;
        string key = section.Has("const") ? "const" : "range";
        if (!canRefuse && section.Has(key))
        {
            throw section
                .At(key)
                .Error(
                    Problem.KeyDoesNotApply,
                    $"named bits take any value: to have '{key}' checked, put it under bits without a name"
                );
        }

        if ((section.Scalar("const") ?? section.Scalar("reserved")) is { } value)
        {
            string label = section.Label("name")
                ?? (at is Scalar one ? $"{(width == 1 ? "bit" : "bits")} {one.Text}" : $"{place}");
            return section.Finish(
                "a constant",
                new BitPart(place, null, Values.Raw(value, width), section.Has("const") ? label : null)
            );
        }

        string name = binder.FieldName(section.Required("name", "or give 'const' or 'reserved'"));
        bool isFlag =
            width == 1
            && !section.Has("enum")
            && !section.Has("scale")
            && !section.Has("unit")
            && !section.Has("table");
        FieldType implied = isFlag ? new FlagType(1) : NumberType.Integer(width, Coding.Unsigned);
        FieldType type = TypeBinder.Bind(binder, section, TypeBinder.Inline(owner, name), implied);
        type = type is FlagType ? new FlagType(width) : ScaleBinder.Scaled(binder, section, type);
        if (!canRefuse && type is ConvertedType converted && converted.Read.Formula.Names.FirstOrDefault() is { } other)
        {
            throw section.Node.Error(
                Problem.Misplaced,
                $"named bits stand alone, so they cannot use '{other.Name}': put the part under bits without a name"
            );
        }

        if (type is not RawType raw || raw.Bits != width)
        {
            throw section
                .At("type")
                .Error(Problem.WrongType, $"the type must be {width} bits wide, as u{width} and s{width} are");
        }

        Field field = TypeBinder.Complete(section, name, type, conditions: canRefuse ? binder : null) with
        {
            HasDefault = type is FlagType,
        };
        return section.Finish(TypeBinder.Describe(type), new BitPart(place, field));
    }
}
