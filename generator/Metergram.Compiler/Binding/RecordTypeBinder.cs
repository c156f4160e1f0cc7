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
        Scalar source,
        bool optional
    )
    {
        RecordWire wire = ReadWire(source);
        bool bigEndian = (wire.IsTail || section.Has("fields")) && section.BigEndian(false);
        FieldType type =
            wire.IsTail ? BindTail(binder, section, inline, bigEndian)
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
                MayBeInvalid = type is NumberType && !wire.IsTail,
                Secret = field.Secret || wire.IsSecret,
            }
        );
    }

    private static RecordWire ReadWire(Scalar source)
    {
        Seq<byte> bytes = Values.Bytes(source);
        if (bytes is [RecordHeader.ManufacturerData or RecordHeader.MoreRecordsFollow])
        {
            return new(bytes);
        }

        HeaderFault fault = RecordHeader.Parse([.. bytes], out RecordHeader header);
        int surplus = bytes.Count - header.Length;
        bool hasLvar = surplus == 1 && header.Coding == RecordHeader.VariableLength;
        string? problem = fault switch
        {
            HeaderFault.CutOff => "ends early: a byte with bit 7 set announces another, and a DIF needs its VIF",
            HeaderFault.SpecialDif =>
                "starts with a special DIF: write 'filler' for 2F, and 0F or 1F alone for the manufacturer tail",
            not HeaderFault.None => "has more than ten extensions",
            _ when surplus > 0 && !hasLvar =>
                $"ends after {header.Length} bytes: leave out the value, or set bit 7 where an extension follows",
            _ when (header.Vif.Traits & VifTraits.Invalid) != 0 =>
                "has a VIFE that says \"no valid value\": leave it out, as decoding gives null for it anyway",
            _ when hasLvar && bytes[^1] > RecordHeader.LongestText && LvarSize(bytes[^1]) == 0 =>
                "has an LVAR that cannot be written: for BCD use C1 to C9, for binary E1 to F6",
            _ => null,
        };
        if (problem is not null)
        {
            throw source.Error(Problem.InvalidWire, $"{Naming.Hex(bytes)} {problem}");
        }

        return hasLvar && bytes[^1] <= RecordHeader.LongestText
            ? new([.. bytes.Take(header.Length)], bytes[^1])
            : new(bytes);
    }

    private static int LvarSize(byte lvar) =>
        lvar is >= 0xD0 and <= 0xDF ? 0 : Math.Max(0, RecordHeader.VariableSize(lvar) - 1);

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
        int size = variable ? LvarSize(wire.Bytes[^1]) : header.Size;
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

        List<Unit> possible =
        [
            .. Unit.Known.Where(known => step.TryRatio(known.Measure.GetValueOrDefault(), out _, out _, out _)),
        ];
        string quantity = Naming.Kebab(vif.Quantity.ToString()).Replace('-', ' ');
        string choices =
            $"the VIF gives {quantity}, so choose from {string.Join(", ", possible.Select(known => known.Symbol))}";
        Scalar symbol = section.Required("unit", choices);
        Unit? unit = Unit.Find(symbol.Text) is { } found && possible.Contains(found) ? found : null;
        if (unit is null && (vif.Traits & VifTraits.OtherUnit) != 0)
        {
            // A VIFE such as "per day" adds to the unit without changing the number.
            Unit? start = possible.Find(known =>
                symbol.Text.StartsWith(known.Symbol + "/", StringComparison.Ordinal)
                || symbol.Text.StartsWith(known.Symbol + " ", StringComparison.Ordinal)
            );
            unit = start is null ? null : ScaleBinder.OwnUnit(symbol, start);
        }

        return
            unit is not null
            && step.TryRatio(unit.Measure.GetValueOrDefault(), out long multiplier, out long divisor, out int exponent)
            ? ScaleBinder.Checked(
                section,
                number with
                {
                    Value = new ExactMeaning(unit),
                    Converts = true,
                    Step = new(multiplier, divisor, exponent),
                }
            )
            : throw symbol.Error(Problem.WrongUnit, $"'{symbol.Text}' is not possible: {choices}");
    }
}
