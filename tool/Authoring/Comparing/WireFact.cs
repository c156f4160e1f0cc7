namespace Metergram.Tool.Authoring.Comparing;

internal enum Presence
{
    /// <summary>A frame must have it.</summary>
    Required,
    Optional,

    /// <summary>It is only a name for bytes or bits that the frame has anyway.</summary>
    Implied,
}

/// <summary>What one place of a frame means.</summary>
/// <param name="Key">Equal for the same place in two editions.</param>
/// <param name="Place">The place as a manual would call it, such as <c>bytes 2..5</c> or <c>record 0C 13</c>.</param>
/// <param name="Meaning">All that decides how it is read and written.</param>
/// <param name="Presence">Whether a frame may lack it.</param>
internal sealed record WireFact(string Key, string Place, string Meaning, Presence Presence = Presence.Implied)
{
    /// <summary>Whether its key does not tell where it stands among the others.</summary>
    public bool IsOrdered { get; init; }

    public string Text => Presence == Presence.Optional ? $"{Meaning}, optional" : Meaning;
}
