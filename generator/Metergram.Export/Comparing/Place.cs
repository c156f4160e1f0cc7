namespace Metergram.Export.Comparing;

internal enum Presence
{
    /// <summary>It is only a name for bytes or bits that the frame has anyway, or it is on no wire.</summary>
    Implied,

    /// <summary>A frame must have it.</summary>
    Required,
    Optional,
}

/// <summary>One place of a frame.</summary>
/// <param name="Key">Equal for the same place in two editions.</param>
/// <param name="Name">The place as a manual would call it, such as <c>bytes 2..5</c> or <c>record 0C 13</c>.</param>
/// <param name="Outer">The place that it lies in, if it lies in one.</param>
internal sealed record Place(string Key, string Name, Place? Outer)
{
    /// <summary>The model's nodes that decide how it is read and written. Only these are compared.</summary>
    public object? Nodes { get; init; }

    /// <summary>What they mean, for display.</summary>
    public string Sentence { get; init; } = "";

    public Presence Presence { get; init; }

    /// <summary>Whether its key does not tell where it stands among the others.</summary>
    public bool IsOrdered { get; init; }

    public string Text => Presence == Presence.Optional ? $"{Sentence}, optional" : Sentence;

    public static Place Named(string name, Place? outer = null) => Keyed(name, name, outer);

    public static Place Keyed(string key, string name, Place? outer) =>
        outer is null ? new(key, name, null) : new($"{outer.Key}, {key}", $"{outer.Name}, {name}", outer);
}
