namespace Metergram;

/// <summary>What every telegram can do besides its generated members.</summary>
public static class TelegramExtensions
{
    /// <inheritdoc cref="TryEncode{T}(T, Span{byte}, MeterKey, out int, out DecodeError)"/>
    public static bool TryEncode<T>(this T telegram, Span<byte> destination, out int length, out DecodeError error)
        where T : ITelegram => telegram.TryEncode(destination, key: null, out length, out error);

    /// <summary>
    /// Writes the frame, or says why not and leaves the destination as it was. The error's subject is the field whose value
    /// does not fit. A destination that is too short gives <see cref="DecodeErrorCode.TooLong"/>.
    /// </summary>
    public static bool TryEncode<T>(
        this T telegram,
        Span<byte> destination,
        MeterKey? key,
        out int length,
        out DecodeError error
    )
        where T : ITelegram
    {
        length = 0;
        Span<byte> frame = stackalloc byte[LinkFormat.LongestFrame];
        try
        {
            frame = frame[..telegram.Encode(frame, key)];
        }
        catch (EncodeException refusal)
        {
            error = refusal.Error;
            return false;
        }

        if (!frame.TryCopyTo(destination))
        {
            const string Template = "the frame has {1} bytes, but the {0} only {2}";
            error = new(DecodeErrorCode.TooLong, 0, Template, "destination", frame.Length, destination.Length);
            return false;
        }

        length = frame.Length;
        error = default;
        return true;
    }

    /// <summary>
    /// Whether two telegrams are equal but for their headers, as a reading and its repeat are. The address and the status
    /// byte are in the header, so they are not compared.
    /// </summary>
    public static bool HasSameValues<T>(this T telegram, T other)
        where T : struct, ITelegram<T> =>
        EqualityComparer<T>.Default.Equals(telegram.WithHeader(default), other.WithHeader(default));

    /// <inheritdoc cref="HasSameValues{T}(T, T)"/>
    public static bool HasSameValues(this ITelegram telegram, ITelegram? other) =>
        other is not null && telegram.Definition.HaveSameValues(telegram, other);
}
