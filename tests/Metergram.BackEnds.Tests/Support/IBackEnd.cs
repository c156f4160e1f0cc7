using System.Text.Json.Nodes;

namespace Metergram.BackEnds.Tests.Support;

/// <summary>One definition's code in one language.</summary>
internal interface IBackEnd
{
    Decoded Decode(Input input);

    Encoded Encode(string telegram, JsonNode fields);
}

/// <summary>A payload, or the records of an M-Bus frame, with what a decoder is told besides.</summary>
internal sealed record Input(byte[] Bytes)
{
    public byte? Port { get; init; }

    public DateTimeOffset? Received { get; init; }

    /// <summary>The downlink that the payload is. Without one, the back end chooses among the uplinks.</summary>
    public string? Downlink { get; init; }

    public bool MaskSecrets { get; init; }

    public override string ToString() => Convert.ToHexString(Bytes) + (Port is null ? "" : $" on port {Port}");
}

/// <summary>A telegram's short name and its fields, or an error's code.</summary>
internal sealed record Decoded(string? Telegram, JsonNode? Fields, string? Error, IReadOnlyList<string> Warnings)
{
    public static Decoded Refusal(string code) => new(null, null, code, []);

    public bool HasSameValues(Decoded other) =>
        Error == other.Error && Telegram == other.Telegram && Values.AreSame(Fields, other.Fields);

    public override string ToString() =>
        Error ?? $"{Telegram} {Fields?.ToJsonString()} {string.Join("; ", Warnings)}".TrimEnd();
}

/// <summary>Bytes, or the message that refuses the values.</summary>
internal sealed record Encoded(byte[]? Bytes, string? Refusal)
{
    /// <summary>Two refusals count as the same, as each back end has its own words.</summary>
    public bool HasSameBytes(Encoded other) =>
        Bytes is null ? other.Bytes is null : other.Bytes?.SequenceEqual(Bytes) == true;

    /// <summary>
    /// Whether a codec refused an uplink's null for being in a command. It encodes an uplink only as a downlink, and those
    /// send no invalid marker.
    /// </summary>
    public bool IsNullInCommand { get; init; }

    public override string ToString() => Bytes is null ? $"refused: {Refusal}" : Convert.ToHexString(Bytes);
}
