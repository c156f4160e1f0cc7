using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads a list of <c>records</c>, checking that decoding by meaning can tell them apart.</summary>
internal sealed class RecordsBinder(Binder binder, TypeName owner)
{
    private readonly List<RecordItem> items = [];
    private readonly List<Layout> computed = [];
    private readonly Dictionary<string, List<string>> takers = [];

    public static RecordsBody Bind(
        Binder binder,
        Section section,
        TypeName owner,
        Scalar? lastEncrypted,
        FieldsBody? lead = null
    ) => binder.Within(new(binder.Visible), () => BindInScope(binder, section, owner, lastEncrypted, lead));

    private static RecordsBody BindInScope(
        Binder binder,
        Section section,
        TypeName owner,
        Scalar? lastEncrypted,
        FieldsBody? lead
    )
    {
        binder.Visible.Add(lead?.Fields ?? []);
        var records = new RecordsBinder(binder, owner);
        int errors = binder.Errors;
        List<Section> sections = binder.Each(binder.Items(section, "records"), node =>
            binder.Open(node, Vocabulary.Record)
        );
        ILookup<bool, Section> byKind = sections.ToLookup(ComputedBinder.IsComputed);
        foreach (Section record in byKind[false])
        {
            binder.Try(Mapping.NameOf(record.Node), () => records.Add(record));
        }

        // Records come in any order, so only what is computed afterwards can use them.
        binder.Visible.Add(records.items.SelectMany(item => item.Fields));
        foreach (Section value in byKind[true])
        {
            binder.Try(Mapping.NameOf(value.Node), () => records.AddComputed(value));
        }

        List<RecordItem> items = records.items;
        if (items.Sum(item => Math.Max(1, item.Wires.Count())) > Limits.Items)
        {
            throw section
                .At("records")
                .Error(Problem.LimitExceeded, $"there are more than {Limits.Items} records, counting each of a series");
        }

        int last = items.FindIndex(item =>
            item.Fields.FirstOrDefault()?.Name is { } name && name == lastEncrypted?.Text
        );
        if (
            lastEncrypted is not null
            && binder.Errors == errors
            && (last < 0 || items[last] is SingleRecord { Wire.IsTail: true })
        )
        {
            IEnumerable<string> names = items
                .Where(item => item is not SingleRecord { Wire.IsTail: true })
                .SelectMany(item => item.Fields.Take(1))
                .Select(field => field.Name);
            throw lastEncrypted.Error(
                Problem.UnknownReference,
                $"no record is named '{lastEncrypted.Text}'; {Naming.Hint(lastEncrypted.Text, names)}"
            );
        }

        return new([.. items], last < 0 ? null : last + 1) { Lead = lead, Computed = [.. records.computed] };
    }

    private void AddComputed(Section section)
    {
        UnsentNode node = new ComputedBinder(binder, section, owner).Bind();
        binder.Visible.Add(node.Fields);
        computed.Add(node);
    }

    private void Add(Section section)
    {
        RecordItem item = section.Integer("filler", 1, byte.MaxValue) is { } count
            ? section.Finish("a filler", new Filler(count))
            : Bind(section, binder.FieldName(section.Required("name", "or give 'filler' or 'include'")));
        if (Misplacement(item) is { } fault)
        {
            throw section.Node.Error(Problem.Misplaced, fault);
        }

        items.Add(item);
    }

    private string? Misplacement(RecordItem next) =>
        next switch
        {
            _ when items.LastOrDefault() is SingleRecord { Wire.IsTail: true } =>
                "nothing can follow the manufacturer tail",
            Passthrough when items.Exists(other => other is not Filler) =>
                "the records that are passed through come first",
            SingleRecord { Contains.Count: > 0 } when new RecordsBody([.. items], null).Container is not null =>
                "a telegram carries only one other",
            _ => null,
        };

    private RecordItem Bind(Section section, string name)
    {
        bool optional = section.Flag("optional");
        if (section.Flag("passthrough"))
        {
            Field field = TypeBinder.Complete(section, name, new BytesType(0, Limits.FrameBytes)) with
            {
                HasDefault = optional,
            };
            return section.Finish("'passthrough'", new Passthrough(field));
        }

        return section.Integer("repeat", 1, Limits.Items) is { } count
            ? BindSeries(section, name, count, optional)
            : BindSingle(section, name, optional);
    }

