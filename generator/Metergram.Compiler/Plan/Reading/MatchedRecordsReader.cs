using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Lowers the reading of records by meaning, in any order, width and scale. Each field has a slot, which is filled once.</summary>
internal sealed class MatchedRecordsReader(RecordsReading reading, Local records)
{
    private readonly PlanBuilder plan = reading.Plan;
    private readonly List<SwitchCase> cases = [];
    private readonly List<Action> afterwards = [];
    private int slot;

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
        new MatchedRecordsReader(reading, records).Read(body, encrypted);
        if (body.Lead is not null)
        {
            reading.Plan.Run(Op.RecordsStartAt, start);
        }

        return reading.Finish(Do(Op.WithRecordDoubts, records, Do(Op.Header)));
    }

    private Call Ask(Op op, params Term[] arguments) => Do(op, [records, .. arguments]);

    private void Read(RecordsBody body, bool encrypted)
    {
        for (int index = 0; index < body.Items.Count; index++)
        {
            Add(body.Items[index], body, isPlain: index >= body.EncryptedItems, encrypted);
        }

        plan.While(Ask(Op.NextRecord), () =>
        {
            if (cases.Count > 0)
            {
                plan.Add(new SwitchStep(Ask(Op.RecordQuantity), [.. cases], []));
            }
        });
        afterwards.ForEach(lower => lower());
        plan.RefuseIf(Not(Ask(Op.FinishMatching)), Op.MatcherFault);
    }

    private void Add(RecordItem item, RecordsBody body, bool isPlain, bool encrypted)
    {
        switch (item)
        {
            case Filler:
                break;
            case Passthrough passthrough:
                PassThrough(passthrough.Field, body, encrypted && !isPlain);
                break;
            case SingleRecord record:
                Add(record, isPlain);
                break;
            case RecordSeries series:
                Add(series, isPlain);
                break;
            default:
                throw Unhandled.Kind(item);
        }
    }

    private void PassThrough(Field field, RecordsBody body, bool encrypted)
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

    private void Case(RecordWire wire, Term guard, Action read)
    {
        Term quantity = Symbol(wire.Header.Vif.Quantity);
        cases.Add(new(quantity, quantity, guard, plan.Block(read)));
    }

    private Term HasMeaning(RecordWire wire, Term? storage = null)
    {
        RecordHeader header = wire.Header;
        string function = header.Function switch
        {
            1 => "Maximum",
            2 => "Minimum",
            _ => "Error",
        };
        Call isSame = Ask(Op.RecordIs)
            .With("storage", storage ?? Int(header.Storage), storage is not null || header.Storage != 0)
            .With("tariff", Int(header.Tariff), header.Tariff != 0)
            .With("subunit", Int(header.Subunit), header.Subunit != 0)
            .With("function", new SymbolTerm("RecordFunction", function), header.Function != 0)
            .With("vifes", Raw(header.Qualifiers), header.Qualifiers != 0);
        return All(
            isSame,
            header.Vif.Quantity == VifQuantity.PlainText ? Ask(Op.RecordHasText, Bytes(wire.PlainText)) : True
        );
    }

    private static Call Marked(Call take, Field field, bool isPlain) =>
        take.With("plain", True, isPlain).With("secret", True, field.HoldsSecret);

    private void Add(SingleRecord record, bool isPlain)
    {
        Field field = record.Field;
        reading.Fields.DeclareAhead(record.Fields);
        Term take = Marked(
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
        foreach (int index in forms.OrderByDescending(NeedsBytes))
        {
            RecordWire wire = record.Forms[index].Wire;
            Case(
                wire,
                All(NeedsBytes(index) ? Ask(Op.RecordHasHeader, Bytes(wire.HeaderBytes)) : HasMeaning(wire), take),
                () =>
                {
                    ReadValue(record.Forms[index], value => plan.Assign(reading.Fields.LocalOf(field), value));
                    SetForm(record, index);
                }
            );
        }

        Require(!field.Optional, field.Name, Naming.Hex(record.Wire.HeaderBytes), 1);
        afterwards.Add(() => record.Fields.ToList().ForEach(each => reading.Fields.Settle(each)));

        bool NeedsBytes(int index) =>
            record.Forms[index].Wire.MatchesByBytes
            || record.Forms.Take(index).Any(earlier => earlier.Wire.Meaning == record.Forms[index].Wire.Meaning);
    }

    private void ReadTail(SingleRecord record)
    {
        ReadValue(record.Forms[0], value => plan.Assign(reading.Fields.LocalOf(record.Field), value));
        for (int index = 0; record.FormField is not null && index < record.Forms.Count; index++)
        {
            plan.If(Ask(Op.RecordHasHeader, Bytes(record.Forms[index].Wire.Bytes)), () => SetForm(record, index));
        }
    }

    private void SetForm(SingleRecord record, int index)
    {
        if (record.FormField is { } form)
        {
            plan.Assign(reading.Fields.LocalOf(form), Do(Op.LabelOf, Raw((ulong)index)).Giving(form.Meaning));
            plan.Add(new NotesStep([new DoStep(Do(Op.NoteField, Ask(Op.RecordOffset), Int(0), Text(form.Name)))]));
        }
    }

    private void Add(RecordSeries series, bool isPlain)
    {
        Meaning meaning = series.Field.Meaning;
        Local items = plan.Declare(
            series.Field.Name,
            new(Storage.Items, meaning),
            Do(Op.NewItems, Int(series.Count)).Giving(meaning)
        );
        foreach (RecordForm member in series.Members)
        {
            Term first = Int(member.Wire.Header.Storage);
            Term index = Ask(Op.RecordIndex, first, Int(series.Step));
            string path = series.HasItemType ? $"{series.Field.Name}[].{member.Field.Name}" : $"{series.Field.Name}[]";
            Term guard = All(
                Ask(Op.RecordInSeries, first, Int(series.Step), Int(series.Count)),
                HasMeaning(member.Wire, Ask(Op.RecordStorage)),
                Marked(
                    Ask(Op.TakeMatch, Plus(index, slot), Text(path)).With("index", index, true),
                    member.Field,
                    isPlain
                )
            );
            Case(member.Wire, guard, () =>
            {
                Local at = plan.Declare("index", Holds.Position, index);
                ReadValue(member, value => plan.Run(Op.SetItem, items, at, ItemWith(member.Field, value, at)));
            });
            Require(!series.Optional, path.Replace("[]", ""), Naming.Hex(member.Wire.HeaderBytes), series.Count);
        }

        afterwards.Add(() => reading.Fields.Settle(series.Field, Do(Op.ListOf, items).Giving(meaning)));

        Term ItemWith(Field member, Term value, Term index) =>
            series.Model.Item.Meaning is GroupMeaning group && series.HasItemType
                ? new GroupTerm(group.Model, [new(member, value)], Do(Op.ItemAt, items, index).Giving(meaning))
                : value;
    }

    private void ReadValue(RecordForm form, Action<Term> assign)
    {
        (Field field, RecordWire wire) = (form.Field, form.Wire);
        switch (wire.IsTail ? null : field.Type)
        {
            case NumberType number:
                assign(
                    reading.Values.InRange(field, Ask(Op.RecordOffset), UnlessAbsent(field, Number(number, wire))).Term
                );
                break;
            case ConvertedType converted:
                Operand sent = UnlessAbsent(field, Number(converted.Wire, wire));
                assign(
                    reading
                        .Values.InRange(field, Ask(Op.RecordOffset), reading.Values.Convert(field, converted, sent))
                        .Term
                );
                break;
            case DateType:
                assign(Ask(Op.RecordTime).Giving(field.Meaning));
                break;
            case RawType raw:
                plan.If(IsValid(field), () =>
                    assign(
                        UnlessAbsent(
                            field,
                            reading.Values.FromRaw(field with { Absent = [] }, Ask(Op.RecordBits, Int(raw.Bits)))
                        ).Term
                    )
                );
                break;
            default:
                Term? size = field.Type.Size is null ? Ask(Op.RecordValueLength) : null;
                plan.If(Fits(field, wire), () =>
                    assign(reading.Values.Read(field, reading.Cursor.At(Ask(Op.RecordValueOffset)), size).Term)
                );
                break;
        }
    }

    private Call IsValid(Field field) => Ask(Op.RecordIsValid).With("optional", True, field.Nullable);

    private Term Fits(Field field, RecordWire wire)
    {
        (int least, int most) = RecordOrder.SizesOf(field);
        Term fits = Ask(
            field.Type is TextType && wire.HasLengthByte ? Op.RecordIsText : Op.RecordHasSize,
            Int(least),
            Int(most)
        );
        return (wire.IsTail, field.Type) switch
        {
            (true, { Size: { } size }) => Ask(Op.RecordHasTailSize, Int(size)),
            (true, _) => fits,
            (_, GroupType) => All(IsValid(field), Ask(Op.RecordIsCodedAs, Bytes(wire.HeaderBytes)), fits),
            _ => All(IsValid(field), fits),
        };
    }

    private Operand UnlessAbsent(Field field, Operand value) =>
        ValueReader.Unless(
            Any(
                field.Absent.Select(absent =>
                    Ask(
                        Op.RecordIsAbsent,
                        Raw(absent.First),
                        Raw(absent.Last),
                        Int(field.Type.Size.GetValueOrDefault())
                    )
                )
            ),
            value
        );

    private Operand Number(NumberType number, RecordWire wire)
    {
        bool vifHasNoSign = (wire.Header.Vif.Traits & VifTraits.Unsigned) != 0;
        return NumberScale.OfMatched(
            number,
            records,
            number.Coding == Coding.Unsigned || (number.Coding != Coding.Signed && vifHasNoSign)
        );
    }
}
