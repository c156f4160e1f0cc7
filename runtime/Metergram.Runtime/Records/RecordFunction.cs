namespace Metergram.Records;

/// <summary>Which value of its quantity a record holds.</summary>
public enum RecordFunction : byte
{
    Instantaneous,
    Maximum,
    Minimum,

    /// <summary>The value during an error state.</summary>
    Error,
}
