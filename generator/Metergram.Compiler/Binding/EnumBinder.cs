using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

internal static class EnumBinder
{
    /// <summary>Every enum is a <c>uint</c>, so that a new label never changes its type.</summary>
    private const int MostBits = 32;

    public static EnumModel BindDeclared(Binder binder, TypeName name)
    {
        Section section = binder.Open(binder.Body, Vocabulary.Enum);
        return Create(name, section.Text("doc"), section["values"] ?? throw section.Missing("values"));
    }

    public static EnumType Bind(Binder binder, Section section, TypeName inline, int bits)
    {
        Node node = section["enum"]!;
        EnumModel model = node is Scalar reference
            ? (EnumModel)binder.Scope.Resolve(DeclarationKind.Enum, reference).Model!
            : binder.Declare(Create(inline, section.Text("doc"), node), node);
        binder.Scope.Spend(model.Members.Count / 8, node);
        if (bits > MostBits)
        {
            throw node.Error(Problem.WrongType, $"an enum has at most {MostBits} bits");
        }

        if (model.Members.FirstOrDefault(member => member.Value >> bits != 0) is { } wide)
        {
            throw node.Error(
                Problem.DoesNotFit,
                $"'{wide.Label}' is {wide.Value}, which does not fit {bits} {(bits == 1 ? "bit" : "bits")}"
            );
        }

        return new(bits, model);
    }

    public static EnumModel Create(TypeName name, string? doc, Node values)
    {
        IReadOnlyList<Entry> entries = values.AsMapping("an enum's labels with their numbers").Entries;
        if (entries is [{ Value: Scalar word } first, ..] && Values.IsNumber(first.Key) && !Values.IsNumber(word))
        {
            throw first.Key.Error(
                Problem.InvalidValue,
                $"the label comes first: write '{word.Text}: {first.Key.Text}'"
            );
        }

        return Create(
            name,
            doc,
            values,
            [.. entries.Select(entry => (entry.Key, Values.Raw(entry.Value.AsScalar("a label's number"), MostBits)))]
        );
    }

    public static EnumModel Create(TypeName name, string? doc, Node at, List<(Scalar Label, ulong Value)> values)
    {
        if (values.Count is 0 or > Limits.Items)
        {
            throw at.Error(
                values.Count == 0 ? Problem.InvalidValue : Problem.LimitExceeded,
                $"an enum has 1 to {Limits.Items} labels"
            );
        }

        List<EnumMember> members = [];
        foreach ((Scalar label, ulong value) in values)
        {
            var member = new EnumMember(label.Text, value);
            if (label.Text.Length is 0 or > Limits.NameLength || label.Text == "***" || Values.IsNumber(label))
            {
                throw label.Error(
                    Problem.InvalidName,
                    $"'{label.Text}' cannot be a label: write 'label: number', with a word as the label"
                );
            }

            if (members.Find(other => other.Identifier == member.Identifier || other.Value == value) is { } twin)
            {
                throw label.Error(
                    Problem.NameCollision,
                    twin.Value == value
                        ? $"'{label.Text}' and '{twin.Label}' have the same number"
                        : $"'{label.Text}' and '{twin.Label}' would both be {member.Identifier}: rename one"
                );
            }

            members.Add(member);
        }

        return new(name, doc, [.. members]);
    }
}