    private SingleRecord BindSingle(Section section, string name, bool optional)
    {
        Node wires = section["wire"] ?? throw section.Missing("wire");
        Node unlabelled = wires is Mapping labelled
            ? new Sequence(wires.Location, [.. labelled.Entries.Select(entry => entry.Value)])
            : wires;
        List<Scalar> given = Values.OneOrMore(unlabelled, "'wire'");
        TypeName inline = TypeBinder.Inline(owner, name);
        List<RecordForm> forms = given.ConvertAll(wire =>
            RecordTypeBinder.Bind(binder, section, name, inline, wire, optional)
        );
        for (int i = 1; i < forms.Count; i++)
        {
            if (forms[i].Wire.IsTail != forms[0].Wire.IsTail || !HaveOneType(forms[i].Field, forms[0].Field))
            {
                throw given[i].Error(Problem.WrongType, "each form of a record must give the same kind of value");
            }

            if (forms.Take(i).Any(form => form.Wire.HeaderBytes.SequenceEqual(forms[i].Wire.HeaderBytes)))
            {
                throw given[i].Error(Problem.DuplicateRecord, "this form is given twice");
            }
        }

        // A value that is a secret in one form is one in all.
        bool isSecret = forms.Exists(form => form.Field.Secret);
        forms = forms.ConvertAll(form => form with { Field = form.Field with { Secret = isSecret } });
        Claim(section, name, forms.Select(form => form.Wire.Meaning).Distinct());
        var record = new SingleRecord([.. forms])
        {
            FormField = wires is Mapping labels ? BindForm(section, name, labels) : null,
            Contains = forms[0].Field is { Type: BytesType, Optional: false }
                ? [.. section.OneOrMore("contains").SelectMany(binder.Scope.ResolveFrames)]
                : [],
        };
        return section.Finish(TypeBinder.Describe(record.Field.Type), record);
    }

    private static bool HaveOneType(Field a, Field b) => a.Meaning == b.Meaning;

    private Field BindForm(Section section, string record, Mapping labels)
    {
        string name = binder.FieldName(
            section.Required("form", "it names the field that keeps which of the labelled forms was used")
        );
        string doc = $"Which form {record} has on the wire.";
        List<(Scalar Label, ulong Value)> numbered =
        [
            .. labels.Entries.Select((entry, index) => (entry.Key, (ulong)index)),
        ];
        EnumModel model = EnumBinder.Create(TypeBinder.Inline(owner, name), doc, labels, numbered);
        return new(name, new EnumType(8, binder.Declare(model, labels))) { Doc = doc, HasDefault = true };
    }

    private RecordSeries BindSeries(Section section, string name, int count, bool optional)
    {
        TypeName series = TypeBinder.Inline(owner, name),
            itemName = TypeBinder.Inline(series, "item");
        int step = section.Integer("step", 1, 1024) ?? 1;
        bool hasItemType = section.Has("records");
        List<RecordForm> members = hasItemType
            ? binder.Each(binder.Items(section, "records"), NamedMember)
            : [Member(section, name, itemName)];
        if (members.Count == 0)
        {
            throw section.Missing("records", "a series needs at least one");
        }

        Field item = members[0].Field;
        binder.Scope.Spend(count * members.Count, section.Node);
        if (hasItemType)
        {
            var group = new GroupModel(
                itemName,
                $"One item of {name}.",
                [.. members.Select(member => member.Field)],
                null
            );
            Names.CheckMembers(binder, itemName, group.Fields, Names.GroupMembers, section.Node);
            item = new(name, new GroupType(binder.Declare(group, section.Node))) { Doc = section.Text("doc") };
        }

        Field field = GroupBinder.Series(binder, series, item, count, section.Node) with { HasDefault = optional };
        var result = new RecordSeries(field, [.. members], count, step, optional) { HasItemType = hasItemType };
        List<string> meanings = [.. result.Wires.Select(wire => wire.Meaning)];
        if (meanings.Distinct().Count() != meanings.Count)
        {
            throw section.Node.Error(Problem.DuplicateRecord, "two records of the series mean the same");
        }

        Claim(section, name, meanings);
        return section.Finish("a series", result);

        RecordForm NamedMember(Node node)
        {
            Section member = binder.Open(node, Vocabulary.Record);
            string memberName = binder.FieldName(member.Required("name"));
            return member.Finish(
                "a record of a series",
                Member(member, memberName, TypeBinder.Inline(itemName, memberName))
            );
        }

        RecordForm Member(Section source, string memberName, TypeName inline)
        {
            Scalar wire = source.Required("wire");
            RecordForm form = RecordTypeBinder.Bind(binder, source, memberName, inline, wire, optional);
            long lastStorage = form.Wire.Header.Storage + ((long)count * step);
            if (form.Wire.IsTail || form.Wire.HasLengthByte || form.Wire.MatchesByBytes || lastStorage >> 41 != 0)
            {
                throw wire.Error(
                    Problem.WrongType,
                    "a record of a series needs a fixed size, a VIF that the standard knows and storage numbers that fit ten DIFEs"
                );
            }

            return form;
        }
    }

    // Records of one meaning fill their fields in the order of the frame, which the author must say is meant.
    private void Claim(Section section, string name, IEnumerable<string> meanings)
    {
        int occurrence = section.Integer("occurrence", 1, Limits.Items) ?? 1;
        List<List<string>> earlier = [.. meanings.Select(takers.ListAt)];
        List<string> most = [.. earlier.OrderByDescending(names => names.Count).First()];
        earlier.ForEach(names => names.Add(name));
        if (most.Count + 1 != occurrence)
        {
            throw section
                .At(section.Has("occurrence") ? "occurrence" : "wire")
                .Error(
                    Problem.DuplicateRecord,
                    most.Count >= occurrence
                        ? $"it means the same as '{most[^1]}': check its storage number or, if the meter sends both, add 'occurrence: {most.Count + 1}'"
                        : $"occurrence {occurrence} needs the {occurrence - 1} before it to be named too"
                );
        }
    }
}
