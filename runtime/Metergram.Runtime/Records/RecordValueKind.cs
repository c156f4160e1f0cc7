namespace Metergram.Records;

/// <summary>What a record's value is, and so which method of <see cref="DataRecord"/> reads it.</summary>
public enum RecordValueKind : byte
{
    /// <summary>The record has no data, as in a request.</summary>
    None,
    Number,
    Date,
    DateTime,
    Time,
    Text,

    /// <summary>Data with no standard reading, such as a container or the value of a reserved VIF.</summary>
    Bytes,

    /// <summary>A meter's whole address, as under DIF 07 and VIF 79.</summary>
    Address,
}
