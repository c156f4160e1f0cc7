namespace Metergram;

/// <summary>A frame could not be decoded or, as an <see cref="EncodeException"/>, a telegram could not be encoded.</summary>
public class TelegramException : Exception
{
    public TelegramException(DecodeError error)
        : base(error.Message) => Error = error;

    /// <summary>Why it failed. For an <see cref="EncodeException"/> the code is <see cref="DecodeErrorCode.NotEncodable"/>.</summary>
    public DecodeError Error { get; }
}
