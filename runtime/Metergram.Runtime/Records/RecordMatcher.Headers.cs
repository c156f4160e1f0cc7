using Metergram.Records;

namespace Metergram.Wire;

// Records whose headers vary: by a status, by a part that a field keeps, or by the VIF that the meter was set to.
public ref partial struct RecordMatcher
{
    private const ulong VifeCode = 0x7F;

    // The standard's further codes for "no value" mark the record as invalid when it is parsed, and are no qualifiers.
    private const ulong LastFaultCode = 0x0F;

    public readonly int Tariff => record.Tariff;

    public readonly int Subunit => record.Subunit;

    /// <summary>The VIF and its extensions.</summary>
    public readonly ReadOnlySpan<byte> Vif => record.Header[RecordWriter.CountDifs(record.Header)..];

    /// <summary>Whether the VIF is one that a pulse counter can be set to.</summary>
    public readonly bool IsCounter => RecordWriter.IsCounter(record.Parsed);

    /// <summary>As <see cref="Is"/>, with some room.</summary>
    /// <param name="storage">The storage number.</param>
    /// <param name="tariff">The tariff.</param>
    /// <param name="subunit">The subunit.</param>
    /// <param name="function">The function.</param>
    /// <param name="vifes">The VIFEs that bear on the meaning, without a status.</param>
    /// <param name="anyVife">Which of those may have any code, counting from 0.</param>
    /// <param name="orFailed">Whether the error state will do for the function.</param>
    /// <param name="status">Whether a status of the standard's may follow the VIFEs.</param>
    /// <param name="ownStatus">Whether a status follows them that stands among the manufacturer's.</param>
    /// <param name="orMore">Whether any VIFEs may follow them.</param>
    public readonly bool IsLike(
        long storage = 0,
        int tariff = 0,
        int subunit = 0,
        RecordFunction function = default,
        ulong vifes = 0,
        int anyVife = -1,
        bool orFailed = false,
        bool status = false,
        bool ownStatus = false,
        bool orMore = false
    )
    {
        bool hasFunction =
            record.Function == function || standsIn || (orFailed && record.Function == RecordFunction.Error);
        if (!hasFunction || record.Storage != storage || record.Tariff != tariff || record.Subunit != subunit)
        {
            return false;
        }

        ulong sent = Math.Max(record.Parsed.Qualifiers, 1);
        int documented = RecordHeader.CountOf(vifes);
        int further = RecordHeader.CountOf(sent) - documented;
        bool endsWell = further switch
        {
            < 0 => false,
            _ when orMore => true,
            0 => !ownStatus,
            1 => ownStatus || (status && (sent & VifeCode) <= LastFaultCode),
            _ => false,
        };
        ulong open = anyVife < 0 ? 0 : VifeCode << (7 * (documented - 1 - anyVife));
        return endsWell && ((sent >> (7 * further)) | open) == (Math.Max(vifes, 1) | open);
    }

    /// <summary>Takes the value for invalid if <see cref="IsLike"/> only held for the error state, or for a status that is not 00.</summary>
    public void Judge(RecordFunction function = default, ulong vifes = 0)
    {
        ulong sent = record.Parsed.Qualifiers;
        bool isFlagged = RecordHeader.CountOf(sent) > RecordHeader.CountOf(vifes) && (sent & VifeCode) != 0;
        if (isFlagged || record.Function != function)
        {
            Invalidate();
        }
    }

    /// <summary>The code of one of the VIFEs that bear on the meaning, counting from 0.</summary>
    public readonly ulong Vife(int index)
    {
        ulong sent = record.Parsed.Qualifiers;
        return (sent >> (7 * (RecordHeader.CountOf(sent) - 1 - index))) & VifeCode;
    }

    /// <summary>Whether the record directly before this one filled the slot.</summary>
    public readonly bool Follows(int slot) => !standsIn && lastTaken > 0 && lastTaken == count - 1 && lastSlot == slot;

    /// <summary>The number in its VIF's base unit.</summary>
    public Quantity? Counter()
    {
        Measure step = record.Parsed.Vif.Measure;
        return Number(step.Unit) is { } value ? new(value, step.Symbol) : null;
    }

    /// <summary>Takes the record if it is these very bytes, and the slot is empty.</summary>
    public bool TakeConstant(int slot, string label, scoped ReadOnlySpan<byte> bytes, bool plain = false)
    {
        if (standsIn || !record.Bytes.StartsWith(bytes) || !taken.Add(slot))
        {
            return false;
        }

        used++;
        field = label;
        isRepeat = false;
        lastTaken = count;
        lastSlot = slot;
        notes?.Fixed(record.Offset, record.Bytes.Length, label);
        CheckProtection(plain);
        return true;
    }

    /// <summary>Once the records have ended: takes the manufacturer tail if it is these bytes. Without any, it takes any tail.</summary>
    public void TakeConstantTail(
        scoped in Envelope envelope,
        int slot,
        string label,
        scoped ReadOnlySpan<byte> bytes,
        bool plain = false
    )
    {
        if (ReachTail() && (bytes.IsEmpty || envelope.EndsAt(Math.Min(Offset + bytes.Length, body.Length))))
        {
            TakeConstant(slot, label, bytes, plain);
        }
    }

    /// <summary>Before the first record: fills the slot if DIF 7F stands among the records.</summary>
    public void TakeGlobalReadout(int slot)
    {
        RecordReader ahead = reader;
        for (bool goesOn = true; goesOn; )
        {
            int start = ahead.Position;
            goesOn = ahead.Read(out DataRecord next);
            if (body[start..(goesOn ? next.Offset : ahead.Position)].Contains(RecordHeader.GlobalReadout))
            {
                taken.Add(slot);
            }
        }
    }
}
