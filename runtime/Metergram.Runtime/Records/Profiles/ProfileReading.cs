namespace Metergram.Records;

/// <summary>One reading of a compact profile. It is what the meter showed at that time, and never an increment.</summary>
/// <param name="Time">The meter's own time. Null if the profile has no spacing, or no valid base time.</param>
/// <param name="Value">Null where the meter has none, or where it cannot be summed up for want of an earlier one.</param>
public readonly record struct ProfileReading(DateTime? Time, decimal? Value);
