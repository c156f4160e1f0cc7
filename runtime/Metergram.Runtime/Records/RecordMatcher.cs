using System.ComponentModel;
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

    // Faults are made out of line: each one that is inlined is more stack for every frame to clear.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly bool GiveFault(out DecodeError fault)
    {
        fault = reader.Failed ? reader.Error : error;
        return false;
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
}
