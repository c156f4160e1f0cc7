using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads records with <c>repeat</c>: a series over storage numbers, or a log.</summary>
internal sealed class SeriesBinder(RecordScope scope, Section section, string name)
{
    private const string AnyLength = "any";

    private readonly Binder binder = scope.Binder;
    private readonly TypeName seriesName = TypeBinder.Inline(scope.Owner, name);
    private readonly bool hasRecords = RecordGroupBinder.IsGroup(section);
    private readonly List<Node> sources = [];

    private TypeName ItemName => TypeBinder.Inline(seriesName, "item");

    public RecordItem Bind()
    {
        Scalar repeat = section.Required("repeat");
        (int least, int most) = repeat.Text == AnyLength ? (0, Limits.Items) : Values.Span(repeat, 0, Limits.Items);
        if (most == 0)
        {
            throw repeat.Error(
                Problem.InvalidValue,
                $"{repeat.Text} must be a whole number from 1 to {Limits.Items}, a range or '{AnyLength}'"
            );
        }

        RecordScope inner = scope.Inner(ItemName, section);
        List<SingleRecord> members = hasRecords
            ? binder.Each(RecordGroupBinder.RecordsOf(binder, section), node => NamedMember(inner, node))
            : [Member(inner, section, name, ItemName)];
        if (members.Count == 0)
        {
            throw section.Missing("records", "a series needs at least one");
        }

        int step = StepOf(members);
        bool isFixed = least == most && step > 0 && members.TrueForAll(IsPlain);
        CheckMembers(members, step, most, isFixed);

        // A log needs no slot for each item, and a readout of several telegrams may have any number.
        bool isOpenLog = step == 0 && (repeat.Text == AnyLength || Values.Ends(repeat).Last is null);
        most = isOpenLog ? int.MaxValue : most;
        RecordItem item = isFixed
            ? Fixed(members, most, step, inner.Optional)
            : Variable(members, inner.Optional ? 0 : least, most, step);
        List<string> meanings = isFixed
            ? [.. item.Wires.Select(wire => wire.Meaning)]
            : [.. members.SelectMany(member => member.AllWires.Select(wire => wire.Meaning).Distinct())];
        if (meanings.Distinct().Count() != meanings.Count)
        {
            throw section.Node.Error(Problem.DuplicateRecord, "two records of the series mean the same");
        }

        scope.Claim(section, name, meanings);
        return section.Finish("a series", item);
    }

    private static bool IsPlain(SingleRecord member) =>
        member
            is {
                Forms.Count: 1,
                FormField: null,
                Wire: { Open: HeaderParts.None, HasStatus: false, HasLengthByte: false }
            };

    // A flagged record keeps its place in a list, so every value there can be null.
    private static SingleRecord MayBeNull(SingleRecord member) =>
        member with
        {
            Forms = [.. member.Forms.Select(form => form with { Field = form.Field with { MayBeInvalid = true } })],
        };

    // Items that keep their own storage number, tariff or the like come in the order of the frame.
    private int StepOf(List<SingleRecord> members)
    {
        bool keepsStorage = members.Exists(member => member.Wire.Opens(HeaderParts.Storage));
        bool keepsAny = HeaderKeys.KeepsAny(section);
        return keepsStorage || (keepsAny && hasRecords) ? 0 : section.Integer("step", 0, 1024) ?? (keepsAny ? 0 : 1);
    }

    private SingleRecord NamedMember(RecordScope inner, Node node)
    {
        Section member = binder.Open(node, Vocabulary.Record);
        string memberName = binder.FieldName(member.Required("name"));
        return member.Finish(
            "a record of a series",
            Member(inner, member, memberName, TypeBinder.Inline(ItemName, memberName))
        );
    }

    private SingleRecord Member(RecordScope inner, Section source, string memberName, TypeName inline)
    {
        SingleRecord record = new SingleRecordBinder(inner, source, memberName)
        {
            Inline = inline,
            IsRepeated = true,
        }.Bind();
        sources.Add(source.At("wire"));
        return record;
    }

    private void CheckMembers(List<SingleRecord> members, int step, int most, bool isFixed)
    {
        foreach ((SingleRecord member, Node source) in members.Zip(sources, (member, source) => (member, source)))
        {
            long lastStorage = member.Wire.Header.Storage + ((long)most * step);
            if (
                member.AllWires.Any(wire => wire.IsTail || wire.MatchesByBytes)
                || member.Field.Type is ProfileType
                || lastStorage >> 41 != 0
            )
            {
                throw source.Error(
                    Problem.WrongType,
                    "a record of a series needs a VIF that the standard knows and storage numbers that fit ten DIFEs, and is no profile"
                );
            }
        }

        if (!isFixed && step == 0 && members[0].Field.Optional && members.Count > 1)
        {
            throw sources[0]
                .Error(
                    Problem.Misplaced,
                    "the first record of a log opens each item, so it cannot be optional: for a log that may be empty, write 'repeat: any'"
                );
        }
    }

    private Field Group(IEnumerable<Field> fields)
    {
        var group = new GroupModel(ItemName, $"One item of {name}.", [.. fields], null);
        Names.CheckMembers(binder, ItemName, group.Fields, Names.GroupMembers, section.Node);
        return new(name, new GroupType(binder.Declare(group, section.Node))) { Doc = section.Text("doc") };
    }

    private RecordSeries Fixed(List<SingleRecord> members, int count, int step, bool optional)
    {
        binder.Scope.Spend(count * members.Count, section.Node);
        Field item = hasRecords ? Group(members.Select(member => member.Field)) : members[0].Field;
        Field field = GroupBinder.Series(binder, seriesName, item, count, section.Node) with { HasDefault = optional };
        return new(field, [.. members.Select(member => member.Forms[0])], count, step, optional)
        {
            HasItemType = hasRecords,
        };
    }

    private RecordList Variable(List<SingleRecord> members, int least, int most, int step)
    {
        members = members.ConvertAll(MayBeNull);
        bool hasItemType = hasRecords || members[0].Fields.Count() > 1;
        if (hasItemType && !hasRecords)
        {
            // The list has the record's name, and its item has further fields beside the value.
            members[0] = members[0] with
            {
                Forms = [.. members[0].Forms.Select(form => form with { Field = form.Field with { Name = "value" } })],
            };
        }

        Field item = hasItemType ? Group(RecordItem.FieldsOf(members)) : members[0].Field;
        var list = new ListType(item with { Secret = false }, least, most);
        var field = new Field(name, list)
        {
            Doc = item.Doc,
            Secret = item.Secret,
            HasDefault = least == 0,
        };
        return new(field, [.. members], step) { HasItemType = hasItemType };
    }
}
