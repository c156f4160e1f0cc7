using Metergram.Compiler.Model;
using static Metergram.Compiler.Emit.CSharp;

namespace Metergram.Compiler.Emit;

/// <summary>Expressions between a field's value and the integer that it is on the wire.</summary>
internal static class RawCode
{
    public static string Load(string body, string offset, int size, bool bigEndian) =>
        size == 1
            ? $"{body}[{offset}]"
            : $"WireInteger.Read{(bigEndian ? "BigEndian" : "")}({body}.Slice({offset}, {size}))";

    public static string Store(string span, string raw, bool bigEndian) =>
        $"WireInteger.Write{(bigEndian ? "BigEndian" : "")}({span}, {raw});";

    /// <summary>Some bits of an integer.</summary>
    public static string Part(string raw, BitPart part) =>
        $"({(part.Low == 0 ? raw : $"({raw} >> {part.Low})")} & {Hex(part.Mask)}UL)";

    public static string Shifted(string raw, BitPart part) => part.Low == 0 ? $"({raw})" : $"(({raw}) << {part.Low})";

    /// <summary>The field's value, from an expression that is safe to evaluate twice.</summary>
    public static string FromRaw(this CodeWriter code, Field field, string raw)
    {
        string value = field.Type switch
        {
            NumberType number => Number(number, raw, field.Nullable),
            FlagType => $"{raw} != 0",
            EnumType => $"({code.TypeOf(field.Type)}){raw}",
            BitsType bits => $"new {code.TypeOf(bits)} {{ Bits = ({RawType.UnsignedClr(bits.Bits)}){raw} }}",
            _ => $"new Manufacturer((ushort){raw})",
        };
        return field.Absent is { } absent ? $"{raw} == {Hex(absent)} ? null : {value}" : value;
    }

    /// <summary>The raw <c>ulong</c> of a value, refusing one that does not fit. Null is the wire's "no value", if it has one.</summary>
    public static string ToRaw(this CodeWriter code, Field field, string value, string path, bool mayBeNull)
    {
        if (mayBeNull)
        {
            string local = code.Local(field.Name);
            string otherwise = NoValue(field) is { } marker ? $"{Hex(marker)}UL" : Needed(path);
            return $"{value} is {{ }} {local} ? {code.ToRaw(field, local, path, mayBeNull: false)} : {otherwise}";
        }

        var type = (RawType)field.Type;
        string name = Text(path);
        string raw = type switch
        {
            NumberType number => Raw(number, value, name),
            FlagType => $"({value} ? 1UL : 0UL)",
            EnumType => $"WireInteger.Fit((ulong){value}, {type.Bits}, {name})",
            BitsType => $"WireInteger.Fit({value}.Bits, {type.Bits}, {name})",
            _ => $"(ulong){value}.Code",
        };
        if (type is NumberType { InRecord: true, Coding: Coding.Signed })
        {
            raw = $"WireInteger.NotAbsent({raw}, {Hex(1UL << (type.Bits - 1))}, {name})";
        }

        return field.Absent is { } absent ? $"WireInteger.NotAbsent({raw}, {Hex(absent)}, {name})" : raw;
    }

    public static string Needed(string path) => $"throw new EncodeException({Text(path)}, \"is needed\")";

    /// <summary>The condition under which a value lies outside its field's range. It never holds for null.</summary>
    public static string Outside(Field field, string value) =>
        string.Join(
            " && ",
            field.Range.Select(interval =>
                interval switch
                {
                    ({ } least, { } most) => $"({value} < {Decimal(least)} || {value} > {Decimal(most)})",
                    ({ } least, null) => $"{value} < {Decimal(least)}",
                    _ => $"{value} > {Decimal(interval.Most.GetValueOrDefault())}",
                }
            )
        );

