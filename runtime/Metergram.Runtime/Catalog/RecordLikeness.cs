using Metergram.Records;
using Metergram.Wire;

namespace Metergram;

/// <summary>Tells records from other bytes that happen to parse as records, such as a dump of memory.</summary>
internal readonly record struct RecordLikeness(int Count, bool IsSound, bool IsAllStandard)
{
    /// <summary>Whether the bytes are whole records, as a meter would send them.</summary>
    public bool LooksLikeRecords => IsSound && Count > 0;

    public static RecordLikeness Of(ReadOnlySpan<byte> body)
    {
        var records = new RecordReader(body);
        int count = 0;
        bool lastWasZeros = false;
        bool hasRunOfZeros = false;
        bool hasReservedVif = false;
        while (records.Read(out DataRecord record))
        {
            bool isZeros = record.Bytes is [0, 0];
            hasRunOfZeros |= isZeros && lastWasZeros;
            hasReservedVif |= record.Quantity == VifQuantity.Reserved;
            lastWasZeros = isZeros;
            count++;
        }

        // Any bytes parse once one of them is 0F.
        bool hasTail = !records.ManufacturerData.IsEmpty;
        return new(count + (hasTail ? 1 : 0), !records.Failed && !hasRunOfZeros, !hasReservedVif && !hasTail);
    }

    /// <summary>Whether a telegram has only taken the bytes because they parse: they are zeros, or are odd and gave no field a value.</summary>
    public bool FitsByAccident(BodyFit fit) =>
        fit is { RecordsStart: 0, Skipped: > 0 } && (!IsSound || (fit.Skipped >= Count && !IsAllStandard));
}
