using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads a list of <c>records</c>, checking that decoding by meaning can tell them apart.</summary>
internal sealed class RecordsBinder(RecordScope scope)
{
    private readonly Binder binder = scope.Binder;
    private readonly List<RecordItem> items = [];
    private readonly List<Field> groups = [];
    private readonly List<Layout> computed = [];

    public static RecordsBody Bind(
        Binder binder,
        Section section,
        TypeName owner,
        Scalar? lastEncrypted,
        FieldsBody? lead = null
    )
    {
        int errors = binder.Errors;
        var scope = new RecordScope(binder, owner)
        {
            Keys = HeaderKeys.None with { MayComeLater = binder.Visible.IsOpen },
        };
        RecordsBody body = BindInner(scope, binder.Items(section, "records"), lead);
        if (body.Items.Sum(item => Math.Max(1, item.Wires.Count())) > Limits.Items)
        {
            throw section
                .At("records")
                .Error(Problem.LimitExceeded, $"there are more than {Limits.Items} records, counting each of a series");
        }

        return lastEncrypted is null || binder.Errors != errors
            ? body
            : body with
            {
                EncryptedItems = CountUpTo(body, lastEncrypted),
            };
    }

    /// <summary>The records of a telegram, or of one of its fields.</summary>
    public static RecordsBody BindInner(RecordScope scope, List<Node> nodes, FieldsBody? lead = null) =>
        scope.Binder.Within(new(scope.Binder.Visible), () => new RecordsBinder(scope).BindAll(nodes, lead));

    private static bool IsTail(RecordItem? item) =>
        item is SingleRecord { Wire.IsTail: true } or ConstantRecord { Wire.IsTail: true };

    private static int CountUpTo(RecordsBody body, Scalar last)
    {
        List<string?> names =
        [
            .. body.Items.Select(item => IsTail(item) ? null : item.Fields.FirstOrDefault()?.Name.Split('.')[0]),
        ];
        return names.Contains(last.Text)
            ? names.LastIndexOf(last.Text) + 1
            : throw last.Error(
                Problem.UnknownReference,
                $"no record is named '{last.Text}'; {Naming.Hint(last.Text, names.OfType<string>().Distinct())}"
            );
    }

    private RecordsBody BindAll(List<Node> nodes, FieldsBody? lead)
    {
        binder.Visible.Add(lead?.Fields ?? []);
        List<Section> sections = binder.Each(nodes, node => binder.Open(node, Vocabulary.Record));
        ILookup<bool, Section> byKind = sections.ToLookup(ComputedBinder.IsComputed);
        foreach (Section record in byKind[false])
        {
            binder.Try(Mapping.NameOf(record.Node), () => Add(record));
        }

        // Records come in any order, so only what is computed afterwards can use them.
        binder.Visible.Add(RecordItem.OutermostFields(items, groups));
        foreach (Section value in byKind[true])
        {
            binder.Try(Mapping.NameOf(value.Node), () => AddComputed(value));
        }

        return new([.. items], null)
        {
            Lead = lead,
            Groups = [.. groups],
            Computed = [.. computed],
        };
    }

    private void AddComputed(Section section)
    {
        UnsentNode node = new ComputedBinder(binder, section, scope.Owner).Bind();
        binder.Visible.Add(node.Fields);
        computed.Add(node);
    }

    private void Add(Section section)
    {
        foreach (RecordItem item in Bind(section))
        {
            if (Misplacement(item) is { } fault)
            {
                throw section.Node.Error(Problem.Misplaced, fault);
            }

            items.Add(item);
        }
    }

    private string? Misplacement(RecordItem next) =>
        next switch
        {
            _ when IsTail(items.LastOrDefault()) => "nothing can follow the manufacturer tail",
            Passthrough when items.Exists(other => other is not Filler) =>
                "the records that are passed through come first",
            SingleRecord { Contains.Count: > 0 } when new RecordsBody([.. items], null).Container is not null =>
                "a telegram carries only one other",
            _ when ProfileBinder.CountingFrom(next, items) is { } profile =>
                $"the profile '{profile}' counts from this record, so list it before the profile",
            _ when LogThatTakes(next) is { } log =>
                $"the list '{log.Field.Name}' takes all records of this meaning, so list it before that",
            _ => null,
        };

    private RecordList? LogThatTakes(RecordItem next) =>
        items
            .OfType<RecordList>()
            .FirstOrDefault(list =>
                next is not ConstantRecord
                && list.AllWires.Any(taken => next.AllWires.Any(wire => wire.Meaning == taken.Meaning))
            );

    private List<RecordItem> Bind(Section section)
    {
        if (section.Integer("filler", 1, byte.MaxValue) is { } count)
        {
            return [section.Finish("a filler", new Filler(count))];
        }

        if (ConstantRecordBinder.IsConstant(section))
        {
            return [ConstantRecordBinder.Bind(scope, section)];
        }

        string name = binder.FieldName(section.Required("name", "or give 'filler' or 'include'"));
        if (section.Flag("passthrough"))
        {
            Field field = TypeBinder.Complete(section, name, new BytesType(0, Limits.FrameBytes)) with
            {
                HasDefault = section.Flag("optional"),
            };
            return [section.Finish("'passthrough'", new Passthrough(field))];
        }

        if (section.Has("repeat"))
        {
            return [new SeriesBinder(scope, section, name).Bind()];
        }

        if (!RecordGroupBinder.IsGroup(section) || section.Has("wire"))
        {
            return [BindSingle(section, name)];
        }

        (Field group, List<RecordItem> members) = RecordGroupBinder.Bind(scope, section, name);
        if (groups.Exists(other => other.Name == name))
        {
            throw section
                .At("name")
                .Error(Problem.NameCollision, $"there are two fields named '{name}': choose another name");
        }

        groups.Add(group);
        return members;
    }

    private SingleRecord BindSingle(Section section, string name)
    {
        SingleRecord record = new SingleRecordBinder(scope, section, name) { Follows = Followed(section) }.Bind();
        scope.Claim(section, name, record.AllWires.Select(wire => wire.Meaning).Distinct());
        if (record.Field is { Type: BytesType, Optional: false })
        {
            record = record with
            {
                Contains = [.. section.OneOrMore("contains").SelectMany(binder.Scope.ResolveFrames)],
            };
        }

        if (record.Wire.After is not null && record.AllWires.Any(wire => wire.IsTail || wire.MatchesByBytes))
        {
            throw section
                .At("follows")
                .Error(
                    Problem.KeyDoesNotApply,
                    "'follows' needs a record with a VIF that the standard knows, or the manufacturer's FF"
                );
        }

        return section.Finish(TypeBinder.Describe(record.Field.Type), record);
    }

    private SingleRecord? Followed(Section section) =>
        section.Scalar("follows") switch
        {
            null => null,
            var name when items.LastOrDefault() is SingleRecord before && before.Field.Name == name.Text => before,
            var name => throw name.Error(
                Problem.UnknownReference,
                $"'{name.Text}' is not the record that is listed directly before this one"
            ),
        };
}
