using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Lowers the reading of the value that a matcher is at.</summary>
internal sealed class RecordValueReader(RecordsReading reading, Local records)
{
    private readonly PlanBuilder plan = reading.Plan;

    public void Read(RecordForm form, Action<Term> assign) => Read(form, reading.Values, assign);

    /// <summary>Reads a value whose scale may name the numbers in its header.</summary>
    public void Read(RecordForm form, IEnumerable<(string Name, Operand Value)> header, Action<Term> assign) =>
        Read(form, header.Aggregate(reading.Values, (values, part) => values.With(part.Name, part.Value)), assign);

    private void Read(RecordForm form, ValueReader values, Action<Term> assign)
    {
        (Field field, RecordWire wire) = (form.Field, form.Wire);
        switch (wire.IsTail ? null : field.Type)
        {
            case NumberType number:
                assign(values.InRange(field, Ask(Op.RecordOffset), UnlessAbsent(field, Number(number, wire))).Term);
                break;
            case ConvertedType converted:
                Operand sent = UnlessAbsent(field, Number(converted.Wire, wire));
                assign(values.InRange(field, Ask(Op.RecordOffset), values.Convert(field, converted, sent)).Term);
                break;
            case DateType:
                assign(UnlessAbsent(field, new(Ask(Op.RecordTime).Giving(field.Meaning), field.Meaning, true)).Term);
                break;
            case CounterType:
                assign(Ask(Op.RecordCounter));
                break;
            case ProfileType profile:
                plan.If(IsValid(field), () => assign(Ask(Op.RecordProfile).Giving(field.Meaning).In(profile.Unit)));
                break;
            case RawType raw and not PartsType:
                plan.If(IsValid(field), () =>
                    assign(
                        UnlessAbsent(
                            field,
                            values.FromRaw(field with { Absent = [] }, Ask(Op.RecordBits, Int(raw.Bits)))
                        ).Term
                    )
                );
                break;
            default:
                Term? size = field.Type.Size is null ? Ask(Op.RecordValueLength) : null;
                plan.If(Fits(field, wire), () =>
                    assign(values.Read(field, reading.Cursor.At(Ask(Op.RecordValueOffset)), size).Term)
                );
                break;
        }
    }

    private Call Ask(Op op, params Term[] arguments) => Do(op, [records, .. arguments]);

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
            (_, GroupType or PartsType) => All(IsValid(field), Ask(Op.RecordIsCodedAs, Bytes(wire.HeaderBytes)), fits),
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
