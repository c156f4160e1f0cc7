using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Metergram.Json;

/// <summary>
/// Compact JSON in UTF-8, for a caller that keeps the structure right itself: the checks of <c>Utf8JsonWriter</c> cost more than
/// decoding a frame does. Each value is followed by a comma, which a closing bracket takes back.
/// </summary>
internal sealed class JsonText
{
    private const int LongestNumber = 32;

    // The ASCII characters that stand for themselves. Those of HTML do not, so that the JSON is harmless inside a page.
    private const string Literal = " !#$%()*+,-./0123456789:;=?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_abcdefghijklmnopqrstuvwxyz{|}~";

    private static readonly bool[] IsLiteral = Literals();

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
    public JsonText Name(string name)
    {
        Word(name);
        buffer[length - 1] = (byte)':';
        return this;
    }

    public void StartObject() => Raw("{"u8);

    public void EndObject() => Close((byte)'}');

    public void StartArray() => Raw("["u8);

    public void EndArray() => Close((byte)']');

    /// <summary>Ends the line of a value that stands alone.</summary>
    public void EndLine() => buffer[length - 1] = (byte)'\n';

    public void Null() => Raw("null,"u8);

    public void Flag(bool value) => Raw(value ? "true,"u8 : "false,"u8);

    public void Number(long value)
    {
        Span<byte> room = Room(LongestNumber);
        value.TryFormat(room, out int written, default, CultureInfo.InvariantCulture);
        EndValue(room, written);
    }

    /// <summary>The same digits as decimal's own formatting, which takes several times as long for a meter's small numbers.</summary>
    public void Number(decimal value)
    {
        Span<byte> room = Room(LongestNumber);
        Span<int> bits = [0, 0, 0, 0];
        decimal.GetBits(value, bits);
        ulong digits = (uint)bits[0] | ((ulong)(uint)bits[1] << 32);
        int written, scale = value.Scale;
        if (bits[2] != 0 || bits[3] < 0)
        {
            value.TryFormat(room, out written, default, CultureInfo.InvariantCulture);
        }
        else if (digits.TryFormat(room, out written, default, CultureInfo.InvariantCulture) && scale > 0)
        {
            written = InsertPoint(room, written, scale);
        }

        EndValue(room, written);
    }

    public void NumberOrNull(decimal? value)
    {
        if (value.HasValue)
        {
            Number(value.GetValueOrDefault());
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
        Convert.TryToHexString(bytes, room[1..], out int written);
        room[written + 1] = (byte)'"';
        EndValue(room, written + 2);
    }

    public void Text(ReadOnlySpan<char> text)
    {
        Span<byte> room = Room((6 * text.Length) + 3);
        ReadOnlySpan<bool> isLiteral = IsLiteral;
        room[0] = (byte)'"';
        int at = 1;
        foreach (char character in text)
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

    /// <summary>Text that comes again and again as the same instance, such as a field's name or unit, and is escaped only once.</summary>
    public void Word(string word)
    {
        int slot = RuntimeHelpers.GetHashCode(word) & (Words.Length - 2);
        Raw(Words[slot] is { } first && ReferenceEquals(first.Text, word) ? first.Json
            : Words[slot + 1] is { } second && ReferenceEquals(second.Text, word) ? second.Json
            : Keep(word, slot));
    }

    /// <summary>Appends what another <see cref="JsonText"/> has written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raw(ReadOnlySpan<byte> json)
    {
        json.CopyTo(Room(json.Length));
        length += json.Length;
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

    private static int InsertPoint(Span<byte> room, int digits, int scale)
    {
        int total = Math.Max(digits, scale + 1) + 1, point = total - 1 - scale;
        for (int to = total - 1, from = digits - 1; to > point; to--, from--)
        {
            room[to] = from >= 0 ? room[from] : (byte)'0';
        }

        room[0] = digits > scale ? room[0] : (byte)'0';
        room[point] = (byte)'.';
        return total;
    }

    private void Close(byte bracket)
    {
        length -= buffer[length - 1] == ',' ? 1 : 0;
        Span<byte> room = Room(2);
        room[0] = bracket;
        EndValue(room, 1);
    }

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
