using System.ComponentModel;

namespace Metergram.Wire;

/// <summary>The fields and the payload of a link frame.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct LinkFrame
{
    public byte Control { readonly get; set; }

    public byte PrimaryAddress { readonly get; set; }

    public MeterAddress Address { readonly get; set; }

    public ReadOnlySpan<byte> Payload { readonly get; set; }

    /// <summary>Where the payload starts, not counting CRCs that are interleaved with the frame.</summary>
    public int PayloadOffset { readonly get; set; }
}
