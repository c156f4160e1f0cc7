using System.Runtime.CompilerServices;
using Metergram.Records;

namespace Metergram.Wire;

// A record in the error state has lost its own function, and a meter may send it beside the good one. So it only stands in
// for a field that no other record has filled, in a second walk.
public ref partial struct RecordMatcher
{
    /// <summary>Whether the current record is in the error state.</summary>
    public readonly bool HasFailed => record.Function == RecordFunction.Error;

    // The last bit serves all that follow it.
    private readonly ulong FailureBit => 1UL << Math.Min(failures, 63);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool NextAfterFailure()
    {
        if (standsIn)
        {
            return NextStandIn();
        }

        firstFailure = failures == 0 ? record.Offset : firstFailure;
        spareFailures |= lastTaken == count ? 0 : FailureBit;
        failures++;
        return Advance() || (spareFailures != 0 && FirstStandIn());
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool FirstStandIn()
    {
        if (reader.Failed)
        {
            return false;
        }

        standsIn = true;
        failures = 0;
        reader = reader with { Start = firstFailure };
        return NextStandIn();
    }

    private bool NextStandIn()
    {
        while (error.Code == DecodeErrorCode.None && reader.Read(out record))
        {
            if (record.Function != RecordFunction.Error)
            {
                continue;
            }

            bool isSpare = (spareFailures & FailureBit) != 0;
            failures++;
            if (isSpare)
            {
                Invalidate();
                return true;
            }
        }

        standsIn = false;
        return false;
    }

    private void Invalidate() =>
        record.Parsed.Vif = record.Parsed.Vif with { Traits = record.Parsed.Vif.Traits | VifTraits.Invalid };
}
