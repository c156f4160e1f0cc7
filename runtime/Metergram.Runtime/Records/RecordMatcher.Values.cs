using System.Numerics;
using System.Runtime.CompilerServices;
using Metergram.Records;

namespace Metergram.Wire;

// The current record's value, as the type of the field that took it.
public ref partial struct RecordMatcher
{
    /// <summary>Whether the value is a field's "no value", which is <paramref name="raw"/> in its documented <paramref name="size"/>.</summary>
    public readonly bool IsAbsent(ulong raw, int size) => !record.IsText && Sentinel.Matches(record.Value, raw, size);

    /// <summary>Whether the value is among those from <paramref name="first"/> to <paramref name="last"/> that mean "no value".</summary>
    public readonly bool IsAbsent(ulong first, ulong last, int size)
    {
        if (record.IsText || record.Value.Length is 0 or > sizeof(ulong))
        {
            return false;
        }

        ulong sent = WireInteger.Read(record.Value);
        return WireInteger.Within(sent, first, last) || IsAbsent(first, size) || IsAbsent(last, size);
    }

    /// <summary>The number in a field's unit. The VIF's own unit and scale say how to get there.</summary>
    // A copy for each field would use up the JIT's budget for inlining, and leave the walk itself with calls.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public decimal? Number(BaseUnit unit, int exponent = 0, int multiplier = 1, bool unsigned = false)
    {
        ref readonly Vif vif = ref record.Parsed.Vif;
        int shift = vif.Measure.Exponent - exponent;
        bool onlyShifts = vif.Measure.Unit == unit && vif.Measure.Multiplier == multiplier;
        return onlyShifts && record.IsIntegerAt(shift) && !record.Has(VifTraits.Invalid)
            ? record.ScaleInteger(unsigned, shift)
            : ConvertedNumber(unit, exponent, multiplier, unsigned);
    }

    /// <summary>The number, which has no unit, as an integer of the field's type.</summary>
    public T? Integer<T>(bool unsigned)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> => Whole<T>(Number(BaseUnit.None, unsigned: unsigned));

    /// <summary>A number from the current record as an integer of the field's type.</summary>
    public T? Whole<T>(decimal? number)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> =>
        number is { } value ? WireScale.Whole<T>(value) ?? TooLarge<T>() : null;

    /// <summary>Whether the meter marks the value as good. If not, that is a fault unless the field can be null.</summary>
    public bool IsValid(bool optional = false)
    {
        bool valid = !record.Has(VifTraits.Invalid);
        if (!valid && !optional)
        {
            NotValid();
        }

        return valid;
    }

    /// <summary>Whether the value has the coding and the scale of this header, without which its parts would mean something else.</summary>
    public bool IsCodedAs(scoped ReadOnlySpan<byte> header) =>
        (
            RecordHeader.Parse(header, out RecordHeader documented) == HeaderFault.None
            && documented.Coding == record.Parsed.Coding
            && documented.Vif.Measure == record.Parsed.Vif.Measure
        ) || WrongCoding<bool>("the definition has it").HasValue;

    /// <summary>The value's bits, for an enum or a set of flags. It may come in any width, as long as the bits fit the field.</summary>
    public ulong Bits(int width)
    {
        if (
            record.IsVariable
            || record.Parsed.IsBcd
            || record.Parsed.Coding == RecordHeader.Float
            || record.Value.Length is 0 or > 8
        )
        {
            return WrongCoding<ulong>("bits").GetValueOrDefault();
        }

        ulong raw = WireInteger.Read(record.Value);
        return width == 64 || raw >> width == 0 ? raw : TooLarge<ulong>().GetValueOrDefault();
    }

    public DateOnly? Date() =>
        record.Parsed.Coding == 2 && !record.Has(VifTraits.Invalid) ? WireDate.ReadG(record.Data)
        : HasNoValue ? null
        : WrongCoding<DateOnly>("a date");

    public DateTime? DateAndTime() =>
        record.Parsed.Coding switch
        {
            _ when record.Has(VifTraits.Invalid) => null,
            4 => WireDate.ReadF(record.Data),
            6 => WireDate.ReadI(record.Data),
            _ => HasNoValue ? null : WrongCoding<DateTime>("a date and time"),
        };

    public TimeOnly? Time() =>
        HasNoValue ? null
        : record.Parsed.Coding == 3 ? WireDate.ReadJ(record.Data)
        : WrongCoding<TimeOnly>("a time");

    /// <summary>Whether the value is text of a length that the field allows.</summary>
    public bool IsText(int least, int most) =>
        record.IsText ? HasSize(least, most) : WrongCoding<bool>("text").HasValue;

    /// <summary>Whether the value has a size that the field allows.</summary>
    public bool HasSize(int least, int most)
    {
        int size = record.Value.Length;
        if (size < least || size > most)
        {
            WrongSize(size < least ? least : most);
        }

        return size >= least && size <= most;
    }

    /// <summary>Whether the manufacturer tail has this size. It has no length of its own, so cipher blocks may have padded it.</summary>
    public bool HasTailSize(scoped in Envelope envelope, int size)
    {
        int sent = record.Value.Length;
        warnings |= envelope.MayBePadding(sent) ? DecodeWarnings.TailMayBePadding : DecodeWarnings.None;
        return sent == size || (sent > size && envelope.EndsAt(ValueOffset + size)) || HasSize(size, size);
    }

    private readonly bool HasNoValue => record.Value.IsEmpty || record.Has(VifTraits.Invalid);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private decimal? ConvertedNumber(BaseUnit unit, int exponent, int multiplier, bool unsigned)
    {
        Measure step = record.Parsed.Vif.Measure;
        long times = 1,
            over = 1;
        int shift = step.Exponent - exponent;
        if (
            (step.Unit != unit || step.Multiplier != multiplier)
            && !step.TryRatio(new(unit, (sbyte)exponent, multiplier), out times, out over, out shift)
        )
        {
            return Fail<decimal>(Faults.UnitDoesNotConvert(field, record.Offset, step.Symbol));
        }

        if (record.IsVariable && (record.IsText || record.Value.Length > (record.Data[0] < 0xE0 ? 9 : 8)))
        {
            return WrongCoding<decimal>("a number");
        }

        bool overflow = false;
        decimal? value = record.Has(VifTraits.Invalid)
            ? null
            : record.Scale(unsigned, times, over, shift, out overflow);
        return overflow ? TooLarge<decimal>() : value;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WrongSize(int expected)
    {
        const string Template = "{subject} (byte {offset}): expected {expected} bytes, found {found}";
        Reject(new(DecodeErrorCode.Mismatch, Offset, Template, field, expected, record.Value.Length));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void NotValid()
    {
        const string Template = "the meter marks {subject} (byte {offset}) as not valid";
        Reject(new(DecodeErrorCode.MissingRecord, Offset, Template, field));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T? WrongCoding<T>(string kind)
        where T : struct => Fail<T>(Faults.WrongCoding(field, record.Offset, kind));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T? TooLarge<T>()
        where T : struct => Fail<T>(Faults.TooLargeForField(field, record.Offset));

    private T? Fail<T>(in DecodeError reason)
        where T : struct
    {
        // A record that only stands in has no value, whatever its unit and coding.
        if (!standsIn)
        {
            Reject(reason);
        }

        return null;
    }
}
