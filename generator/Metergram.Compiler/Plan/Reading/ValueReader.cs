using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Lowers the reading of one value whose place and size are known.</summary>
internal sealed class ValueReader(PlanBuilder plan, FormulaLowering formulas)
{
    public static Routine OfPart(Field field, BitPlace place, int width)
    {
        var plan = new PlanBuilder(Op.QuietCalculator);
        Local bits = plan.Parameter("bits", Holds.Raw);
        var reader = new ValueReader(plan, new(plan, name => throw new UnknownHereException(name)));
        plan.Add(new ReturnStep(reader.FromRaw(field, PartOf(bits, place, width)).Term));
        return plan.Finish();
    }

    /// <summary>A value that needs no step of its own.</summary>
    public static Operand Plain(RawType type, Term raw) =>
        type switch
        {
            NumberType number => NumberScale.OfCount(number, Count(number, raw)),
            FlagType => new(Do(Op.NotEqual, raw, Raw(0)), type.Meaning, false),
            EnumType => new(Do(Op.LabelOf, raw).Giving(type.Meaning), type.Meaning, false),
            BitsType => new(Do(Op.BitsOf, raw).Giving(type.Meaning), type.Meaning, false),
            ManufacturerType => new(Do(Op.ManufacturerOf, raw), type.Meaning, false),
            _ => throw Unhandled.Kind(type),
        };

    public Operand FromRaw(Field field, Term raw)
    {
        if (field.Absent.Count > 0 || field.Type is PartsType)
        {
            raw = plan.Keep("raw", Holds.Raw, raw);
        }

        Operand value = field.Type switch
        {
            ConvertedType converted => Convert(field, converted, Plain(converted.Wire, raw)),
            PartsType parts => TimeParts.Read(plan, parts, raw),
            _ => Plain((RawType)field.Type, raw),
        };
        return Unless(Any(field.Absent.Select(absent => IsWithin(raw, absent))), value);
    }

    public static Operand Unless(Term isAbsent, Operand value) =>
        isAbsent == False
            ? value
            : new(Choose(isAbsent, new EmptyTerm(Holds.Value(value.Meaning, true)), value.Term), value.Meaning, true);

    /// <summary>The same, with one more name for expressions.</summary>
    public ValueReader With(string name, Operand value) => new(plan, formulas.With(name, value));

    public Operand Convert(Field field, ConvertedType type, Operand sent) =>
        formulas.With(ConvertedType.Raw, plan.Keep("sent", sent)).Result(type.Read.Formula, type.Meaning, field.Name);

    /// <summary>The value, once its range is checked.</summary>
    public Operand InRange(Field field, Term at, Operand value)
    {
        if (field.Range.Count == 0)
        {
            return value;
        }

        value = plan.Keep(field.Name, value);
        plan.RefuseIf(NumberScale.IsOutside(field, value), Op.OutOfRange, Text(field.Name), at, Text(field.RangeText));
        return value;
    }

    /// <param name="field">The field.</param>
    /// <param name="place">Where it starts. The cursor stays where it is.</param>
    /// <param name="amount">The items of a list or the bytes of any other value, where its type does not say.</param>
    public Operand Read(Field field, Cursor place, Term? amount = null) =>
        UnlessMeaningless(field, () => ReadThere(field, place, amount));

    /// <summary>Null while the field's <c>absent</c> condition holds. Its bytes are then not looked at.</summary>
    public Operand UnlessMeaningless(Field field, Func<Operand> read)
    {
        if (field.AbsentWhen is not { } condition)
        {
            return read();
        }

        Local value = plan.Declare(field.Name, Holds.ValueOf(field));
        plan.If(Not(formulas.Holds(condition.Formula)), () => plan.Assign(value, read().Term));
        return Operand.Of(value);
    }

    private Operand ReadThere(Field field, Cursor place, Term? amount)
    {
        Term size = amount ?? Int(field.Type.Size.GetValueOrDefault());
        Operand value = field.Type switch
        {
            RawType raw => FromRaw(field, place.Load(raw.Bits, field.BigEndian)),
            DateType date => ReadDate(field, date, place),
            AddressType address => Known(
                Do(address.ManufacturerFirst ? Op.RadioAddress : Op.Address, place.Slice(size))
            ),
            TextType text => Known(TextOf(text, place.Slice(size))),
            BytesType => Known(Do(Op.BytesOf, place.Slice(size))),
            GroupType { Size: not null } group when amount is null => ReadGroup(field, group, place.Source, place.Here),
            GroupType group => FillWithGroup(field, group, place, size),
            SeriesType series => ReadItems(field, series, place, Int(series.Model.Count)),
            ListType list => ReadItems(field, list, place, size),
            CustomType => ReadCustom(field, place, size),
            _ => throw Unhandled.Kind(field.Type),
        };
        return InRange(field, place.Byte, value);

        Operand Known(Term term) => new(term, field.Meaning, false);
    }

