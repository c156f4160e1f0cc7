using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads the <c>entries</c> of an SML list.</summary>
internal sealed class EntriesBinder(Binder binder, TypeName owner)
{
    private readonly List<ObisEntry> entries = [];
    private readonly List<EntryStatus> statuses = [];
    private readonly List<Layout> computed = [];

    public static EntriesBody Bind(Binder binder, Section section, TypeName owner) =>
        binder.Within(new(binder.Visible), () => new EntriesBinder(binder, owner).Bind(section));

    private EntriesBody Bind(Section section)
    {
        List<Section> sections = binder.Each(binder.Items(section, "entries"), node =>
            binder.Open(node, Vocabulary.Entry)
        );
        ILookup<bool, Section> byKind = sections.ToLookup(ComputedBinder.IsComputed);
        foreach (Section entry in byKind[false])
        {
            binder.Try(Mapping.NameOf(entry.Node), () => Add(entry));
        }

        // Entries come in any order, so only what is computed afterwards can use them.
        var body = new EntriesBody([.. entries]) { Statuses = [.. statuses] };
        binder.Visible.Add(body.Fields);
        foreach (Section value in byKind[true])
        {
            binder.Try(Mapping.NameOf(value.Node), () => AddComputed(value));
        }

        return body with
        {
            Computed = [.. computed],
        };
    }

    private void AddComputed(Section section)
    {
        UnsentNode node = new ComputedBinder(binder, section, owner).Bind();
        binder.Visible.Add(node.Fields);
        computed.Add(node);
    }

    private void Add(Section entry)
    {
        string name = binder.FieldName(entry.Required("name"));
        bool isStatus = entry.Has("status-of");
        ulong? obis = isStatus && !entry.Has("obis") ? null : SmlBinder.Obis(entry.Required("obis"));
        if (entries.Find(other => other.Obis == obis) is { } twin)
        {
            throw entry.At("obis").Error(Problem.DuplicateRecord, $"'{twin.Field.Name}' has this OBIS code already");
        }

        bool isQuantity = !isStatus && !entry.Has("type") && !entry.Has("enum") && !entry.Has("bits");
        FieldType type = isQuantity
            ? SmlBinder.Quantity(entry)
            : SmlBinder.ValueType(binder, entry, TypeBinder.Inline(owner, name));
        Field field = SmlBinder.Complete(entry, name, type) with { MayBeInvalid = true };
        if (isStatus)
        {
            // A meter need not send a status, nor an entry for it as well.
            field = field with { Optional = true };
            statuses.Add(StatusOf(entry, field));
        }

        entry.Finish("an entry with a 'type'", field);
        if (obis is { } code)
        {
            entries.Add(new(code, field));
        }
    }

    private EntryStatus StatusOf(Section entry, Field field)
    {
        if (field is not { Type: BitsType or EnumType or NumberType { Coding: Coding.Unsigned }, Range.Count: 0 })
        {
            throw entry
                .At("type")
                .Error(Problem.WrongType, "a status word is an unsigned integer without a range, 'bits' or an 'enum'");
        }

        var status = new EntryStatus(field, [.. entry.OneOrMore("status-of").Select(SmlBinder.Obis).Distinct()]);
        return statuses.Find(other => other.Codes.Any(status.Codes.Contains)) is { } twin
            ? throw entry
                .At("status-of")
                .Error(Problem.DuplicateRecord, $"'{twin.Field.Name}' is the status of one of these already")
            : status;
    }
}
