using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Lowers the reading of records by meaning, in any order, width and scale. Each field has a slot, which is filled once.</summary>
internal sealed class MatchedRecordsReader
{
    private readonly RecordsReading reading;
    private readonly RecordsBody body;
    private readonly PlanBuilder plan;
    private readonly RecordCases cases;
    private readonly RecordValueReader values;
    private readonly KeptPartsReader kept;
    private readonly HashSet<string> inOrder;
    private readonly List<Action> afterwards = [];
    private int slot;

    private MatchedRecordsReader(RecordsReading reading, RecordsBody body, Local records)
    {
        (this.reading, this.body, plan) = (reading, body, reading.Plan);
        cases = new(plan, records);
        values = new(reading, records);
        kept = new(plan, cases, body.Items.OfType<SingleRecord>());
        inOrder = RecordOrder.SharedMeanings(body);
        inOrder.UnionWith(body.Items.SelectMany(item => item.Wires).Select(wire => wire.After).OfType<string>());
    }

    public static Routine Of(TelegramModel telegram, RecordsBody body)
    {
        bool encrypted = telegram.Headers.HasEncryptedForm;
        var reading = new RecordsReading(telegram, body, isShortcut: false);
        Term start = reading.ReadLead(encrypted);
        Local records = reading.Plan.Declare(
            "records",
            new(Storage.RecordMatcher),
            Do(Op.MatchRecords, Flag(encrypted), start)
        );
        new MatchedRecordsReader(reading, body, records).Read(encrypted);
        if (body.Lead is not null)
        {
            reading.Plan.Run(Op.RecordsStartAt, start);
        }

        return reading.Finish(Do(Op.WithRecordDoubts, records, Do(Op.Header)));
    }

    private Call Ask(Op op, params Term[] arguments) => cases.Ask(op, arguments);

    private void Read(bool encrypted)
    {
        for (int index = 0; index < body.Items.Count; index++)
        {
            Add(body.Items[index], isPlain: index >= body.EncryptedItems, encrypted);
        }

        plan.While(Ask(Op.NextRecord), cases.Choose);
        afterwards.ForEach(lower => lower());
        plan.RefuseIf(Not(Ask(Op.FinishMatching)), Op.MatcherFault);
    }

    private void Add(RecordItem item, bool isPlain, bool encrypted)
    {
        switch (item)
        {
            case Filler:
                break;
            case Passthrough passthrough:
                PassThrough(passthrough.Field, encrypted && !isPlain);
                break;
            case ConstantRecord constant:
                Add(constant, isPlain);
                break;
            case SingleRecord record:
                Add(record, isPlain);
                break;
            case RecordSeries series:
                Add(series, isPlain);
                break;
            case RecordList list:
                var reader = new RecordListReader(reading, cases, values, list) { Slot = slot, IsPlain = isPlain };
                reader.AddCases();
                afterwards.Add(reader.Finish);
                slot += list.Members.Count;
                break;
            default:
                throw Unhandled.Kind(item);
        }
    }

    private void PassThrough(Field field, bool encrypted)
    {
        IEnumerable<byte> anchors = body
            .Items.SelectMany(item => item.AllWires)
            .Where(wire => !wire.IsTail)
            .SelectMany(wire => wire.HeaderBytes);
        Local passed = plan.Declare("passed", Holds.Bytes, Ask(Op.PassThrough, Int(slot), Bytes(anchors)));
        plan.RefuseIf(encrypted ? Not(Do(Op.Protects, Do(Op.Length, passed))) : False, Op.Unprotected);
        reading.Fields.Settle(field, Do(Op.BytesOf, Do(Op.WithoutFillers, passed)));
        Require(!field.HasDefault, field.Name, "any record", 1);
    }

    private void Require(bool required, string path, string wire, int count)
    {
        Call check = Ask(Op.RequireMatch, Int(slot), Text(path), Text(wire)).With("length", Int(count), count > 1);
        if (required)
        {
            afterwards.Add(() => plan.Run(check));
        }

        slot += count;
    }

