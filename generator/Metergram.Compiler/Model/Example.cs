using Metergram.Compiler.Diagnostics;

namespace Metergram.Compiler.Model;

/// <summary>A frame with what decoding it must give.</summary>
internal sealed record Example(TypeName Telegram, string Name, Location Location, Seq<byte> Frame)
{
    public Seq<byte> Key { get; init; }

    /// <summary>The id of its link format, where that is not to be detected.</summary>
    public string? Format { get; init; }

    public Seq<ExpectedValue> Values { get; init; }

    /// <summary>The code of the error that decoding must give.</summary>
    public string? Error { get; init; }

    public RoundTrip RoundTrip { get; init; }

    /// <summary>The time of reception, for the fields that count from it.</summary>
    public DateTimeOffset? Received { get; init; }

    /// <summary>The LoRaWAN port that it came on.</summary>
    public byte? Port { get; init; }
}

/// <summary>What encoding a decoded example must give back.</summary>
internal enum RoundTrip
{
    Bytes,
    Values,

    /// <summary>The frame has a finer scale than the documented layout, so encoding must refuse its values.</summary>
    None,
}

/// <param name="Path">The value's place, such as <c>months[2].volume</c>.</param>
/// <param name="Text">The value as it was written, or null for none.</param>
/// <param name="Location">Where it was written.</param>
internal sealed record ExpectedValue(string Path, string? Text, Location Location);
