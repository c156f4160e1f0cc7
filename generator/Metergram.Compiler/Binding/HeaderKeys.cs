using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>A part of the header with the number that it is set to, or else with the field that keeps it.</summary>
internal sealed record HeaderKey(HeaderParts Part, int? Number, Field? Field);

/// <summary>The keys <c>storage</c>, <c>tariff</c>, <c>subunit</c> and <c>vife</c> of a record, and of the groups around it.</summary>
internal sealed record HeaderKeys(Seq<HeaderKey> All)
{
    private static readonly (HeaderParts Part, int Bits, int Most)[] Parts =
    [
        (HeaderParts.Storage, 41, int.MaxValue),
        (HeaderParts.Tariff, 20, (1 << 20) - 1),
        (HeaderParts.Subunit, 10, (1 << 10) - 1),
        (HeaderParts.Vife, 8, 0x7F),
    ];

    public static HeaderKeys None { get; } = new([]);

    /// <summary>Whether a named group is checked on its own, so that whoever uses it may yet give a key.</summary>
    public bool MayComeLater { get; init; }

    public HeaderKey? this[HeaderParts part] => All.FirstOrDefault(key => key.Part == part);

    /// <summary>Whether the section names a field for one of these parts.</summary>
    public static bool KeepsAny(Section section) =>
        Parts.Any(each => section.Has(each.Part.Key()) && !IsNumber(section.At(each.Part.Key())));

    /// <summary>These keys, with the section's own in their place.</summary>
    public HeaderKeys With(RecordScope scope, Section section)
    {
        List<HeaderKey> own = [];
        foreach ((HeaderParts part, int bits, int most) in Parts)
        {
            if (section[part.Key()] is { } node)
            {
                own.Add(
                    IsNumber(node)
                        ? new(part, Values.Integer((Scalar)node, 0, most), null)
                        : Kept(scope, part, bits, node)
                );
            }
        }

        return this with
        {
            All = [.. All.Where(key => !own.Exists(other => other.Part == key.Part)), .. own],
        };
    }

    private static bool IsNumber(Node node) => node is Scalar scalar && Values.IsNumber(scalar);

    // Records that name the same field must agree in that part.
    private static HeaderKey Kept(RecordScope scope, HeaderParts part, int bits, Node node)
    {
        Section? view = node is Mapping ? scope.Binder.Open(node, Vocabulary.View) : null;
        string name = scope.Binder.FieldName(view?.Required("name") ?? node.AsScalar($"'{part.Key()}'"));
        if (view is null && scope.Kept.Find(key => key.Part == part && key.Field!.Name == name) is { } earlier)
        {
            return earlier;
        }

        FieldType type = new NumberType(bits, Coding.Unsigned, Meaning.Whole);
        if (view is not null)
        {
            type = view.Finish(
                $"'{part.Key()}'",
                TypeBinder.Bind(scope.Binder, view, TypeBinder.Inline(scope.Owner, name), type)
            );
            bool fits = type switch
            {
                NumberType => !view.Has("type"),
                EnumType labels => labels.Bits == bits,
                BitsType named => named.Bits == bits && part == HeaderParts.Vife,
                _ => false,
            };
            if (!fits)
            {
                throw node.Error(
                    Problem.WrongType,
                    $"a {part.Words()} is a plain number or an enum, and only a VIFE has bits"
                );
            }
        }

        scope.Kept.Add(new(part, null, new(name, type) { Doc = view?.Text("doc"), Optional = true }));
        return scope.Kept[^1];
    }
}
