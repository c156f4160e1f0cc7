using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Lowers the fast path: records with the documented headers, in the documented order, at constant offsets.</summary>
internal sealed class DocumentedRecordsReader(RecordsReading reading)
{
    private static readonly Term Left = Do(Op.Length, BodyBytes);

    private readonly PlanBuilder plan = reading.Plan;
    private readonly List<RecordItem> run = [];

    /// <summary>Whether reading by place always gives what matching by meaning would.</summary>
    public static bool IsPossible(RecordsBody body) =>
        body.Lead is null && body.Items.All(HasItsPlace) && !RecordOrder.Overtaken(body).Any();

    public static Routine Of(TelegramModel telegram, RecordsBody body)
    {
        var reading = new RecordsReading(telegram, body, isShortcut: true);
        new DocumentedRecordsReader(reading).Read(body, telegram.Headers.HasEncryptedForm);
        return reading.Finish(Do(Op.Header));
    }

    private static bool HasItsPlace(RecordItem item) =>
        item switch
        {
            Filler or RecordSeries => true,
            SingleRecord record => record.Kept.Count == 0
                && !record.Forms[0].GivesNull
                && record.Field.Type is not ProfileType,
            ConstantRecord constant => !constant.Optional && (constant.IsAnyTail || !constant.Wire.IsTail),
            Passthrough or RecordList => false,
            _ => throw Unhandled.Kind(item),
        };

    private void Read(RecordsBody body, bool encrypted)
    {
        Term isProtected = Do(Op.Protects, Do(Op.Skipped));
        plan.Run(Op.SkipFillers);
        for (int index = 0; index < body.Items.Count; index++)
        {
            Read(body.Items[index], isFirst: body.Items.Take(index).All(item => item is Filler));
            if (encrypted && index + 1 == body.EncryptedItems)
            {
                ReadRun();
                GiveUpUnless(isProtected);
                plan.Run(Op.SkipFillers);
            }
        }

        ReadRun();
        if (body.Items is [.., ConstantRecord { IsAnyTail: true }])
        {
            plan.Run(Op.SkipTo, Left);
        }

        var tail = body.Items is [.., SingleRecord { Wire.IsTail: true } last] ? last : null;
        Term ends = tail is null
            ? Do(Op.Equal, Do(Op.Length, Do(Op.WithoutFillers, BodyBytes)), Int(0))
            : Do(Op.EndsAt, Do(Op.Skipped));
        GiveUpUnless(ends, encrypted && body.EncryptedItems is null ? isProtected : True);
        if (encrypted && tail?.Field.Type.Size is { } size)
        {
            GiveUpUnless(Not(Do(Op.MayBePadding, Plus(Left, size))));
        }
    }

    private void GiveUpUnless(params IEnumerable<Term> conditions) =>
        plan.RefuseIf(Any(conditions.Select(Not)), Op.NotAsDocumented);

    private void Read(RecordItem item, bool isFirst)
    {
        if (
            item
            is RecordSeries
                or ConstantRecord
                or SingleRecord { Field: { Optional: false, Type.Size: not null }, Wire.HasLengthByte: false }
        )
        {
            run.Add(item);
            return;
        }

        ReadRun();
        if (item is SingleRecord record)
        {
            ReadAlone(record);
        }
        else if (!isFirst)
        {
            plan.Run(Op.SkipFillers);
        }
    }

    private void Set(SingleRecord record, int offset, Term? size = null) =>
        reading.Fields.Set(record.Field, reading.Values.Read(record.Field, reading.Cursor.At(Int(offset)), size));

    private void SetForm(SingleRecord record)
    {
        if (record.FormField is { } form)
        {
            reading.Fields.Settle(form, new EmptyTerm(Holds.ValueOf(form)));
        }
    }

