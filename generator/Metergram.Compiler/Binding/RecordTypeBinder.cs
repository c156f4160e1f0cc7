using Metergram.Compiler.Analysis;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Works out a record's type, unit and step from its DIF and VIF.</summary>
internal static class RecordTypeBinder
{
    public static RecordForm Bind(
        Binder binder,
        Section section,
        string name,
        TypeName inline,
        RecordWire wire,
        Scalar source,
        bool optional
    )
    {
        bool bigEndian = (wire.IsTail || section.Has("fields")) && section.BigEndian(false);
        FieldType type =
            wire.IsTail ? BindTail(binder, section, inline, bigEndian)
            : section.Has("profile") ? ProfileBinder.Bind(binder, section, inline, wire, source)
            : wire.Opens(HeaderParts.Vif) ? BindCounter(wire, source)
            : wire.HasLengthByte ? BindVariable(binder, section, inline, wire, source, bigEndian)
            : BindFixed(binder, section, inline, wire, source, bigEndian);
        TypeBinder.CheckByteOrder(section, type);
        if (!wire.IsTail && type is BitsType { Model.BigEndian: true })
        {
            throw section
                .At("type")
                .Error(
                    Problem.WrongType,
                    "a record's integer travels low byte first, but this group is big-endian: put it under 'fields'"
                );
        }

        Field field = TypeBinder.Complete(section, name, type);
        return new(
            wire,
            field with
            {
                Optional = optional,
                BigEndian = wire.IsTail && TypeBinder.IsBigEndian(section, type, bigEndian),
                MayBeInvalid = (type is NumberType && !wire.IsTail) || wire.HasStatus,
                Secret = field.Secret || wire.IsSecret,
            }
        );
    }

    private static CounterType BindCounter(RecordWire wire, Scalar source) =>
        wire.Header.Size > 0
            ? new(wire.Header.Size)
            : throw source.Error(Problem.WrongType, "a counter needs a DIF that gives its size, such as 0C or 04");

    private static FieldType BindTail(Binder binder, Section section, TypeName inline, bool bigEndian)
    {
        FieldType type = TypeBinder.WholeBytes(
            section,
            TypeBinder.Bind(binder, section, inline, new BytesType(0, Limits.FrameBytes), bigEndian)
        );
        return TypeBinder.WithSize(section, ScaleBinder.Scaled(binder, section, type), Limits.FrameBytes);
    }

    private static FieldType BindVariable(
        Binder binder,
        Section section,
        TypeName inline,
        RecordWire wire,
        Scalar source,
        bool bigEndian
    )
    {
        bool isText = (wire.Header.Vif.Traits & VifTraits.Opaque) == 0 && !section.Has("contains");
        FieldType implied = isText ? new TextType(0, Limits.FrameBytes) : new BytesType(0, Limits.FrameBytes);
        FieldType type = TypeBinder.Bind(binder, section, inline, implied, bigEndian);
        type = TypeBinder.WithSize(
            section,
            type is TextType text ? text with { Reversed = true } : type,
            RecordHeader.LongestText
        );
        if (type is not (SizedType or GroupType or AddressType) || type.Size > RecordHeader.LongestText)
        {
            throw source.Error(
                Problem.WrongType,
                "a record of variable length holds up to 191 bytes of text, bytes or fields; for a number, add its LVAR, such as E4"
            );
        }

        (int least, int most) = RecordOrder.SizesOf(new("value", type));
        if (wire.NominalSize < least || wire.NominalSize > most)
        {
            throw source.Error(
                Problem.WrongType,
                $"the LVAR says {wire.NominalSize} bytes, which the field's size does not allow"
            );
        }

        return type;
    }

