using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using Metergram.Records;

namespace Metergram.Wire;

/// <summary>
/// What generated code matches records by meaning with, when a frame lacks the documented layout. The first fault ends the
/// walk and is kept for <see cref="Finish"/>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref partial struct RecordMatcher
{
    private const int NoSlot = -1;

    private readonly ReadOnlySpan<byte> body;
    private readonly ByteNotes? notes;
    private readonly int encryptedLength;
    private readonly int start;
    private RecordReader reader;
    private DataRecord record;
    private SlotSet taken;
    private DecodeError error;
    private string field = "";

    // Sixteen bits would do, but some processors stall on such counters, and the walk then takes twice as long.
    private int count;
    private int used;
    private int passed;
    private int missing;
    private bool hasTakenTail;
    private bool isRepeat;

    // The last record that a field took, counting from 1, and the slot that it filled.
    private int lastTaken;
    private int lastSlot;

    // Records in the error state: how many there are, where the first starts, and a bit for each that no field took.
    private int failures;
    private int firstFailure;
    private ulong spareFailures;

    // Whether the walk has ended, and those spare records are offered to the fields that are still empty.
    private bool standsIn;
    private DecodeWarnings warnings;

    /// <param name="envelope">The open frame.</param>
    /// <param name="encrypted">Whether the telegram has an encrypted form, so that a key makes plain records suspect.</param>
    public RecordMatcher(scoped in Envelope envelope, bool encrypted)
        : this(envelope, encrypted, 0) { }

    /// <summary>From an envelope's parts. C# builds a struct in place only if no argument is a reference, and else copies it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RecordMatcher(ReadOnlySpan<byte> body, ByteNotes? notes, int trustedLength)
    {
        this.body = body;
        this.notes = notes;
        encryptedLength = trustedLength;
        reader = new(body) { ForDefinition = true };
    }

    /// <summary>For records that follow <paramref name="start"/> bytes of fields.</summary>
    public RecordMatcher(scoped in Envelope envelope, bool encrypted, int start)
        : this(envelope.Body, envelope.Notes, envelope.TrustedLength(encrypted))
    {
        this.start = start;
        reader = reader with { Start = start };
    }

    public readonly VifQuantity Quantity => record.Quantity;

    public readonly long Storage => record.Storage;

    /// <summary>Where the current record starts.</summary>
    public readonly int Offset => record.Offset;

    /// <summary>Where its value starts.</summary>
    public readonly int ValueOffset => record.Offset + record.Parsed.Length + (record.IsVariable ? 1 : 0);

    public readonly ReadOnlySpan<byte> Header => record.Header;

    public readonly ReadOnlySpan<byte> Value => record.Value;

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

    /// <summary>Which item of a series the record is, once <see cref="InSeries"/> has held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int IndexInSeries(long first, int step) => (int)((record.Storage - first) / step);

    /// <summary>Goes to the next record. After the last, those in the error state come again, to make fields null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Next()
    {
        if (record.Function == RecordFunction.Error)
        {
            return NextAfterFailure();
        }

        return Advance() || (spareFailures != 0 && FirstStandIn());
    }

    /// <summary>Whether the current record has this meaning, besides its quantity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Is(
        long storage = 0,
        int tariff = 0,
        int subunit = 0,
        RecordFunction function = default,
        ulong vifes = 0
    ) =>
        record.Storage == storage
        && record.Tariff == tariff
        && record.Subunit == subunit
        && (record.Function == function || standsIn)
        && record.Parsed.Qualifiers == vifes;

    /// <summary>Whether the text of the record's plain-text VIF is this one, in wire order.</summary>
    public readonly bool HasText(scoped ReadOnlySpan<byte> text) => record.PlainText.SequenceEqual(text);

    /// <summary>Which item of a series over storage numbers the record belongs to, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool InSeries(long first, int step, int length, out int index)
    {
        (long steps, long rest) = Math.DivRem(record.Storage - first, step);
        index = (int)steps;
        return rest == 0 && (ulong)steps < (ulong)length;
    }

    /// <summary>Gives the record to a field, unless an earlier record has filled it.</summary>
    /// <param name="slot">The field's number.</param>
    /// <param name="name">Its path, with <c>[]</c> in the place of an index.</param>
    /// <param name="index">Which item of its series it is.</param>
    /// <param name="plain">Whether the definition has the record after the encrypted blocks.</param>
    /// <param name="secret">Whether its value is to be masked.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Take(int slot, string name, int index = 0, bool plain = false, bool secret = false)
    {
        // A later occurrence of the field may still take it.
        if (taken.Has(slot))
        {
            isRepeat = true;
            return false;
        }

        isRepeat = false;
        taken.Add(slot);
        Give(slot, name, index, plain, secret);
        return true;
    }

    /// <summary>Once the records have ended: makes the manufacturer tail the current record, if there is one.</summary>
    public bool TakeTail(int slot, string name, bool plain = false, bool secret = false) =>
        ReachTail() && Take(slot, name, 0, plain, secret);

    /// <summary>
    /// Sets aside all records but the last ones, which must be some of <paramref name="anchors"/> in their order, and returns
    /// those set aside.
    /// </summary>
    public ReadOnlySpan<byte> PassThrough(int slot, scoped ReadOnlySpan<byte> anchors)
    {
        var ahead = reader;
        int end = start;
        while (!AreAnchors(ahead, anchors) && ahead.Read(out _))
        {
            end = ahead.Position;
            reader = ahead;
            passed++;
        }

        // A meter may send nothing but its manufacturer's data.
        while (ahead.Read(out _)) { }

        if (passed > 0 || !ahead.ManufacturerData.IsEmpty)
        {
            taken.Add(slot);
        }

        return body[start..end];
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

    /// <summary>Notes a fault unless each of the slots was filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Require(int slot, string name, string wire, int length = 1)
    {
        for (int i = 0; i < length; i++)
        {
            if (!taken.Has(slot + i))
            {
                Missing(name, wire, length > 1 ? i : -1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Finish(out BodyFit fit, out DecodeError fault)
    {
        int skippedTails = hasTakenTail || reader.ManufacturerData.IsEmpty ? 0 : 1;
        fit = new((short)(count - used + skippedTails), (short)passed, ByMeaning: true) { Missing = (short)missing };
        fault = default;
        return (!reader.Failed && error.Code == DecodeErrorCode.None) || GiveFault(out fault);
    }

    /// <summary>The frame's header, with the doubts that its records gave rise to.</summary>
    public readonly TelegramHeader WithWarnings(TelegramHeader header)
    {
        // A byte that is stored just before the whole header is copied stalls the processor.
        if (warnings != DecodeWarnings.None)
        {
            header.WarningsField |= warnings;
        }

        return header;
    }

    private readonly bool HasNoValue => record.Value.IsEmpty || record.Has(VifTraits.Invalid);

    private static bool AreAnchors(RecordReader rest, scoped ReadOnlySpan<byte> anchors)
    {
        while (rest.Read(out DataRecord candidate))
        {
            bool found = false;
            while (
                !found && !anchors.IsEmpty && RecordHeader.Parse(anchors, out RecordHeader anchor) == HeaderFault.None
            )
            {
                found = anchors[..anchor.Length].SequenceEqual(candidate.Header);
                anchors = anchors[anchor.Length..];
            }

            if (!found)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Advance()
    {
        if (isRepeat)
        {
            warnings |= DecodeWarnings.RepeatedRecord;
        }

        if (error.Code != DecodeErrorCode.None || !reader.Read(out record))
        {
            return false;
        }

        count++;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Give(int slot, string name, int index, bool plain, bool secret)
    {
        used++;
        field = name;
        lastTaken = count;
        lastSlot = slot;
        if (notes is not null || (!plain && record.Offset + record.Bytes.Length > encryptedLength))
        {
            Examine(index, plain, secret);
        }
    }

    private bool ReachTail()
    {
        if (error.Code != DecodeErrorCode.None || !reader.HasManufacturerData)
        {
            return false;
        }

        record.Parsed = default;
        record.Parsed.Length = 1;
        record.Bytes = body[reader.Position..];
        record.Offset = reader.Position;
        hasTakenTail = true;
        count++;
        return true;
    }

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

    // Faults are made out of line: each one that is inlined is more stack for every frame to clear.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly bool GiveFault(out DecodeError fault)
    {
        fault = reader.Failed ? reader.Error : error;
        return false;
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

    private void Reject(in DecodeError reason) => error = error.Code == DecodeErrorCode.None ? reason : error;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Examine(int index, bool plain, bool secret)
    {
        notes?.Field(record.Offset, record.Bytes.Length, field, index, secret ? record.Header.Length : null);
        CheckProtection(plain);
    }

    private void CheckProtection(bool plain)
    {
        if (!plain && record.Offset + record.Bytes.Length > encryptedLength)
        {
            const string Template =
                "a key was given, but {subject} (byte {offset}) lies outside the encrypted blocks, so anyone could have sent it";
            Reject(new(DecodeErrorCode.NotEncrypted, record.Offset, Template, field));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Missing(string name, string wire, int index)
    {
        // After any other fault the walk has ended early, so nothing is known of the later records.
        missing += error.Code is DecodeErrorCode.None or DecodeErrorCode.MissingRecord ? 1 : 0;
        Reject(
            index < 0
                ? Faults.NoRecord(name, reader.Position, wire)
                : Faults.NoRecordOfSeries(name, index, reader.Position, wire)
        );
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