    // A record that may be left out, or whose size the frame decides.
    private void ReadAlone(SingleRecord record)
    {
        (Field field, RecordWire wire) = (record.Field, record.Wire);
        (int least, int most) = RecordOrder.SizesOf(field);
        Term header = Bytes(wire.Bytes);
        int start = wire.Bytes.Count + (wire.HasLengthByte ? 1 : 0);
        Term size =
            wire.HasLengthByte ? Do(Op.RawAsPosition, Do(Op.ByteAt, BodyBytes, Int(start - 1)))
            : least == most ? Int(most)
            : Plus(Left, -start);
        Term isThere = wire.HasLengthByte
            ? Do(Op.HasVariableRecord, BodyBytes, Int(0), header, Int(least), Int(most))
            : All(
                Do(Op.HasHeader, BodyBytes, Int(0), header, Int(least)),
                least == most ? True : Do(Op.LessOrEqual, size, Int(most))
            );
        SetForm(record);
        if (field.Optional)
        {
            reading.Fields.DeclareAhead([field]);
            plan.If(isThere, () => reading.Fields.InBranch(Take));
        }
        else
        {
            GiveUpUnless(isThere);
            Take();
        }

        void Take()
        {
            Set(record, start, field.Type.Size is null ? size : null);
            plan.Run(Op.SkipTo, Plus(size, start));
        }
    }

    // Records of a fixed size that are always there: one check of the length serves them all.
    private void ReadRun()
    {
        if (run.Count == 0)
        {
            return;
        }

        List<(RecordItem Item, int Offset)> placed =
        [
            .. run.Select((item, index) => (item, Sizes.Of(run.Take(index)).GetValueOrDefault())),
        ];
        int end = Sizes.Of(run).GetValueOrDefault();
        IEnumerable<Term> headers = placed.Select(entry =>
            entry.Item switch
            {
                SingleRecord record => Do(Op.HasHeader, BodyBytes, Int(entry.Offset), Bytes(record.Wire.Bytes)),
                ConstantRecord constant => Do(Op.HasHeader, BodyBytes, Int(entry.Offset), Bytes(constant.Bytes)),
                _ => True,
            }
        );
        GiveUpUnless([Do(Op.GreaterOrEqual, Left, Int(end)), .. headers]);
        foreach ((RecordItem item, int offset) in placed)
        {
            if (item is SingleRecord record)
            {
                SetForm(record);
                Set(record, offset + record.Wire.Bytes.Count);
            }
            else if (item is RecordSeries series)
            {
                ReadSeries(series, offset);
            }
        }

        plan.Run(Op.SkipTo, Int(end));
        run.Clear();
    }

    private void ReadSeries(RecordSeries series, int offset)
    {
        Meaning meaning = series.Field.Meaning;
        Local items = plan.Declare(
            series.Field.Name,
            new(Storage.Items, meaning),
            Do(Op.NewItems, Int(series.Count)).Giving(meaning)
        );
        foreach (SeriesRun stretch in SeriesRun.Of(series))
        {
            Local headers = plan.Declare("headers", Holds.Bytes, Bytes(stretch.Headers));
            plan.For(Int(stretch.Count), index =>
            {
                Local item = plan.Declare(
                    "item",
                    Holds.Bytes,
                    Do(Op.Slice, BodyBytes, Plus(Times(stretch.ItemSize, index), offset), Int(stretch.ItemSize))
                );
                GiveUpUnless(
                    stretch.Members.Select(member =>
                        Do(Op.HasHeader, item, Int(member.InItem), stretch.HeaderOf(member, headers, index))
                    )
                );
                Seq<Assignment> members =
                [
                    .. stretch.Members.Select(member => new Assignment(member.Form.Field, ReadMember(member, item))),
                ];
                Term value =
                    series.Model.Item.Meaning is GroupMeaning group && series.HasItemType
                        ? new GroupTerm(group.Model, members)
                        : members[0].Value;
                plan.Run(Op.SetItem, items, Plus(index, stretch.First), value);
            });
            offset += stretch.ItemSize * stretch.Count;
        }

        reading.Fields.Settle(series.Field, Do(Op.ListOf, items).Giving(meaning));
    }

    private Term ReadMember(SeriesMember member, Local item)
    {
        var place = new Cursor(plan, Int(member.InItem + member.HeaderSize), Do(Op.Length, item))
        {
            Source = item,
            IsSafe = true,
        };
        return reading.Values.Read(member.Form.Field, place).Term;
    }
}
