using System.ComponentModel;

namespace Metergram.Wire;

/// <summary>A manufacturer's own way to hide a range of the body.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Scrambling
{
    private protected Scrambling() { }

    /// <summary>The first byte that it covers, counted in the body.</summary>
    public int First { get; init; }

    /// <summary>The last one. -1 is the body's last.</summary>
    public int Last { get; init; } = -1;

    /// <summary>How many bytes it covers, where the frame says so.</summary>
    public ClaimNumber? Size { get; init; }

    /// <summary>The bytes of the caller's key, or 0 if it takes none.</summary>
    public int KeySize { get; init; }

    /// <summary>Tells the frames that are scrambled, if not all are.</summary>
    public ClaimCondition? When { get; init; }

    /// <summary>The checks that need no plain bytes, such as that of a length.</summary>
    public ScramblingCheck? Framing { get; init; }

    /// <summary>The checks that show a wrong key.</summary>
    public ScramblingCheck? Check { get; init; }

    /// <summary>Whether <see cref="Check"/> is too weak alone, so that the body must also be records that a telegram takes.</summary>
    public bool LeansOnRecords { get; init; }

    /// <summary>What else must hold of a frame that passes <see cref="Check"/> as it stands, for it to count as descrambled. Null if none does.</summary>
    public ClaimCondition? AlreadyPlain { get; init; }

    /// <summary>Whether fillers make the body up to whole cipher blocks.</summary>
    public bool IsPadded { get; init; }

    internal virtual bool IsAes => false;

    /// <summary>The number of bytes that it works on at once.</summary>
    private protected virtual int BlockSize => 1;

    /// <summary>Finds the bytes that it covers, if the frame has them all.</summary>
    internal bool TryCover(ref ClaimedBytes frame)
    {
        frame.StartAfresh();
        int length = frame.WholeBody.Length;
        long end = Last < 0 ? length + Last + 1 : Last + 1;
        if (Size is not null)
        {
            end = First + (long)Math.Min(Size(ref frame), int.MaxValue);
        }

        if (frame.IsCutOff || end < First || end > length || (end - First) % BlockSize != 0)
        {
            return false;
        }

        frame.Covered = First..(int)end;
        return true;
    }

    /// <summary>Scrambles or descrambles the covered bytes. False if the frame is too short for the seed.</summary>
    internal bool TryApply(ref ClaimedBytes frame, bool scramble)
    {
        frame.StartAfresh();
        Apply(ref frame, frame.WholeBody[frame.Covered], scramble);
        return !frame.IsCutOff;
    }

    private protected abstract void Apply(ref ClaimedBytes frame, scoped Span<byte> bytes, bool scramble);
}

/// <summary>Conditions that hold for a frame's plain bytes.</summary>
/// <param name="text">As the definition writes them.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ScramblingCheck(string text)
{
    public required ClaimCondition Holds { get; init; }

    /// <summary>Writes the bytes that they prescribe.</summary>
    public ClaimEdit? Write { get; init; }

    internal string Text => text;
}
