using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Writing;

/// <summary>Lowers the writing of one value.</summary>
internal sealed class ValueWriter(PlanBuilder plan, FormulaLowering formulas)
{
    /// <summary>In a stream of bits: the next bit, and whether each byte's highest comes first.</summary>
    public (Local Bit, bool HighFirst)? Stream { get; set; }

    public static Routine OfPart(Field field, BitPlace place)
    {
        var plan = new PlanBuilder(Op.QuietCalculator);
        var value = Operand.Of(plan.Parameter("value", Holds.ValueOf(field)));
        if (Analysis.Encodability.ObstacleIn([field]) is { } obstacle)
        {
            plan.Refuse(Op.Unencodable, Text(field.Name), Text(obstacle.Reason));
            return plan.Finish();
        }

        var writer = new ValueWriter(plan, new(plan, name => throw new UnknownHereException(name)));
        plan.Add(new ReturnStep(writer.Placed(field, value, place)));
        return plan.Finish();
    }

    /// <summary>Whether the wire has a way to say that the field is null.</summary>
    public static bool CanSendNull(Field field) => field.Type is DateType || NoValue(field) is not null;

    /// <summary>The same, with one more name for expressions.</summary>
    public ValueWriter With(string name, Operand value) => new(plan, formulas.With(name, value));

    public Term Placed(Field field, Operand value, BitPlace place)
    {
        Term raw = ToRaw(field, value, field.Name);
        return Terms.Placed(place.Ranges.Count > 1 ? plan.Keep("raw", Holds.Raw, raw) : raw, place);
    }

    /// <summary>The bits of a value, refusing one that does not fit. Null is the wire's "no value", if it has one.</summary>
    public Term ToRaw(Field field, Operand value, string path)
    {
        if (field.AbsentWhen is not null)
        {
            Local bits = plan.Declare("raw", Holds.Raw, Raw(0));
            UnlessMeaningless(field, value, path, plain => plan.Assign(bits, ToRaw(plain, value, path)));
            return bits;
        }

        plan.RefuseNullPartsInCommand(field, value, path);
        if (!value.MayBeNull)
        {
            return KnownToRaw(field, value, path);
        }

        if (NoValue(field) is not { } marker)
        {
            return KnownToRaw(field, plan.Keep(field.Name, value.Needed(path)), path);
        }

        plan.RefuseNullInCommand(field, value.IsNull, path);
        if (field.Type is not (ConvertedType or PartsType))
        {
            return Choose(value.IsNull, Raw(marker), KnownToRaw(field, value.Known, path));
        }

        Local raw = plan.Declare("raw", Holds.Raw, Raw(marker));
        plan.If(value.IsThere, () => plan.Assign(raw, KnownToRaw(field, value.Known, path)));
        return raw;
    }

    public void CheckRange(Field field, Operand value, string path)
    {
        if (field.Range.Count > 0)
        {
            plan.RefuseToEncodeIf(NumberScale.IsOutside(field, value), path, $"must be {field.RangeText}");
        }
    }

    public void WriteRaw(Term raw, int bits, bool bigEndian, Term? header = null)
    {
        if (Stream is var (bit, highFirst))
        {
            plan.Run(Op.PutBits, bit, raw, Int(bits), Flag(highFirst));
            plan.Assign(bit, Plus(bit, bits));
        }
        else
        {
            plan.Run(Store(Place(bits / 8, header), raw, bits / 8, bigEndian));
        }
    }

    /// <param name="field">The field.</param>
    /// <param name="value">Its value, which is cheap to work out again.</param>
    /// <param name="path">Its name in errors.</param>
    /// <param name="header">The bytes that stand before it in a record.</param>
    public void Write(Field field, Operand value, string path, Term? header = null)
    {
        if (field is { AbsentWhen: not null, Type: not RawType and { Size: { } size } })
        {
            Action zeros = () => plan.Run(Op.Fill, Place(size, header), Raw(0));
            UnlessMeaningless(field, value, path, plain => Write(plain, value, path, header), zeros);
            return;
        }

        CheckRange(field, value, path);
        switch (field.Type)
        {
            case RawType raw:
                WriteRaw(ToRaw(field, value, path), raw.Bits, field.BigEndian, header);
                return;
            case DateType date:
                plan.RefuseNullInCommand(field, value.IsNull, path);
                WriteDate(field, date, value, path, header);
                return;
        }

        value = plan.Keep(field.Name, value.Needed(path));
        if (header is not null)
        {
            plan.Run(Op.Put, header);
        }

        if (field.Type is SizedType or ListType)
        {
            Announce(field, value, path);
            WriteContent(field, value, path);
        }
        else
        {
            Measured(field.Extent, path, () => WriteContent(field, value, path));
        }
    }

