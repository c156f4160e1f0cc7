namespace Metergram;

/// <summary>A value cannot go on the wire as it is. The message never repeats the value, which may be a secret.</summary>
/// <param name="field">The field's name in the definition.</param>
/// <param name="problem">What is wrong, as the rest of a sentence that starts with the field's name.</param>
public sealed class EncodeException(string field, string problem)
    : TelegramException(new DecodeError(DecodeErrorCode.NotEncodable, 0, "{0} {4}", field) { Detail = problem })
{
    /// <summary>The field's name in the definition.</summary>
    public string Field { get; } = field;
}
