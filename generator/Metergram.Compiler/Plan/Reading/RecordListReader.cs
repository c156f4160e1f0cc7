using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Lowers the reading of a log, or of a series whose length the frame decides.</summary>
internal sealed class RecordListReader
{
    private readonly RecordsReading reading;
    private readonly PlanBuilder plan;
    private readonly RecordCases cases;
    private readonly RecordValueReader values;
    private readonly RecordList list;
    private readonly KeptPartsReader kept;
    private readonly Local items;

    public RecordListReader(RecordsReading reading, RecordCases cases, RecordValueReader values, RecordList list)
    {
        (this.reading, plan, this.cases, this.values, this.list) = (reading, reading.Plan, cases, values, list);
        items = plan.Declare($"{list.Field.Name}Items", new(Storage.GrowingItems, list.Field.Meaning));
        kept = new(plan, cases, list.IsLog ? list.Members : []);
    }

    /// <summary>The first of its slots, of which it has one for each record of an item.</summary>
    public required int Slot { get; init; }

    /// <summary>Whether the definition has it after the encrypted blocks.</summary>
    public required bool IsPlain { get; init; }

    private Term Count => Do(Op.ItemCount, items);

    private Term Required => Bytes(list.Members.Select(member => (byte)(member.Field.Optional ? 0 : 1)));

    private Term EmptyItem => list.HasItemType ? new GroupTerm(Model, []) : Null;

    private GroupModel Model => ((GroupMeaning)list.Type.Item.Meaning).Model;

    public void AddCases()
    {
        for (int position = 0; position < list.Members.Count; position++)
        {
            for (int form = 0; form < list.Members[position].Forms.Count; form++)
            {
                if (list.IsLog)
                {
                    AddToLog(position, form);
                }
                else
                {
                    AddToSeries(list.Members[position], form);
                }
            }
        }
    }

    /// <summary>Lowers what follows the last record.</summary>
    public void Finish()
    {
        Term name = Text(list.Field.Name);
        if (list.IsLog)
        {
            plan.Run(cases.Ask(Op.EndItem, Int(Slot), Required, name));
        }

        plan.Run(
            cases.Ask(
                Op.RequireItems,
                name,
                Text(list.Members[0].Wire.Text),
                Count,
                Int(list.Type.Least),
                Int(list.Type.Most)
            )
        );
        reading.Fields.Settle(
            list.Field,
            plan.Declare(list.Field.Name, Holds.ValueOf(list.Field), Do(Op.ListOfGrown, items))
        );
    }

    private void AddToLog(int position, int form)
    {
        SingleRecord member = list.Members[position];
        RecordWire wire = member.Forms[form].Wire;
        bool orFailed = !wire.IsInErrorState;
        Turn turn =
            wire.Open != HeaderParts.None ? Turn.Open
            : orFailed ? Turn.InOrder
            : Turn.Exact;
        cases.Add(turn, wire, cases.HasMeaning(wire, orFailed), () =>
        {
            Local index = Enter(position, wire);
            cases.Judge(wire, orFailed);
            Read(member, form, index);
        });
        if (wire.Opens(HeaderParts.Vif))
        {
            return;
        }

        cases.Add(Turn.Flagged, wire, cases.HasMeaning(wire, orFailed, orMore: true), () =>
        {
            Local index = Enter(position, wire);
            kept.Read(member, wire, (field, value) => SetKept(field, value, index));
            string warning =
                $"a record of {list.PathOf(member.Field, "")} has VIFEs that the definition does not know, so its value is null";
            plan.Run(plan.Calculate(Op.Warn, Text(warning)));
        });
    }

    // Finds the record's item in a log, and gives its index.
    private Local Enter(int position, RecordWire wire)
    {
        SingleRecord member = list.Members[position];
        plan.If(
            cases.Ask(
                Op.StartsItem,
                Int(Slot),
                Required,
                Text(list.Field.Name),
                Int(position),
                kept.Differs(member, wire)
            ),
            () =>
            {
                plan.Run(Op.AppendItem, items, EmptyItem);
                kept.Forget();
            }
        );
        Local index = plan.Declare("index", Holds.Position, Plus(Count, -1));
        plan.Run(Marked(cases.Ask(Op.TakeMatch, Int(Slot + position), Text(list.PathOf(member.Field))), member, index));
        return index;
    }

    private void AddToSeries(SingleRecord member, int form)
    {
        RecordWire wire = member.Forms[form].Wire;
        (Term first, Term step) = (Int(wire.Header.Storage), Int(list.Step));
        Term place = cases.Ask(Op.RecordIndex, first, step);
        Term before = list.HasItemType ? new MemberTerm(ItemAt(place), member.Field) : ItemAt(place);
        Term isFree = Any(Do(Op.GreaterOrEqual, place, Count), Do(Op.IsNull, before));
        Term guard = All(
            cases.Ask(Op.RecordInSeries, first, step, Int(list.Type.Most)),
            cases.HasMeaning(wire, orFailed: false, anyStorage: true),
            Marked(cases.Ask(Op.TakeItem, isFree, Text(list.PathOf(member.Field))), member, place)
        );
        cases.Add(Turn.Open, wire, guard, () =>
        {
            Local index = plan.Declare("index", Holds.Position, place);
            plan.While(Do(Op.LessOrEqual, Count, index), () => plan.Run(Op.AppendItem, items, EmptyItem));
            cases.Judge(wire, orFailed: false);
            Read(member, form, index);
        });
    }

    private Call Marked(Call take, SingleRecord member, Term index) =>
        RecordCases.Marked(take.With("index", index, true), member.Field, IsPlain);

    private Call ItemAt(Term index) => Do(Op.ItemAt, items, index).Giving(list.Field.Meaning);

    private void Read(SingleRecord member, int form, Local index)
    {
        if (!member.Forms[form].GivesNull)
        {
            values.Read(member.Forms[form], kept.NumbersIn(member, member.Forms[form].Wire), value =>
                Set(member.Field, value, index)
            );
        }

        if (member.FormField is { } label)
        {
            // In the error state a record has lost its function, so it may be any of the forms.
            Term isCertain = member.Forms.Count == 1 ? True : cases.HasFunction(member.Forms[form].Wire);
            plan.If(isCertain, () => SetKept(label, Do(Op.LabelOf, Raw((ulong)form)).Giving(label.Meaning), index));
        }

        kept.Read(member, member.Forms[form].Wire, (field, value) => SetKept(field, value, index));
    }

    private void SetKept(Field field, Term value, Local index)
    {
        Set(field, value, index);
        cases.Note(list.PathOf(field), index);
    }

    private void Set(Field field, Term value, Local index) =>
        plan.Run(
            Op.SetItem,
            items,
            index,
            list.HasItemType ? new GroupTerm(Model, [new(field, value)], ItemAt(index)) : value
        );
}
