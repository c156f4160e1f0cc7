using System.Text.Json.Serialization;
using Metergram.Wire;

namespace Metergram;

/// <summary>Any generated telegram.</summary>
[JsonConverter(typeof(TelegramConverter))]
public interface ITelegram : IFields
{
    /// <summary>The definition that this telegram's type was generated from.</summary>
    TelegramDefinition Definition { get; }

    TelegramHeader Header { get; }

    /// <summary>Writes the frame and returns its length.</summary>
    /// <exception cref="EncodeException">A value does not fit the wire.</exception>
    int Encode(Span<byte> destination, MeterKey? key = null);

    /// <inheritdoc cref="Encode"/>
    byte[] ToArray(MeterKey? key = null);
}

/// <summary>A generated telegram, for generic code. <see cref="TelegramCodec"/> decodes and encodes any.</summary>
public interface ITelegram<TSelf> : ITelegram
    where TSelf : struct, ITelegram<TSelf>
{
    static abstract TelegramDefinition<TSelf> Schema { get; }

    /// <summary>Whether its one frame is nothing but its body, as on LoRaWAN, so that there is nothing to open.</summary>
    static virtual bool IsWholeFrame => false;

    /// <summary>
    /// Reads the body of a frame that the definition accepts. An error's offset counts in the body. On failure the telegram is left as it was.
    /// </summary>
    static abstract bool TryReadBody(in Envelope envelope, out TSelf telegram, out BodyFit fit, out DecodeError error);

    /// <summary>Makes the telegram from named values.</summary>
    static abstract TSelf ReadFields(FieldReader fields, TelegramHeader header);

    void WriteBody(ref BodyWriter body);

    /// <summary>The same values under another header.</summary>
    TSelf WithHeader(TelegramHeader header);
}