    /// <summary>The items of a list, or the bytes of text or bytes.</summary>
    public static Term AmountOf(Field field, Operand value, string path) =>
        field.Type switch
        {
            ListType => FormulaLowering.CountOf(value),
            TextType { IsUtf8: true } => Do(Op.Utf8Length, value.Term, Text(path)),
            TextType => Do(Op.TextLength, value.Term),
            BytesType => Do(Op.BytesLength, value.Term),
            _ => throw Unhandled.Kind(field.Type),
        };

    /// <summary>Writes something whose size is only known afterwards, and then fills in or checks that size.</summary>
    /// <returns>Its size, if the extent asks for it.</returns>
    public Term? Measured(Extent? extent, string path, Action write, bool checks = true)
    {
        if (extent is not (Prefixed or Given))
        {
            write();
            return null;
        }

        if (extent is Prefixed reserved)
        {
            WriteRaw(Raw(0), 8 * reserved.Size, reserved.BigEndian);
        }

        Local start = plan.Declare("start", Holds.Position, Do(Op.WrittenLength));
        write();
        Local size = plan.Declare("size", Holds.Position, Minus(Do(Op.WrittenLength), start));
        if (extent is Prefixed prefix)
        {
            Term place = Do(Op.Written, Plus(start, -prefix.Size), Int(prefix.Size));
            plan.Run(Store(place, Fitted(size, 0, Largest(prefix), path), prefix.Size, prefix.BigEndian));
        }
        else if (checks)
        {
            CheckGiven((Given)extent, size, path);
        }

        return size;
    }

    private static int Largest(Prefixed prefix) => (1 << (8 * prefix.Size)) - 1;

    private static Call Fitted(Term amount, int least, int most, string path) =>
        Do(Op.RawOfPosition, Do(Op.Sized, amount, Int(least), Int(most), Text(path)));

    private static Call Place(int size, Term? header) =>
        header is null ? Do(Op.Take, Int(size)) : Do(Op.TakeRecord, header, Int(size));

    private static Op OpOf(DateType date) =>
        date.Kind switch
        {
            'F' => Op.StoreDateF,
            'G' => Op.StoreDateG,
            'I' => Op.StoreDateI,
            _ => Op.StoreTimeJ,
        };

    private static ulong? NoValue(Field field) =>
        field.Absent is [var first, ..]
            ? first.First
            : field.Type switch
            {
                NumberType { Coding: Coding.Float, Bits: 32 } => 0x7FC00000,
                NumberType { Coding: Coding.Float } => 0x7FF8000000000000,
                NumberType { Coding: Coding.Bcd } number => number.AllOnes,
                NumberType { Coding: Coding.Signed, InRecord: true } number => 1UL << (number.Bits - 1),
                PartsType { Kind: TimeKind.TimeOfDay } time => time.AllOnes,
                PartsType => 0,
                _ => null,
            };

    private void UnlessMeaningless(
        Field field,
        Operand value,
        string path,
        Action<Field> write,
        Action? otherwise = null
    )
    {
        Expression condition = field.AbsentWhen!;
        plan.If(
            Not(formulas.Holds(condition.Formula)),
            () => write(field with { AbsentWhen = null }),
            () =>
            {
                plan.RefuseToEncodeIf(value.IsThere, path, $"must be null when {condition.Text}");
                otherwise?.Invoke();
            }
        );
    }

    private void WriteDate(Field field, DateType date, Operand value, string path, Term? header)
    {
        int size = date.Size.GetValueOrDefault();
        if (field.Absent is not [var marker, ..] || !value.MayBeNull)
        {
            WriteKnown();
            return;
        }

        plan.If(value.IsNull, () => WriteRaw(Raw(marker.First), 8 * size, bigEndian: false, header), WriteKnown);

        void WriteKnown()
        {
            plan.Run(OpOf(date), Place(size, header), value.Term, Text(path));
            Term written = Load(
                Do(Op.Written, Plus(Do(Op.WrittenLength), -size), Int(size)),
                Int(0),
                size,
                bigEndian: false
            );
            foreach (RawRange absent in field.Absent)
            {
                plan.RefuseToEncodeIf(IsWithin(written, absent), path, "is the value that means \"no value\"");
            }
        }
    }

    private Term KnownToRaw(Field field, Operand value, string path)
    {
        var type = (RawType)field.Type;
        Term raw = type switch
        {
            NumberType number => NumberScale.ToRaw(number, value.Term, path),
            ConvertedType converted => Invert(converted, value, path),
            PartsType parts => TimeParts.Write(plan, parts, value.Term, path),
            FlagType => Do(Op.RawOfFlag, value.Term),
            EnumType => Do(Op.Fit, Do(Op.NumberOfLabel, value.Term), Int(type.Bits), Text(path)),
            BitsType => Do(Op.Fit, Do(Op.NumberOfBits, value.Term).Giving(type.Meaning), Int(type.Bits), Text(path)),
            ManufacturerType => Do(Op.RawOfManufacturer, value.Term),
            _ => throw Unhandled.Kind(type),
        };
        IEnumerable<RawRange> invalid = type is NumberType { InRecord: true, Coding: Coding.Signed }
            ? [new(1UL << (type.Bits - 1))]
            : [];
        return invalid
            .Concat(field.Absent)
            .Aggregate(raw, (bits, absent) => Do(Op.NotAbsent, bits, Raw(absent.First), Raw(absent.Last), Text(path)));
    }

