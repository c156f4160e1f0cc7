using System.ComponentModel;

namespace Metergram.Wire;

/// <summary>How well a body fits a telegram that could read it. A catalogue chooses by this among equals.</summary>
/// <param name="Skipped">Records that the definition does not name.</param>
/// <param name="PassedThrough">Records that it takes as they are.</param>
/// <param name="ByMeaning">Whether the records had to be matched by meaning, for want of the documented layout.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct BodyFit(short Skipped, short PassedThrough, bool ByMeaning)
{
    /// <summary>Where the records start, if fields stand before them.</summary>
    public short RecordsStart { get; init; }

    /// <summary>Of a body that does not fit: how many records it lacks.</summary>
    internal short Missing { get; init; }
}
