namespace Metergram.Tool.Authoring.Drafting;

/// <summary>The records or the entries of one frame, named.</summary>
internal interface IBodyDraft
{
    /// <summary>What decoding knows each record or entry by.</summary>
    IEnumerable<string> Meanings { get; }

    /// <summary>The name of the last encrypted record, if others follow it in plain.</summary>
    string? LastEncrypted { get; }

    /// <summary>The body's key and its items, in YAML.</summary>
    IEnumerable<string> Lines { get; }

    /// <summary>In a few words, why encoding does not give the captured bytes.</summary>
    string Departure(ReadOnlySpan<byte> captured, ReadOnlySpan<byte> encoded);
}