    /// <summary>A number from a record or SML matcher, which knows the wire's own unit and scale.</summary>
    public static string Matched(string matcher, NumberType number, string? unsigned)
    {
        if (!number.IsDecimal)
        {
            return $"{matcher}.Integer<{number.Clr}>({unsigned})";
        }

        Records.Measure unit = number.Converts ? number.Unit?.Measure ?? new(default) : new(default);
        string scale = Named(
            ("exponent", Int(unit.Exponent), unit.Exponent != 0),
            ("multiplier", Int(unit.Multiplier), unit.Multiplier != 1)
        );
        string value =
            $"{matcher}.Number({Arguments($"BaseUnit.{unit.Unit}", scale, unsigned is null or "unsigned: false" ? null : unsigned)})";
        return WithOffset(
            number.Scale == Ratio.One ? value : $"WireScale.Scale({value}, {Steps(number.Scale)})",
            number
        );
    }

    private static ulong? NoValue(Field field) =>
        field.Absent
        ?? field.Type switch
        {
            NumberType { Coding: Coding.Float, Bits: var bits } => bits == 32 ? 0x7FC00000 : 0x7FF8000000000000UL,
            NumberType { Coding: Coding.Bcd } number when field.MayBeInvalid => number.AllOnes,
            NumberType { Coding: Coding.Signed, InRecord: true, Bits: var bits } => 1UL << (bits - 1),
            _ => null,
        };

    private static string Steps(Ratio ratio) => $"{Int(ratio.Multiplier)}, {Int(ratio.Divisor)}, {Int(ratio.Exponent)}";

    private static string WithOffset(string value, NumberType number) =>
        number.Offset == 0 ? value : $"{value} {(number.Offset < 0 ? '-' : '+')} {Decimal(Math.Abs(number.Offset))}";

    private static string Number(NumberType number, string raw, bool nullable)
    {
        string count = (number.Coding, number.InRecord) switch
        {
            (Coding.Signed, var inRecord) => $"WireInteger.Signed{(inRecord ? "OrNull" : "")}({raw}, {number.Bits})",
            (Coding.Bcd, true) => $"Bcd.ReadSigned({raw}, {number.Bits / 4})",
            (Coding.Bcd, false) => $"Bcd.Read({raw})",
            (Coding.Float, _) => $"WireFloat.Read({raw}, {number.Bits})",
            _ => raw,
        };
        if (!number.IsDecimal)
        {
            string cast = number is { InRecord: true, Coding: Coding.Signed } ? $"({number.Clr}?)" : $"({number.Clr})";
            return number.Coding != Coding.Unsigned && number.Clr == "long" ? count : cast + count;
        }

        return WithOffset(
            number.Step.IsDecimalShift && number.Coding != Coding.Float
                ? $"WireScale.ToDecimal({count}, {Int(number.Step.Exponent)})"
                : $"WireScale.Scale({count}, {Steps(number.Step)}){(nullable ? "" : ".GetValueOrDefault()")}",
            number
        );
    }

    private static string Raw(NumberType number, string value, string name)
    {
        value = number.Offset == 0 ? value : $"WireScale.Subtract({value}, {Decimal(number.Offset)}, {name})";
        string step = number.Step.IsDecimalShift ? Int(number.Step.Exponent) : Steps(number.Step);
        string count = number switch
        {
            { IsDecimal: true, Coding: Coding.Unsigned } => $"WireScale.ToUnsigned({value}, {step}, {name})",
            { IsDecimal: true } => $"WireScale.ToSigned({value}, {step}, {name})",
            { Coding: Coding.Unsigned, Clr: "long" } => $"unchecked((ulong){value})",
            _ => value,
        };
        return number.Coding switch
        {
            Coding.Unsigned => $"WireInteger.Fit({count}, {number.Bits}, {name})",
            Coding.Signed => $"WireInteger.FitSigned({count}, {number.Bits}, {name})",
            Coding.Bcd => $"Bcd.Fit{(number.InRecord ? "Signed" : "")}({count}, {number.Bits / 4}, {name})",
            _ => $"WireFloat.Fit({value}, {number.Bits}, {Steps(number.Step)}, {name})",
        };
    }
}
