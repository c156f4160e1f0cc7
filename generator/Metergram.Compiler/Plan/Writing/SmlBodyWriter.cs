using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Writing;

/// <summary>Lowers the writing of SML entries and messages.</summary>
internal sealed class SmlBodyWriter(PlanBuilder plan, GivenValues given)
{
    private readonly ValueWriter values = new(plan, given.Formulas);

    public static Routine Of(TelegramModel telegram, SmlBody body)
    {
        PlanBuilder plan = CommandWriting.Start(telegram);
        var writer = new SmlBodyWriter(plan, new(plan, [], Commands.FieldsOf(telegram), []));
        Action write = body switch
        {
            EntriesBody entries => () => writer.Write(entries),
            MessageBody message => () => writer.Write(message),
            _ => throw Unhandled.Kind(body),
        };
        write();
        return plan.Finish();
    }

    private void Write(EntriesBody body)
    {
        Local count = plan.Declare("count", Holds.Position, Int(body.Entries.Count(entry => !entry.Field.Optional)));
        foreach (ObisEntry entry in body.Entries.Where(entry => entry.Field.Optional))
        {
            plan.Assign(count, Do(Op.Plus, count, Choose(given[entry.Field].IsNull, Int(0), Int(1))));
        }

        Term opening = Do(
            Op.StartEntries,
            given[SmlBody.ServerId].Term,
            given[SmlBody.FileId].Term,
            given[SmlBody.SecondsIndex].Term,
            count
        );
        Local start = plan.Declare("start", Holds.Position, opening);
        Dictionary<ulong, Term> statuses = StatusWords(body);
        foreach ((ulong obis, Field field) in body.Entries)
        {
            plan.If(IsSent(field), () =>
                WriteEntry(Raw(obis), field, statuses.TryGetValue(obis, out Term? status) ? status : Null)
            );
        }

        plan.Run(Op.EndEntries, start);
    }

    private Term IsSent(Field field) => field.Optional ? given[field].IsThere : True;

    // A status that has no entry of its own goes on each of its entries.
    private Dictionary<ulong, Term> StatusWords(EntriesBody body)
    {
        Dictionary<ulong, Term> words = [];
        foreach (EntryStatus status in body.StatusesWithoutEntry)
        {
            Operand value = given[status.Field];
            IEnumerable<Term> carriers = body
                .Entries.Where(entry => status.Codes.Contains(entry.Obis))
                .Select(entry => IsSent(entry.Field));
            plan.RefuseToEncodeIf(
                All(value.IsThere, Not(Any(carriers))),
                status.Field.Name,
                $"needs the entry {status.CodesText} to carry it"
            );
            Local word = plan.Declare(
                $"{status.Field.Name}Word",
                Holds.Value(new WholeMeaning(64, Signed: false), mayBeNull: true)
            );
            plan.If(value.IsThere, () => plan.Assign(word, values.ToRaw(status.Field, value.Known, status.Field.Name)));
            foreach (ulong code in status.Codes)
            {
                words[code] = word;
            }
        }

        return words;
    }

    private void WriteEntry(Term obis, Field field, Term status)
    {
        if (field.Type is NumberType { Converts: true } number)
        {
            Measure unit = number.Unit?.Measure ?? new(default);
            values.CheckRange(field, given[field], field.Name);
            plan.Run(
                Do(
                        Op.PutEntry,
                        obis,
                        given[field].Term,
                        Symbol(unit.Unit),
                        Int(unit.Exponent),
                        Int(unit.Multiplier),
                        Text(field.Name)
                    )
                    .With("status", status, status != Null)
            );
            return;
        }

        plan.Run(Do(Op.StartEntry, obis).With("status", status, status != Null));
        WriteValue(field);
        plan.Run(Op.PutSmlNone);
    }

    private void Write(MessageBody body)
    {
        Term serverId = given[SmlBody.ServerId].Term;
        Term opening = Do(
            Op.StartMessage,
            Raw(body.Tag),
            serverId,
            given[SmlBody.FileId].Term,
            given[SmlBody.ClientId].Term
        );
        Local start = plan.Declare("start", Holds.Position, opening);
        foreach (MessageElement element in body.Elements)
        {
            if (element is FieldElement { Field: var field })
            {
                WriteValue(field);
                continue;
            }

            plan.Run(
                element switch
                {
                    ListElement list => Do(Op.PutSmlList, Int(list.Count)),
                    ServerIdElement => Do(Op.PutSmlBytes, serverId),
                    OctetsElement octets => Do(Op.PutSmlBytes, Do(Op.BytesOf, Bytes(octets.Bytes))),
                    NumberElement number => Do(Op.PutSmlUnsigned, Raw(number.Value), Int(number.Size)),
                    AnyElement => Do(Op.PutSmlNone),
                    _ => throw Unhandled.Kind(element),
                }
            );
        }

        plan.Run(Op.EndMessage, start, Raw(body.Tag));
    }

    private void WriteValue(Field field)
    {
        values.CheckRange(field, given[field], field.Name);
        plan.If(given[field].IsThere, () => WriteKnown(field, given[field].Known), () => plan.Run(Op.PutSmlNone));
    }

    private void WriteKnown(Field field, Operand value)
    {
        switch (field.Type)
        {
            case SizedType sized:
                plan.Run(
                    Op.Sized,
                    ValueWriter.AmountOf(field, value, field.Name),
                    Int(sized.Least),
                    Int(sized.Most),
                    Text(field.Name)
                );
                plan.Run(
                    sized is TextType ? Do(Op.PutSmlText, value.Term, Text(field.Name)) : Do(Op.PutSmlBytes, value.Term)
                );
                break;
            case FlagType:
                plan.Run(Op.PutSmlFlag, value.Term);
                break;
            case RawType raw:
                Op put = raw is NumberType { Coding: Coding.Signed } ? Op.PutSmlSigned : Op.PutSmlUnsigned;
                plan.Run(put, values.ToRaw(field, value, field.Name), Int(raw.Size.GetValueOrDefault()));
                break;
            default:
                throw Unhandled.Kind(field.Type);
        }
    }
}
