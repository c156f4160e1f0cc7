namespace Metergram.Records;

/// <summary>What the elements of a compact profile are.</summary>
public enum ProfileMode : byte
{
    /// <summary>The readings themselves.</summary>
    Absolute,

    /// <summary>How much the reading has grown in each step.</summary>
    Increments,

    /// <summary>How much it has fallen.</summary>
    Decrements,

    /// <summary>How much it has grown, with a sign.</summary>
    SignedDifferences,
}