    private Term Invert(ConvertedType type, Operand value, string path)
    {
        Inversion inverse = type.Inverse!;
        FormulaLowering backwards = formulas.With(ConvertedType.Given, value);
        Operand nearest = plan.Keep("sent", backwards.As(backwards.Lower(inverse.Nearest), Meaning.Exact));
        Term holds = backwards.With(ConvertedType.Raw, nearest).Holds(inverse.Holds);
        plan.RefuseToEncodeIf(Not(holds), path, $"is no value that the wire can give: {type.Read.Text}");
        Term count = type.Wire.IsExact
            ? nearest.Known.Term
            : Do(Op.FitWhole, nearest.Term, Text(path)).Giving(type.Wire.Meaning);
        return NumberScale.ToRaw(type.Wire, count, path);
    }

    private void Announce(Field field, Operand value, string path)
    {
        Term amount = AmountOf(field, value, path);
        switch (field.Extent, field.Type)
        {
            case (Prefixed prefix, _):
                (int least, int most) = field.Type is SizedType sized
                    ? (sized.Least, sized.Most)
                    : (0, Largest(prefix));
                WriteRaw(Fitted(amount, least, most, path), 8 * prefix.Size, prefix.BigEndian);
                break;
            case (Given given, _):
                CheckGiven(given, amount, path);
                break;
            case (_, ListType list) when list.Least > 0 || list.Most < int.MaxValue:
                plan.Run(Op.Sized, amount, Int(list.Least), Int(list.Most), Text(path));
                break;
        }
    }

    private void CheckGiven(Given extent, Term amount, string path)
    {
        Term isRight = Do(Op.NullableEqual, amount, formulas.Lower(extent.Amount.Formula).Term);
        plan.RefuseToEncodeIf(
            Not(Do(Op.Otherwise, isRight, False)),
            path,
            $"must have the length {extent.Amount.Text}"
        );
    }

    private void WriteContent(Field field, Operand value, string path)
    {
        switch (field.Type)
        {
            case AddressType address:
                plan.Run(
                    address.ManufacturerFirst ? Op.StoreRadioAddress : Op.StoreAddress,
                    Do(Op.Take, Int(8)),
                    value.Term
                );
                break;
            case BytesType bytes:
                plan.Run(Op.PutValue, value.Term, Int(bytes.Least), Int(bytes.Most), Text(path));
                break;
            case TextType text:
                WriteText(field, text, value, path);
                break;
            case GroupType group:
                plan.Add(
                    new WriteGroupStep(
                        group.Model,
                        value.Term,
                        plan.ArgumentsFor(group.Model.Layout!, formulas.ValueOf, reads: false)
                    )
                );
                break;
            case RepeatedType list:
                plan.For(FormulaLowering.CountOf(value), index =>
                    Write(list.Item, plan.Keep("item", FormulaLowering.ItemOf(value, index)), path)
                );
                break;
            case CustomType custom:
                plan.Add(new CustomWriteStep(field, [value.Term, .. formulas.ArgumentsOf(custom)]));
                break;
            default:
                throw Unhandled.Kind(field.Type);
        }
    }

    private void WriteText(Field field, TextType text, Operand value, string path)
    {
        Term size = Do(
            Op.Sized,
            AmountOf(field, value, path),
            Int(text.Pad is null ? text.Least : 0),
            Int(text.Most),
            Text(path)
        );
        if (text.Pad is { } pad)
        {
            size = plan.Declare("size", Holds.Position, size);
            plan.RefuseToEncodeIf(
                Do(Op.EndsWithCharacter, value.Term, Raw(pad)),
                path,
                "ends in its padding character, which would be lost"
            );
        }

        Term place = Do(Op.Take, size);
        plan.Run(
            text.IsUtf8
                ? Do(Op.StoreUtf8, place, value.Term)
                : Do(text.Reversed ? Op.StoreReversedLatin1 : Op.StoreLatin1, place, value.Term, Text(path))
        );
        if (text.Pad is { } filler)
        {
            plan.Run(Op.Fill, Do(Op.Take, Minus(Int(text.Most), size)), Raw(filler));
        }

        if (field.Extent is Delimited { Delimiter: var end })
        {
            plan.RefuseToEncodeIf(Do(Op.HasCharacter, value.Term, Raw(end)), path, "has the character that ends it");
            plan.Run(Op.Put, Bytes([end]));
        }
    }
}