    private Turn TurnOf(RecordItem item) =>
        item.AllWires switch
        {
            var wires when wires.Any(wire => wire.After is not null) => Turn.Certain,
            var wires when wires.Any(wire => wire.Open != HeaderParts.None) => Turn.Open,
            var wires when KeepsItsPlace(item) && !wires.All(wire => wire.IsInErrorState) => Turn.InOrder,
            _ => Turn.Exact,
        };

    // If such a record in the error state were left for the end, the next of its meaning would take its place.
    private bool KeepsItsPlace(RecordItem item) =>
        item.AllWires.Any(wire => wire.After is not null || inOrder.Contains(wire.Meaning));

    private void Add(ConstantRecord constant, bool isPlain)
    {
        Term bytes = Bytes(constant.IsAnyTail ? [] : constant.Bytes);
        Call take = Ask(
                constant.Wire.IsTail ? Op.TakeConstantTail : Op.TakeConstant,
                Int(slot),
                Text(constant.Label),
                bytes
            )
            .With("plain", True, isPlain);
        if (constant.IsGlobalReadout)
        {
            plan.Run(Ask(Op.TakeGlobalReadout, Int(slot)));
        }
        else if (constant.Wire.IsTail)
        {
            afterwards.Add(() => plan.Run(take));
        }
        else
        {
            cases.Add(Turn.Certain, constant.Wire, take, () => { });
        }

        Require(!constant.Optional, constant.Label, Naming.Hex(constant.Bytes), 1);
    }

    private void Add(SingleRecord record, bool isPlain)
    {
        Field field = record.Field;
        reading.Fields.DeclareAhead(record.Fields);
        Term take = RecordCases.Marked(
            Ask(record.Wire.IsTail ? Op.TakeTail : Op.TakeMatch, Int(slot), Text(field.Name)),
            field,
            isPlain
        );
        if (record.Wire.IsTail)
        {
            afterwards.Add(() => plan.If(take, () => ReadTail(record)));
        }

        // Of the forms with one meaning the first takes any header, so the others are tried before it, by their very bytes.
        IEnumerable<int> forms = Enumerable.Range(0, record.Wire.IsTail ? 0 : record.Forms.Count);
        foreach (
            int index in forms
                .OrderByDescending(index => NeedsBytes(record, index))
                .ThenByDescending(index => record.Forms[index].Wire.IsInErrorState)
        )
        {
            RecordWire wire = record.Forms[index].Wire;
            bool orFailed = KeepsItsPlace(record) && !wire.IsInErrorState && !NeedsBytes(record, index);
            Term guard = All(
                NeedsBytes(record, index)
                    ? Ask(Op.RecordHasHeader, Bytes(wire.HeaderBytes))
                    : cases.HasMeaning(wire, orFailed),
                wire.After is null ? True : Ask(Op.RecordFollows, Int(slot - 1)),
                Not(kept.Differs(record, wire)),
                take
            );
            cases.Add(TurnOf(record), wire, guard, () =>
            {
                cases.Judge(wire, orFailed);
                Read(record, index);
            });
        }

        string documented = record.Wire is { Open: HeaderParts.None, HasStatus: false }
            ? Naming.Hex(record.Wire.HeaderBytes)
            : record.Wire.Text;
        Require(!field.Optional, field.Name, documented, 1);
        afterwards.Add(() => record.Fields.ToList().ForEach(each => reading.Fields.Settle(each)));
    }

    private static bool NeedsBytes(SingleRecord record, int index) =>
        record.Forms[index].Wire.MatchesByBytes
        || record.Forms.Take(index).Any(earlier => earlier.Wire.Meaning == record.Forms[index].Wire.Meaning);

    private void Read(SingleRecord record, int index)
    {
        RecordForm form = record.Forms[index];
        if (!form.GivesNull)
        {
            values.Read(form, kept.NumbersIn(record, form.Wire), value =>
                plan.Assign(reading.Fields.LocalOf(record.Field), value)
            );
        }

        kept.Read(record, form.Wire, SetKept);
        if (record.FormField is { } label)
        {
            plan.If(IsListed(record, index), () => SetForm(label, (ulong)index), () => SetUnlistedForm(record, label));
        }
    }

