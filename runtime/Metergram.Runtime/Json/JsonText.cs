using System.Buffers;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Metergram.Json;

/// <summary>
/// Compact JSON in UTF-8, for a caller that keeps the structure right itself: the checks of <c>Utf8JsonWriter</c> cost more than
/// decoding a frame does. Each value is followed by a comma, which a closing bracket takes back.
/// </summary>
internal sealed class JsonText
{
    // The ASCII characters that stand for themselves. Those of HTML do not, so that the JSON is harmless inside a page.
    private const string Literal =
        " !#$%()*+,-./0123456789:;=?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_abcdefghijklmnopqrstuvwxyz{|}~";

    private static readonly bool[] IsLiteral = Literals();
    private static readonly ushort[] HexPairs = PairsOfDigits();

    // Each slot has two places, so that two words with the same hash do not drive each other out. Threads may race for them.
    private static readonly QuotedWord?[] Words = new QuotedWord?[2048];

    private byte[] buffer = new byte[256];
    private int length;

    public int Length => length;

    public ReadOnlySpan<byte> Written => buffer.AsSpan(0, length);

    public void Clear() => length = 0;

    /// <summary>Starts a member whose name needs no escapes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JsonText Name(ReadOnlySpan<byte> name)
    {
        Span<byte> room = Room(name.Length + 3);
        room[0] = (byte)'"';
        name.CopyTo(room[1..]);
        room[name.Length + 1] = (byte)'"';
        room[name.Length + 2] = (byte)':';
        length += name.Length + 3;
        return this;
    }

    /// <summary>Starts a member whose name is a <see cref="Word"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JsonText Name(string name)
    {
        Word(name);
        buffer[length - 1] = (byte)':';
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StartObject() => Raw("{"u8);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndObject() => Close((byte)'}');

    public void StartArray() => Raw("["u8);

    public void EndArray() => Close((byte)']');

    /// <summary>Ends the line of a value that stands alone.</summary>
    public void EndLine() => buffer[length - 1] = (byte)'\n';

    public void Null() => Raw("null,"u8);

    public void Flag(bool value) => Raw(value ? "true,"u8 : "false,"u8);

    public void Number(long value)
    {
        Span<byte> room = Room(JsonNumber.Longest + 1);
        EndValue(room, JsonNumber.Write(value, room));
    }

    public void Number(in decimal value)
    {
        Span<byte> room = Room(JsonNumber.Longest + 1);
        EndValue(room, JsonNumber.Write(value, room));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NumberOrNull(in decimal? value)
    {
        if (value.HasValue)
        {
            Number(in Nullable.GetValueRefOrDefaultRef(in value));
        }
        else
        {
            Null();
        }
    }

    public void Hex(ReadOnlySpan<byte> bytes)
    {
        Span<byte> room = Room((2 * bytes.Length) + 3);
        room[0] = (byte)'"';
        Span<ushort> pairs = MemoryMarshal.Cast<byte, ushort>(room[1..])[..bytes.Length];
        for (int i = 0; i < pairs.Length; i++)
        {
            pairs[i] = HexPairs[bytes[i]];
        }

        room[^2] = (byte)'"';
        EndValue(room, room.Length - 1);
    }

    public void Text(ReadOnlySpan<char> text)
    {
        Span<byte> room = Room((6 * text.Length) + 3);
        ReadOnlySpan<bool> isLiteral = IsLiteral;
        room[0] = (byte)'"';
        int plain = CopyLiterals(text, room[1..]);
        int at = 1 + plain;
        foreach (char character in text[plain..])
        {
            if (character < isLiteral.Length && isLiteral[character])
            {
                room[at++] = (byte)character;
            }
            else
            {
                at += Spell(character, room[at..]);
            }
        }

        room[at] = (byte)'"';
        EndValue(room, at + 1);
    }

    public void TextIfAny(ReadOnlySpan<byte> name, string? text)
    {
        if (text is not null)
        {
            Name(name).Text(text);
        }
    }

    public void Texts(IEnumerable<string> texts)
    {
        StartArray();
        foreach (string text in texts)
        {
            Text(text);
        }

        EndArray();
    }

    /// <summary>Text that comes again and again, such as a field's name or unit, and is escaped only once.</summary>
    public void Word(string word)
    {
        int hash =
            word.Length == 0 ? 0 : (((((word.Length * 31) + word[0]) * 31) + word[word.Length / 2]) * 31) + word[^1];
        int slot = (2 * hash) & (Words.Length - 2);
        Raw(
            Words[slot] is { } first && first.Text == word ? first.Json
            : Words[slot + 1] is { } second && second.Text == word ? second.Json
            : Keep(word, slot)
        );
    }

    /// <summary>Appends what another <see cref="JsonText"/> has written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raw(ReadOnlySpan<byte> json)
    {
        json.CopyTo(Room(json.Length));
        length += json.Length;
    }

    private static ushort[] PairsOfDigits()
    {
        ushort[] pairs = new ushort[256];
        for (int value = 0; value < pairs.Length; value++)
        {
            pairs[value] = BitConverter.ToUInt16(["0123456789ABCDEF"u8[value >> 4], "0123456789ABCDEF"u8[value & 0xF]]);
        }

        return pairs;
    }

    private static bool[] Literals()
    {
        bool[] literals = new bool[128];
        foreach (char character in Literal)
        {
            literals[character] = true;
        }

        return literals;
    }

    // Most texts are all literal, and with one index for both sides the loop has no bounds to check.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CopyLiterals(ReadOnlySpan<char> text, Span<byte> room)
    {
        ReadOnlySpan<bool> isLiteral = IsLiteral;
        room = room[..text.Length];
        for (int i = 0; i < room.Length; i++)
        {
            char character = text[i];
            if (character >= isLiteral.Length || !isLiteral[character])
            {
                return i;
            }

            room[i] = (byte)character;
        }

        return text.Length;
    }

    private static byte[] Keep(string word, int slot)
    {
        var json = new JsonText();
        json.Text(word);
        var quoted = new QuotedWord(word, json.Written.ToArray());
        (Words[slot], Words[slot + 1]) = (quoted, Words[slot]);
        return quoted.Json;
    }

    // Visible Latin-1, as in °C, stays readable. All else is escaped, so that nothing in it acts on a terminal.
    private static int Spell(char character, Span<byte> room)
    {
        if (character is > '\u00A0' and <= '\u00FF' and not '\u00AD')
        {
            return new Rune(character).EncodeToUtf8(room);
        }

        "\\u"u8.CopyTo(room);
        Utf8Formatter.TryFormat((ushort)character, room[2..], out _, new StandardFormat('X', 4));
        return 6;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close(byte bracket)
    {
        length -= buffer[length - 1] == ',' ? 1 : 0;
        Span<byte> room = Room(2);
        room[0] = bracket;
        EndValue(room, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndValue(Span<byte> room, int written)
    {
        room[written] = (byte)',';
        length += written + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int size)
    {
        if (buffer.Length - length < size)
        {
            Grow(size);
        }

        return buffer.AsSpan(length, size);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int size) => Array.Resize(ref buffer, 2 * (length + size));

    private sealed record QuotedWord(string Text, byte[] Json);
}
