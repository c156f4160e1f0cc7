using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Writing;

/// <summary>Lowers the writing of <c>records</c>, in the documented layout.</summary>
internal sealed class RecordsWriter(PlanBuilder plan, GivenValues given)
{
    private readonly ValueWriter values = new(plan, given.Formulas);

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
        foreach ((RecordPlace first, RecordPlace later) in RecordOrder.Overtaken(body))
        {
            Term laterIsSent = later.Field.Optional ? ValueAt(later).IsThere : True;
            plan.RefuseToEncodeIf(
                All(ValueAt(first).IsNull, laterIsSent),
                first.Path,
                $"is needed, or decoding would take {later.Path} for it"
            );
        }

        for (int index = 0; index < body.Items.Count; index++)
        {
            Write(body.Items[index], body);
            if (index + 1 == body.EncryptedItems)
            {
                plan.Run(Op.EndEncrypted);
            }
        }
    }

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
                IfThere(record.Field, given[record.Field], value => Write(record, value));
                break;
            case RecordSeries series:
                Write(series);
                break;
            default:
                throw Unhandled.Kind(item);
        }
    }

    private void IfThere(Field field, Operand value, Action<Operand> write) =>
        plan.If(field.Optional ? value.IsThere : True, () => write(field.Optional ? value.Known : value));

    private void Write(SingleRecord record, Operand value)
    {
        if (record.FormField is not { } chosen)
        {
            Write(record.Forms[0], value);
            return;
        }

        Term form = Do(Op.Fit, Do(Op.NumberOfLabel, given[chosen].Term), Int(32), Text(chosen.Name));
        IEnumerable<SwitchCase> cases = record.Forms.Select(
            (each, index) =>
                new SwitchCase(Raw((ulong)index), Raw((ulong)index), null, plan.Block(() => Write(each, value)))
        );
        Seq<Step> otherwise = plan.Block(() =>
            plan.Refuse(Op.Unencodable, Text(chosen.Name), Text("is none of its labels"))
        );
        plan.Add(new SwitchStep(form, [.. cases], otherwise));
    }

    private void Write(RecordForm form, Operand value)
    {
        Field field = form.Field;
        if (form.Wire.HasLengthByte)
        {
            field = field with { Extent = new Prefixed(1, BigEndian: false) };
        }

        Term? start =
            form.Wire.HasLengthByte && field.Type is GroupType { Size: null }
                ? plan.Declare("recordStart", Holds.Position, Do(Op.WrittenLength))
                : null;
        values.Write(field, value, field.Name, Bytes(form.Wire.Bytes));
        if (start is not null)
        {
            Term size = Minus(Do(Op.WrittenLength), Plus(start, form.Wire.Bytes.Count + 1));
            plan.Run(Op.Sized, size, Int(0), Int(RecordHeader.LongestText), Text(field.Name));
        }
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
                    IfThere(field, series.HasItemType ? item.Member(field) : item, value =>
                        values.Write(field, value, path, run.HeaderOf(member, headers, index))
                    );
                }
            });
        }
    }
}