    // A label that tells one meaning from others holds in any width and scale. Any other names the very header.
    private Term IsListed(SingleRecord record, int index)
    {
        RecordWire wire = record.Forms[index].Wire;
        bool namesMeaning =
            record.Forms.Count > 1 && record.AllWires.Count(other => other.Meaning == wire.Meaning) == 1;
        return NeedsBytes(record, index) ? True
            : namesMeaning || wire.HasStatus || wire.Open != HeaderParts.None ? cases.HasFunction(wire)
            : Ask(Op.RecordHasHeader, Bytes(wire.HeaderBytes));
    }

    private void ReadTail(SingleRecord record)
    {
        values.Read(record.Forms[0], value => plan.Assign(reading.Fields.LocalOf(record.Field), value));
        if (record.FormField is { } label)
        {
            Try(0);
        }

        void Try(int index) =>
            plan.If(
                index < record.Forms.Count ? Ask(Op.RecordHasHeader, Bytes(record.Forms[index].Wire.Bytes)) : True,
                index < record.Forms.Count ? () => SetForm(label, (ulong)index) : () => SetUnlistedForm(record, label),
                () => Try(index + 1)
            );
    }

    private void SetForm(Field label, ulong number) =>
        SetKept(label, Do(Op.LabelOf, Raw(number)).Giving(label.Meaning));

    private void SetUnlistedForm(SingleRecord record, Field label)
    {
        SetForm(label, EnumType.UnlistedForm);
        plan.Run(
            plan.Calculate(
                Op.Warn,
                Text(
                    $"{record.Field.Name} comes in a form that the definition does not list, so {label.Name} has no label"
                )
            )
        );
    }

    private void SetKept(Field field, Term value)
    {
        plan.Assign(reading.Fields.LocalOf(field), value);
        cases.Note(field.Name, index: null);
    }

    private void Add(RecordSeries series, bool isPlain)
    {
        Meaning meaning = series.Field.Meaning;
        Local items = plan.Declare(
            series.Field.Name,
            new(Storage.Items, meaning),
            Do(Op.NewItems, Int(series.Count)).Giving(meaning)
        );
        bool keepsItsPlace = KeepsItsPlace(series);
        foreach (RecordForm member in series.Members)
        {
            bool orFailed = keepsItsPlace && !member.Wire.IsInErrorState;
            Term first = Int(member.Wire.Header.Storage);
            Term index = Ask(Op.RecordIndex, first, Int(series.Step));
            string path = series.HasItemType ? $"{series.Field.Name}[].{member.Field.Name}" : $"{series.Field.Name}[]";
            Term guard = All(
                Ask(Op.RecordInSeries, first, Int(series.Step), Int(series.Count)),
                cases.HasMeaning(member.Wire, orFailed, anyStorage: true),
                RecordCases.Marked(
                    Ask(Op.TakeMatch, Plus(index, slot), Text(path)).With("index", index, true),
                    member.Field,
                    isPlain
                )
            );
            cases.Add(TurnOf(series), member.Wire, guard, () =>
            {
                Local at = plan.Declare("index", Holds.Position, index);
                cases.Judge(member.Wire, orFailed);
                values.Read(member, value => plan.Run(Op.SetItem, items, at, ItemWith(member.Field, value, at)));
            });
            Require(!member.Field.Optional, path.Replace("[]", ""), Naming.Hex(member.Wire.HeaderBytes), series.Count);
        }

        afterwards.Add(() => reading.Fields.Settle(series.Field, Do(Op.ListOf, items).Giving(meaning)));

        Term ItemWith(Field member, Term value, Term index) =>
            series.Model.Item.Meaning is GroupMeaning group && series.HasItemType
                ? new GroupTerm(group.Model, [new(member, value)], Do(Op.ItemAt, items, index).Giving(meaning))
                : value;
    }
}
