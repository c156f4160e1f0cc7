using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Plan;
using Metergram.Compiler.Plan.Reading;

namespace Metergram.Compiler.Analysis;

/// <summary>The rules by which a decoder can tell where each field lies.</summary>
internal static class LayoutRules
{
    public static IEnumerable<Finding> WhatFollowsTheEndIsFoundFromIt(FieldsBody body)
    {
        foreach (SequenceNode sequence in body.Root.SelfAndBelow.OfType<SequenceNode>())
        {
            IEnumerable<Layout> fromRest = sequence.Items.SkipWhile(item =>
                item is not OptionalNode { Value.Field.Extent: ToEnd }
            );
            if (fromRest.Skip(1).OfType<OptionalNode>().FirstOrDefault() is { } unreachable)
            {
                yield return new(Problem.Misplaced, unreachable, "the optional bytes before it take all that is left");
            }

            List<Layout> fromOpen = [.. sequence.Items.SkipWhile(item => !Sizes.Of(item).RunsToEnd)];
            if (fromOpen.Skip(1).FirstOrDefault(item => !MayFollow(fromOpen[0], item)) is not { } misplaced)
            {
                continue;
            }

            string name = fromOpen[0].Fields.LastOrDefault()?.Name ?? "the items";
            yield return new(
                Problem.Misplaced,
                misplaced,
                fromOpen[0] is OptionalNode
                    ? $"only optional fields, constants and checksums can follow '{name}', which is optional"
                    : $"'{name}' runs to the end, so what follows it needs a fixed size: say where the one or the other ends"
            );
        }

        foreach (
            TaggedNode tagged in body
                .Root.SelfAndBelow.OfType<TaggedNode>()
                .Where(node => node.LengthAfter is null && node.LengthBits is null)
        )
        {
            foreach (TaggedItem item in tagged.Items.Where(item => Sizes.Of(item).RunsToEnd))
            {
                yield return new(
                    Problem.Misplaced,
                    item,
                    "nothing says where this item ends: give it a size, or the items a 'length'"
                );
            }
        }
    }

    public static IEnumerable<Finding> StreamsHoldIntegers(FieldsBody body) =>
        from packed in body.Root.SelfAndBelow.OfType<PackedNode>()
        from node in packed.Inner.SelfAndBelow
        where
            node is ChecksumNode or TaggedNode or BoundedNode or PackedNode or OptionalNode
            || (
                node is ValueNode { Field.Type: var type }
                && (type is RepeatedType list ? list.Item.Type : type) is not RawType
            )
        select new Finding(
            Problem.WrongType,
            node,
            "a stream of bits holds integers, named bits and lists of them, and nothing else"
        );

    public static IEnumerable<Finding> OnlyAlternativesShareAName(FieldsBody body)
    {
        foreach (
            IGrouping<string, Field> forms in body
                .Root.Fields.GroupBy(field => field.Name)
                .Where(same => same.Count() > 1)
        )
        {
            if (
                !forms.All(form => form.Optional)
                || body.Root.SelfAndBelow.Any(node => node is OptionalNode && node.Fields.First().Name == forms.Key)
            )
            {
                yield return new(
                    Problem.NameCollision,
                    forms.Last(),
                    $"there are two fields named '{forms.Key}': choose another name"
                );
            }
            else if (forms.Any(form => form.Meaning != forms.First().Meaning))
            {
                yield return new(
                    Problem.WrongType,
                    forms.Last(),
                    $"the alternatives for '{forms.Key}' must give one kind of value, in one unit"
                );
            }
        }
    }

    /// <summary>The reader itself decides what it can wait for or read ahead, so this asks it.</summary>
    public static IEnumerable<Finding> NamesAreKnownWhereTheyAreNeeded(FieldsBody body)
    {
        try
        {
            if (Uses.All(body.Root).Any())
            {
                LayoutReader.OfGroup(body, new("at", Holds.Position));
            }

            return [];
        }
        catch (UnknownHereException unknown)
        {
            Layout user = body.Root.SelfAndBelow.First(node =>
                node is not SequenceNode && Uses.All(node).Any(name => name.Name == unknown.Name)
            );
            string problem =
                $"'{unknown.Name}' is not known yet where it is needed: what decides a size comes earlier, or at a fixed distance from the end";
            return [new(Problem.Misplaced, user, problem)];
        }
    }

    private static bool MayFollow(Layout open, Layout item) =>
        (open, item) switch
        {
            (OptionalNode, _) => item is OptionalNode or ConstantNode or ChecksumNode or UnsentNode,

            // Bytes that are too few for one more item of a list.
            (ValueNode { Field.Type: ListType list }, ValueNode { Field.Type: BytesType { Least: 0 } spare }) =>
                spare.Most < list.Item.Type.Size,
            _ => IsMeasurable(item),
        };

    private static bool IsMeasurable(Layout item) =>
        Sizes.Of(item).FixedBits is not null || (item is IfNode branch && branch.Then.Children.All(IsMeasurable));
}
