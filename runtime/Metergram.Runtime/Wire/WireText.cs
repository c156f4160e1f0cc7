using System.ComponentModel;
using System.Text;

namespace Metergram.Wire;

/// <summary>Text in ISO 8859-1, in which every byte is a character.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class WireText
{
    public static string Read(ReadOnlySpan<byte> bytes) => Encoding.Latin1.GetString(bytes);

    /// <summary>Reads text that travels last character first, as in a data record.</summary>
    public static string ReadReversed(ReadOnlySpan<byte> bytes) =>
        string.Create(bytes.Length, bytes, static (text, source) =>
        {
            Encoding.Latin1.GetChars(source, text);
            text.Reverse();
        });

    public static void Write(Span<byte> bytes, string? text, string field)
    {
        if (text.AsSpan().ContainsAnyExceptInRange('\0', '\u00FF'))
        {
            throw new EncodeException(field, "has a character that ISO 8859-1 lacks");
        }

        Encoding.Latin1.GetBytes(text, bytes);
    }

    public static void WriteReversed(Span<byte> bytes, string? text, string field)
    {
        Write(bytes, text, field);
        bytes.Reverse();
    }

    /// <summary>Fills the rest of a fixed-size field with <paramref name="pad"/>, which decoding takes off again.</summary>
    public static void WritePadded(Span<byte> bytes, string? text, byte pad, string field)
    {
        int length = BodyWriter.Sized(text?.Length ?? 0, 0, bytes.Length, field);
        if (length > 0 && text![^1] == pad)
        {
            throw new EncodeException(field, "ends in its padding character, which would be lost");
        }

        Write(bytes, text, field);
        bytes[length..].Fill(pad);
    }

    /// <summary>Reads UTF-8. Bytes that are none become U+FFFD.</summary>
    public static string ReadUtf8(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes);

    /// <summary>The bytes of text in UTF-8, refusing half of a surrogate pair.</summary>
    public static int Utf8Length(string text, string field)
    {
        for (ReadOnlySpan<char> rest = text; !rest.IsEmpty; )
        {
            rest =
                Rune.DecodeFromUtf16(rest, out _, out int used) == System.Buffers.OperationStatus.Done
                    ? rest[used..]
                    : throw new EncodeException(field, "has half a character");
        }

        return Encoding.UTF8.GetByteCount(text);
    }

    public static void WriteUtf8(Span<byte> bytes, string text) => Encoding.UTF8.GetBytes(text, bytes);
}