    private static FieldType BindFixed(
        Binder binder,
        Section section,
        TypeName inline,
        RecordWire wire,
        Scalar source,
        bool bigEndian
    )
    {
        RecordHeader header = wire.Header;
        bool variable = header.Coding == RecordHeader.VariableLength;
        int size = wire.ValueSize;
        Coding coding =
            header.IsBcd || (variable && wire.Bytes[^1] < 0xE0) ? Coding.Bcd
            : header.Coding == RecordHeader.Float ? Coding.Float
            : (header.Vif.Traits & VifTraits.Unsigned) != 0 ? Coding.Unsigned
            : Coding.Signed;
        if (IsBinary(coding) && section.Has("signed") && !section.Has("type"))
        {
            coding = section.Flag("signed") ? Coding.Signed : Coding.Unsigned;
        }

        char? date = header.Coding switch
        {
            2 => 'G',
            3 => 'J',
            4 => 'F',
            6 => 'I',
            _ => null,
        };
        FieldType implied = (header.Vif.Traits & (VifTraits.Opaque | VifTraits.TimePoint)) switch
        {
            VifTraits.TimePoint when date is { } kind => new DateType(kind),
            VifTraits.None when size is >= 1 and <= 8 => new NumberType(8 * size, coding, MeaningOf(coding, size)),
            _ => new BytesType(size, size),
        };
        if (section.Has("parts") && size is >= 1 and <= 8)
        {
            implied = NumberType.Integer(8 * size, coding == Coding.Bcd ? coding : Coding.Unsigned);
        }

        FieldType type = TypeBinder.Bind(binder, section, inline, implied, bigEndian) switch
        {
            BytesType => new BytesType(size, size),
            FlagType when size is >= 1 and <= 8 => new FlagType(8 * size),
            var other => TypeBinder.WholeBytes(section, other),
        };
        bool fits =
            type.Size == size
            && type switch
            {
                NumberType number => number.Coding == coding || (IsBinary(number.Coding) && IsBinary(coding)),
                DateType named => named.Kind == date,
                PartsType parts => !variable && (parts.IsBcd || IsBinary(coding)),
                RawType => !variable && IsBinary(coding),
                _ => true,
            };
        if (!fits)
        {
            string holds = coding switch
            {
                Coding.Bcd => $"{2 * size} BCD digits",
                Coding.Float => "a 32-bit float",
                _ => $"{8 * size} bits",
            };
            Node at = section.Has("type") ? section.At("type") : source;
            throw at.Error(
                Problem.WrongType,
                $"DIF {header.Dif:X2} holds {holds}, which the field's type does not fit"
            );
        }

        if (type is BytesType && !section.Has("type") && header.IsBcd && (header.Vif.Traits & VifTraits.TimePoint) != 0)
        {
            string advice =
                size == 6
                    ? "'type: date-bcd' reads it as second, minute, hour, day, month and year"
                    : "give its 'parts'";
            binder.Report(
                Problem.TimeAsBytes,
                source.Location,
                $"DIF {header.Dif:X2} holds a time in BCD, which is left as bytes: {advice}"
            );
        }

        return type is NumberType value
            ? InUnit(binder, section, value with { InRecord = !(variable && coding == Coding.Bcd) }, header.Vif)
            : type;
    }

    private static bool IsBinary(Coding coding) => coding is Coding.Signed or Coding.Unsigned;

    // Any width may come in place of the documented one, so an integer gets the widest type.
    private static Meaning MeaningOf(Coding coding, int size) =>
        coding switch
        {
            Coding.Float => Meaning.Exact,
            Coding.Unsigned when size == 8 => new WholeMeaning(64, Signed: false),
            _ => Meaning.Whole,
        };

    private static FieldType InUnit(Binder binder, Section section, NumberType number, Vif vif)
    {
        Measure step = vif.Measure;
        if (step.Unit == BaseUnit.None)
        {
            return ScaleBinder.Scaled(binder, section, number with { Step = new(step.Multiplier, 1, step.Exponent) });
        }

        Unit unit = RecordUnits.Bind(section, vif);
        Measure sent = RecordUnits.AsSent(unit, step);
        step.TryRatio(sent, out long multiplier, out long divisor, out int exponent);

        // For a meter whose VIF is off by a factor.
        Ratio scale = section.Scalar("scale") is { } factor ? ScaleBinder.RatioOf(factor) : Ratio.One;
        if (Math.Abs((double)multiplier * scale.Multiplier) > long.MaxValue / 2)
        {
            throw section.At("scale").Error(Problem.DoesNotFit, "this scale has too many digits for the VIF's unit");
        }

        return ScaleBinder.Checked(
            section,
            number with
            {
                Value = new ExactMeaning(unit),
                Converts = true,
                SentAs = sent == unit.Measure ? null : sent.Unit,
                Scale = scale,
                Step = new(multiplier * scale.Multiplier, divisor, exponent + scale.Exponent),
            }
        );
    }
}
