namespace Metergram.Transports;

/// <summary>The framing of RFC 1055: C0 delimits messages, and within one DB DC stands for C0 and DB DD for DB.</summary>
internal static class Slip
{
    public const byte End = 0xC0;
    private const byte Escape = 0xDB,
        EscapedEnd = 0xDC,
        EscapedEscape = 0xDD;

    public static byte[] Wrap(ReadOnlySpan<byte> message)
    {
        List<byte> wrapped = [End];
        foreach (byte value in message)
        {
            if (value is End or Escape)
            {
                wrapped.Add(Escape);
                wrapped.Add(value == End ? EscapedEnd : EscapedEscape);
            }
            else
            {
                wrapped.Add(value);
            }
        }

        wrapped.Add(End);
        return [.. wrapped];
    }

    /// <summary>The message without its delimiters and escapes. It is empty if an escape is broken.</summary>
    public static byte[] Unwrap(ReadOnlySpan<byte> wrapped)
    {
        List<byte> message = [];
        ReadOnlySpan<byte> rest = wrapped.Trim(End);
        while (!rest.IsEmpty)
        {
            if (rest[0] != Escape)
            {
                message.Add(rest[0]);
                rest = rest[1..];
            }
            else if (rest is [_, EscapedEnd or EscapedEscape, ..])
            {
                message.Add(rest[1] == EscapedEnd ? End : Escape);
                rest = rest[2..];
            }
            else
            {
                return [];
            }
        }

        return [.. message];
    }
}
