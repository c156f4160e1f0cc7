using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Writing;

/// <summary>Lowers the writing of <c>records</c>, in the documented layout.</summary>
internal sealed class RecordsWriter(PlanBuilder plan, GivenValues given)
{
    private readonly ValueWriter values = new(plan, given.Formulas);

    // The conditions under which an optional record is sent although it is null, by its path.
    private readonly Dictionary<string, Term> needed = [];
    private Term firstRecord = Int(0);

    public static Routine Of(TelegramModel telegram, RecordsBody body)
    {
        PlanBuilder plan = CommandWriting.Start(telegram);
        IEnumerable<Layout> layouts = body.Lead is null ? body.Computed : [body.Lead.Root, .. body.Computed];
        var given = new GivenValues(plan, Inputs.Of(telegram, reads: false), Commands.FieldsOf(telegram), layouts);
        if (body.Lead is { } lead)
        {
            new LayoutWriter(plan, given, lead.Root).Write();
        }

        new RecordsWriter(plan, given).Write(body);
        return plan.Finish();
    }

    private void Write(RecordsBody body)
    {
        foreach (Field group in body.Groups)
        {
            given.AddMembers(group, group.Name);
        }

        if (body.Lead is not null && body.Items.Any(item => item is SingleRecord { Field.Type: ProfileType }))
        {
            firstRecord = plan.Declare("firstRecord", Holds.Position, Do(Op.WrittenLength));
        }

        FindNeededPlaces(body);
        for (int index = 0; index < body.Items.Count; index++)
        {
            Write(body.Items[index], body);
            if (index + 1 == body.EncryptedItems)
            {
                plan.Run(Op.EndEncrypted);
            }
        }
    }

    // From the last on, as a record that only keeps its place needs those before it too.
    private void FindNeededPlaces(RecordsBody body)
    {
        foreach ((RecordPlace first, RecordPlace later) in RecordOrder.Overtaken(body).Reverse())
        {
            Term laterIsSent = later switch
            {
                { Item: RecordList } => Do(Op.Greater, FormulaLowering.CountOf(given[later.Field]), Int(0)),
                { Field.Optional: true } => Any(ValueAt(later).IsThere, IsNeeded(later.Path)),
                _ => True,
            };
            if (ValueWriter.CanSendNull(first.Field) || first.Item is SingleRecord { Wire.HasStatus: true })
            {
                needed[first.Path] = plan.Keep("isNeeded", Holds.Flag, Any(IsNeeded(first.Path), laterIsSent));
                continue;
            }

            string problem = later.Item is SingleRecord { Wire.After: not null }
                ? $"is needed, as {later.Path} is known by it"
                : $"is needed, or decoding would take {later.Path} for it";
            plan.RefuseToEncodeIf(All(ValueAt(first).IsNull, laterIsSent), first.Path, problem);
        }
    }

    private Term IsNeeded(string path) => needed.TryGetValue(path, out Term? condition) ? condition : False;

    private Operand ValueAt(RecordPlace place)
    {
        if (place.Item is not RecordSeries series)
        {
            return given[place.Field];
        }

        Operand item = FormulaLowering.ItemOf(given[series.Field], Int(place.Index));
        return series.HasItemType ? item.Member(place.Field) : item;
    }

    private void Write(RecordItem item, RecordsBody body)
    {
        switch (item)
        {
            case Filler filler:
                plan.Run(Op.Fill, Do(Op.Take, Int(filler.Count)), Raw(RecordHeader.Filler));
                break;
            case Passthrough { Field: var field }:
                // A meter may send nothing but its manufacturer's data.
                Term lacksTail = body.Items[^1] is SingleRecord { Wire.IsTail: true } tail
                    ? given[tail.Field].IsNull
                    : True;
                plan.Run(Op.PutRecords, given[field].Term, All(Flag(!field.HasDefault), lacksTail), Text(field.Name));
                break;
            case SingleRecord record:
                new SingleRecordWriter(plan, values, record, field => (given[field], field.Name))
                {
                    FirstRecord = firstRecord,
                    IsNeeded = IsNeeded(record.Field.Name),
                }.Write();
                break;
            case ConstantRecord constant:
                plan.Run(Op.Put, Bytes(constant.Bytes));
                break;
            case RecordList list:
                Write(list);
                break;
            case RecordSeries series:
                Write(series);
                break;
            default:
                throw Unhandled.Kind(item);
        }
    }

    private void Write(RecordList list)
    {
        var items = Operand.Of(plan.Declare(list.Field.Name, Holds.ValueOf(list.Field), given[list.Field].Term));
        Term count = Do(
            Op.Sized,
            FormulaLowering.CountOf(items),
            Int(list.Type.Least),
            Int(list.Type.Most),
            Text(list.Field.Name)
        );
        plan.For(plan.Declare("count", Holds.Position, count), index =>
        {
            Operand item = plan.Keep("item", FormulaLowering.ItemOf(items, index));
            foreach (SingleRecord member in list.Members)
            {
                new SingleRecordWriter(plan, values, member, field =>
                    (list.HasItemType ? item.Member(field) : item, list.PathOf(field, ""))
                )
                {
                    StorageOffset = list.IsLog ? null : Times(list.Step, index),
                    IsNeeded = Flag(list is { IsLog: true, Members.Count: 1 }),
                }.Write();
            }
        });
    }

    private void Write(RecordSeries series)
    {
        var items = Operand.Of(plan.Declare(series.Field.Name, Holds.ValueOf(series.Field), given[series.Field].Term));
        foreach (SeriesRun run in SeriesRun.Of(series))
        {
            Local headers = plan.Declare("headers", Holds.Bytes, Bytes(run.Headers));
            plan.For(Int(run.Count), index =>
            {
                Operand item = plan.Keep("item", FormulaLowering.ItemOf(items, Plus(index, run.First)));
                foreach (SeriesMember member in run.Members)
                {
                    Field field = member.Form.Field;
                    string path = series.HasItemType ? $"{series.Field.Name}.{field.Name}" : series.Field.Name;
                    Operand value = series.HasItemType ? item.Member(field) : item;
                    Term isNeeded = Any(
                        from place in Enumerable.Range(0, run.Count)
                        select All(
                            Do(Op.Equal, index, Int(place)),
                            IsNeeded(new RecordPlace(series, field, run.First + place, []).Path)
                        )
                    );
                    bool isKnown = field.Optional && isNeeded == False;
                    plan.If(field.Optional ? Any(value.IsThere, isNeeded) : True, () =>
                        values.Write(field, isKnown ? value.Known : value, path, run.HeaderOf(member, headers, index))
                    );
                }
            });
        }
    }
}
