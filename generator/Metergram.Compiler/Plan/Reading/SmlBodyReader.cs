using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Lowers the reading of SML entries and messages.</summary>
internal sealed class SmlBodyReader(PlanBuilder plan, FieldValues fields, Local sml)
{
    private static readonly Holds MaybeBits = Holds.Value(new WholeMeaning(64, Signed: false), mayBeNull: true);

    private readonly ValueReader values = new(plan, fields.Formulas);

    public static Routine Of(TelegramModel telegram, SmlBody body)
    {
        var plan = new PlanBuilder(Op.NewCalculator);
        var fields = new FieldValues(plan, Inputs.Of(telegram, reads: true), body.Fields);
        Term start = body is MessageBody message ? Do(Op.MatchMessage, Raw(message.Tag)) : Do(Op.MatchEntries);
        var reader = new SmlBodyReader(plan, fields, plan.Declare("sml", new(Storage.SmlMatcher), start));
        reader.Read(body);
        if (body is EntriesBody { Computed.Count: > 0 } list)
        {
            var layout = new LayoutReader(plan, fields, explains: true);
            Term end = Do(Op.Length, BodyBytes);
            layout.Read(new SequenceNode(list.Computed), new(plan, end, end), () => Trailer.None);
            layout.Notes.Flush();
        }

        fields.Finish(body.Fields, Do(Op.Header));
        return plan.Finish();
    }

    private Call Ask(Op op, params Term[] arguments) => Do(op, [sml, .. arguments]);

    private void Read(SmlBody body)
    {
        Field third = body is MessageBody ? SmlBody.ClientId : SmlBody.SecondsIndex;
        foreach (Field field in new[] { SmlBody.ServerId, SmlBody.FileId, third })
        {
            fields.Settle(field, Ask(Op.SmlId, Text(field.Name)));
        }

        List<(Field Field, Operand Value)> required = body switch
        {
            EntriesBody entries => Read(entries),
            MessageBody message => [.. message.Elements.SelectMany(Read)],
            _ => throw Unhandled.Kind(body),
        };
        plan.RefuseIf(Not(Ask(Op.FinishMatching)), Op.MatcherFault);
        required.ForEach(entry => plan.RefuseIf(entry.Value.IsNull, Op.AbsentElement, Text(entry.Field.Name)));
    }

    private List<(Field, Operand)> Read(EntriesBody body)
    {
        fields.DeclareAhead(body.SentFields);
        List<(EntryStatus Status, Local Word)> statuses =
        [
            .. body.Statuses.Select(status => (status, plan.Declare($"{status.Field.Name}Word", MaybeBits))),
        ];
        plan.While(Ask(Op.NextEntry), () =>
        {
            statuses.ForEach(each => ReadStatus(each.Status, each.Word));
            if (body.Entries.Count > 0)
            {
                plan.Add(new SwitchStep(Ask(Op.EntryCode), [.. body.Entries.Select(CaseOf)], []));
            }
        });
        statuses.ForEach(each => UseStatus(each.Status.Field, Operand.Of(each.Word)));
        foreach (Field field in body.SentFields)
        {
            fields.Settle(field);
        }

        for (int slot = 0; slot < body.Entries.Count; slot++)
        {
            ObisEntry entry = body.Entries[slot];
            if (!entry.Field.Optional)
            {
                plan.Run(Ask(Op.RequireMatch, Int(slot), Text(entry.Field.Name), Text(entry.ObisText)));
            }
        }

        return [];
    }

    private void ReadStatus(EntryStatus status, Local word)
    {
        Term isCarrier = Any(status.Codes.Select(code => Do(Op.Equal, Ask(Op.EntryCode), Raw(code))));
        plan.If(All(Operand.Of(word).IsNull, isCarrier), () =>
            plan.Assign(word, Ask(Op.EntryStatus, Int(((RawType)status.Field.Type).Bits)))
        );
    }

    private void UseStatus(Field field, Operand word)
    {
        Local value = fields.LocalOf(field);
        plan.If(All(Operand.Of(value).IsNull, word.IsThere), () =>
        {
            plan.Assign(value, ValueReader.Plain((RawType)field.Type, word.Known.Term).Term);
            plan.Add(new NotesStep([new DoStep(Do(Op.NoteField, Do(Op.Length, BodyBytes), Int(0), Text(field.Name)))]));
        });
    }

    private SwitchCase CaseOf(ObisEntry entry, int slot)
    {
        Term take = Ask(Op.TakeEntry, Int(slot), Text(entry.Field.Name)).With("secret", True, entry.Field.HoldsSecret);
        return new(
            Raw(entry.Obis),
            Raw(entry.Obis),
            take,
            plan.Block(() => plan.Assign(fields.LocalOf(entry.Field), Value(entry.Field)))
        );
    }

    /// <summary>Reads an element, and gives its field if the frame must have a value for that.</summary>
    private IEnumerable<(Field, Operand)> Read(MessageElement element)
    {
        plan.Run(
            element switch
            {
                ListElement list => Ask(Op.SmlList, Int(list.Count)),
                ServerIdElement => Ask(Op.SmlServerId),
                OctetsElement octets => Ask(Op.SmlExpectBytes, Bytes(octets.Bytes)),
                NumberElement number => Ask(Op.SmlExpectNumber, Raw(number.Value)),
                FieldElement { Field: var named } => Ask(Op.SmlElement, Text(named.Name))
                    .With("secret", True, named.HoldsSecret),
                AnyElement => Ask(Op.SmlSkip),
                _ => throw Unhandled.Kind(element),
            }
        );
        if (element is not FieldElement { Field: var field })
        {
            return [];
        }

        // SML writes empty octets and "absent" alike.
        var value = Operand.Of(
            plan.Declare($"{field.Name}Found", Holds.Value(field.Meaning, mayBeNull: true), Value(field))
        );
        fields.Settle(
            field,
            field.Nullable ? value.Term : Do(Op.Otherwise, value.Term, new EmptyTerm(Holds.ValueOf(field)))
        );
        return field.Optional || field.Type is SizedType { Least: 0 } ? [] : [(field, value)];
    }

    private Term Value(Field field) =>
        field.Type switch
        {
            NumberType number => values
                .InRange(field, Ask(Op.SmlOffset), NumberScale.OfMatched(number, sml, unsigned: false))
                .Term,
            FlagType => Ask(Op.SmlFlag),
            SizedType sized => Ask(sized is TextType ? Op.SmlText : Op.SmlBytes, Int(sized.Least), Int(sized.Most)),
            RawType raw => FromBits(raw),
            _ => throw Unhandled.Kind(field.Type),
        };

    private Term FromBits(RawType type)
    {
        var raw = Operand.Of(plan.Declare("raw", MaybeBits, Ask(Op.SmlBits, Int(type.Bits))));
        return ValueReader.Unless(raw.IsNull, ValueReader.Plain(type, raw.Known.Term)).Term;
    }
}
