namespace Metergram;

/// <summary>A frame could not be decoded or, as an <see cref="EncodeException"/>, a telegram could not be encoded.</summary>
public class TelegramException : Exception
{
    public TelegramException(DecodeError error)
        : base(error.Message) => Error = error;

    private protected TelegramException(string message)
        : base(message) { }

    /// <summary>Why decoding failed. An <see cref="EncodeException"/> has none.</summary>
    public DecodeError Error { get; }
}
