using System.ComponentModel;
using System.Numerics;
using Metergram.Records;
using Metergram.Sml;
using static Metergram.DecodeErrorCode;

namespace Metergram.Wire;

/// <summary>
/// What generated code reads SML with: a list's entries by their OBIS codes, or one message element by element. The first
/// fault is kept for <see cref="Finish"/>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct SmlMatcher
{
    private readonly ByteNotes? notes;
    private readonly uint tag;
    private SmlEntryReader entries;
    private SmlMessages messages;
    private SmlEntry entry;
    private SlotSet taken;
    private DecodeError error;
    private string name = "";
    private short skipped;

    /// <summary>Starts on the entries of the frame's lists.</summary>
    public SmlMatcher(scoped in Envelope envelope)
    {
        notes = envelope.Notes;
        entries = new(envelope);
    }

    /// <summary>Starts on the body of the frame's first message with this tag.</summary>
    public SmlMatcher(scoped in Envelope envelope, uint tag)
    {
        notes = envelope.Notes;
        this.tag = tag;
        messages = new(envelope.Body, (SmlFormat)envelope.Header.Frame!);
        bool found;
        while ((found = messages.Enter()) && messages.Tag != tag)
        {
            messages.Pass();
        }

        if (!found)
        {
            messages.Reader.Fail(NoMessage(tag));
        }
    }

    public readonly ulong Obis => entry.Obis.Code;

    /// <summary>Where the current entry or element starts.</summary>
    public readonly int Offset => entry.Offset;

    public readonly ByteString ServerId => new(tag == 0 ? entries.ServerId : messages.ServerId);

    public readonly ByteString FileId => new(tag == 0 ? entries.FileId : messages.FileId);

    public readonly ByteString ClientId => new(messages.ClientId);

    public readonly uint? SecondsIndex => entries.SecondsIndex;

    public bool Next()
    {
        bool read = error.Code == None && entries.Read(out entry);
        skipped += (short)(read ? 1 : 0);
        return read;
    }

    /// <summary>Gives the entry to a field, unless an earlier entry has filled it.</summary>
    public bool Take(int slot, string field, bool secret = false)
    {
        if (!taken.Add(slot))
        {
            return false;
        }

        skipped--;
        Name(field, secret);
        return true;
    }

    public void Require(int slot, string field, string obis)
    {
        if (!taken.Has(slot) && entries.HasList)
        {
            Reject(Faults.NoEntry(field, obis));
        }
    }

    public void List(int count) => messages.Reader.List(count, "the element", Mismatch);

    public void Skip() => messages.Reader.Skip();

    /// <summary>Makes the next element the current value.</summary>
    public void Element(string field, bool secret = false)
    {
        ReadElement();
        Name(field, secret);
    }

    public void ReadServerId()
    {
        Element("serverId");
        messages.ServerId = entry.Value.Bytes.IsEmpty ? messages.ServerId : entry.Value.Bytes;
    }

    public void Expect(scoped ReadOnlySpan<byte> octets)
    {
        ReadElement();
        if (entry.Value.Type != SmlType.Octets || !entry.Value.Bytes.SequenceEqual(octets))
        {
            messages.Reader.Fail(
                new(Mismatch, Offset, "the constant at byte {offset} is not this telegram's", "constant")
            );
        }
    }

    public void Expect(ulong number)
    {
        ReadElement();
        if (!entry.Value.IsInteger || entry.Value.Raw != number)
        {
            messages.Reader.Fail(
                new(
                    Mismatch,
                    Offset,
                    "the element at byte {offset} is not the number {expected}",
                    "constant",
                    (long)number
                )
            );
        }
    }

    /// <summary>The number in a field's unit. An entry's own unit and scaler say how to get there.</summary>
    public decimal? Number(BaseUnit unit, int exponent = 0, int multiplier = 1)
    {
        if (!Is(entry.Value.IsInteger, "a number"))
        {
            return null;
        }

        if (
            Measure.FromDlms(entry.UnitCode) is not { } step
            || !step.TryRatio(new(unit, (sbyte)exponent, multiplier), out long times, out long over, out int shift)
        )
        {
            const string Template =
                "{subject} (byte {offset}) comes with unit code {found}, which does not convert to the field's unit";
            Reject(new(WrongUnit, Offset, Template, name, found: entry.UnitCode));
            return null;
        }

        return entry.Scale(times, over, shift) ?? TooLarge<decimal>();
    }

    public T? Integer<T>()
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> => Whole<T>(Number(BaseUnit.None));

    /// <summary>A number from the current value as an integer of the field's type.</summary>
    public T? Whole<T>(decimal? number)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> =>
        number is { } value ? WireScale.Whole<T>(value) ?? TooLarge<T>() : null;

    /// <summary>The bits of a number, for an enum or a set of flags.</summary>
    public ulong? Bits(int width) =>
        !Is(entry.Value.IsInteger, "a number") ? null
        : width == 64 || entry.Value.Raw >> width == 0 ? entry.Value.Raw
        : TooLarge<ulong>();

    /// <summary>The current entry's status word, if it has one that fits so many bits.</summary>
    public readonly ulong? Status(int width) => width == 64 || entry.Status >> width == 0 ? entry.Status : null;

    public bool? Flag() => Is(entry.Value.Type == SmlType.Boolean, "a boolean") ? entry.Value.Bytes[0] != 0 : null;

    public ByteString? Bytes(int least, int most) =>
        HasOctets(least, most) ? new ByteString(entry.Value.Bytes) : (ByteString?)null;

    public string? Text(int least, int most) => HasOctets(least, most) ? WireText.Read(entry.Value.Bytes) : null;

    public bool Finish(out BodyFit fit, out DecodeError fault)
    {
        if (tag != 0)
        {
            for (messages.Leave(); messages.Enter(); skipped++)
            {
                messages.Pass();
            }
        }

        fit = new(skipped, 0, ByMeaning: true);
        fault =
            tag != 0 ? messages.Reader.Error
            : entries.Error.Code != None || entries.HasList ? entries.Error
            : NoMessage(SmlMessages.GetListResponse);
        fault = fault.Code == None ? error : fault;
        return fault.Code == None;
    }

    private static DecodeError NoMessage(uint tag) =>
        new(Mismatch, 0, "the frame has no message {expected:X4}", "message", tag);

    private void ReadElement()
    {
        entry = default;
        entry.Offset = messages.Reader.Position;
        entry.Value = messages.Reader.ReadWhole();
        entry.Length = messages.Reader.Position - entry.Offset;
    }

    private void Name(string field, bool secret)
    {
        name = field;
        notes?.Field(Offset, entry.Length, field, secretFrom: secret ? 1 : null);
    }

    private bool HasOctets(int least, int most)
    {
        int size = entry.Value.Bytes.Length;
        if (entry.Value.Type == SmlType.Octets && (size < least || size > most))
        {
            Reject(
                new(
                    Mismatch,
                    Offset,
                    "{subject} (byte {offset}): expected {expected} bytes, found {found}",
                    name,
                    size < least ? least : most,
                    size
                )
            );
        }

        return Is(entry.Value.Type == SmlType.Octets, "octets");
    }

    // An absent value is null and no fault: meters leave out even mandatory ones.
    private bool Is(bool holds, string kind)
    {
        if (!holds && entry.Value.Type != SmlType.Absent)
        {
            Reject(Faults.WrongCoding(name, Offset, kind));
        }

        return holds;
    }

    private T? TooLarge<T>()
        where T : struct
    {
        Reject(Faults.TooLargeForField(name, Offset));
        return null;
    }

    private void Reject(in DecodeError reason) => error = error.Code == None ? reason : error;
}