    public Operand ReadGroup(Field field, GroupType group, Term bytes, Term at)
    {
        var result = new Local(field.Name, Holds.Value(field.Meaning));
        Seq<Term> arguments = plan.ArgumentsFor(group.Model.Layout!, formulas.ValueOf, reads: true);
        plan.Add(new ReadGroupStep(result, group.Model, bytes, at, arguments));
        return Operand.Of(result);
    }

    private static Operand ReadDate(Field field, DateType date, Cursor place)
    {
        int size = date.Size.GetValueOrDefault();
        Term isAbsent = Any(field.Absent.Select(absent => IsWithin(place.Load(8 * size, bigEndian: false), absent)));
        return Unless(isAbsent, new(Do(OpOf(date), place.Slice(Int(size))), field.Meaning, true));
    }

    private static Op OpOf(DateType date) =>
        date.Kind switch
        {
            'F' => Op.DateF,
            'G' => Op.DateG,
            'I' => Op.DateI,
            _ => Op.TimeJ,
        };

    private static Call TextOf(TextType text, Term bytes)
    {
        Op decode =
            text.IsUtf8 ? Op.Utf8
            : text.Reversed ? Op.ReversedLatin1
            : Op.Latin1;
        return Do(decode, text.Pad is { } pad ? Do(Op.TrimEnd, bytes, Raw(pad)) : bytes);
    }

    private static Operand Count(NumberType number, Term raw)
    {
        Term bits = Int(number.Bits);
        Operand count = number.Coding switch
        {
            Coding.Unsigned => new(
                Do(Op.Unsigned, raw).Giving(number.IsExact ? new WholeMeaning(64, false) : number.Meaning),
                Meaning.Whole,
                false
            ),
            Coding.Signed when number.InRecord => new(Do(Op.SignedOrNull, raw, bits), Meaning.Whole, true),
            Coding.Signed => new(Do(Op.Signed, raw, bits), Meaning.Whole, false),
            Coding.SignMagnitude => new(Do(Op.SignMagnitude, raw, bits), Meaning.Whole, false),
            Coding.Bcd when number.InRecord => new(Do(Op.SignedBcd, raw, Int(number.Bits / 4)), Meaning.Whole, true),
            Coding.Bcd => new(Do(Op.Bcd, raw), Meaning.Whole, true),
            Coding.Float => new(Do(Op.Float, raw, bits), Meaning.Exact, true),
            _ => throw Unhandled.Kind(number.Coding),
        };
        if (number.IsExact)
        {
            return count;
        }

        bool isNarrower = number.Coding != Coding.Unsigned && number.Meaning != Meaning.Whole;
        Term whole = isNarrower
            ? Do(Op.Convert, count.Term).Giving(number.Meaning).With("mayBeNull", True, count.MayBeNull)
            : count.Term;
        return new(whole, number.Meaning, count.MayBeNull);
    }

    private Operand FillWithGroup(Field field, GroupType group, Cursor place, Term size)
    {
        Local end = plan.Declare("end", Holds.Position, Plus(place.Here, size));
        if (group.Size is { } fixedSize)
        {
            Term expected = Plus(place.Here, fixedSize);
            plan.RefuseIf(Do(Op.NotEqual, expected, end), Op.WrongLength, expected, end);
            return ReadGroup(field, group, place.Source, place.Here);
        }

        Local at = plan.Declare("inside", Holds.Position, place.Here);
        Operand value = ReadGroup(field, group, place.UpTo(end), at);
        plan.RefuseIf(Do(Op.NotEqual, at, end), Op.WrongLength, at, end);
        return value;
    }

    private Operand ReadItems(Field field, RepeatedType list, Cursor place, Term count)
    {
        long step = Analysis.Sizes.Of(list.Item).Least / place.BitsInStep;
        Local items = plan.Declare(
            $"{field.Name}Items",
            new(Storage.Items, list.Meaning),
            Do(Op.NewItems, count).Giving(list.Meaning)
        );
        plan.For(count, index =>
        {
            Term? size = list.Item.Extent is Given ? Int(step) : null;
            Operand item = Read(list.Item, place.At(Plus(place.Here, Times(step, index))), size);
            plan.Run(Op.SetItem, items, index, item.Term);
        });
        return new(Do(Op.ListOf, items).Giving(list.Meaning), list.Meaning, false);
    }

    private Operand ReadCustom(Field field, Cursor place, Term size)
    {
        var result = new Local(field.Name, Holds.Value(field.Meaning, field.MayBeInvalid));
        Call refusal = Do(Op.Malformed, Text(field.Name), place.Here, Text("is not what its method can decode"));
        Term received = formulas.ValueOf(Surroundings.Received).Term;
        Seq<Term> arguments = [place.Slice(size), received, .. formulas.ArgumentsOf((CustomType)field.Type)];
        plan.Add(new CustomReadStep(result, field, arguments, refusal));
        return Operand.Of(result);
    }
}
