using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Metergram.Json;

/// <summary>
/// Compact JSON in UTF-8, for a caller that keeps the structure right itself. It is some three times as fast as
/// <c>Utf8JsonWriter</c>, which checks each name. Each value is followed by a comma, which a closing bracket takes back.
/// </summary>
internal sealed class JsonText
{
    private const int LongestNumber = 32;

    private byte[] buffer = new byte[2048];
    private int length;

    public int Length => length;

    public ReadOnlySpan<byte> Written => buffer.AsSpan(0, length);

    // The ASCII characters that stand for themselves. Those of HTML do not, so that the JSON is harmless inside a page.
    private static ReadOnlySpan<byte> Literal => " !#$%()*+,-./0123456789:;=?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_abcdefghijklmnopqrstuvwxyz{|}~"u8;

    private static readonly bool[] IsLiteral = [.. Enumerable.Range(0, 128).Select(code => Literal.Contains((byte)code))];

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

    public JsonText Name(string name)
    {
        Text(name);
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

    public void Number(decimal value)
    {
        Span<byte> room = Room(LongestNumber);
        EndValue(room, Format(value, room));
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

    /// <summary>Appends what another <see cref="JsonText"/> has written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raw(ReadOnlySpan<byte> json)
    {
        json.CopyTo(Room(json.Length));
        length += json.Length;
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

    // The same digits as decimal's own formatting, which takes several times as long for a meter's small numbers.
    private static int Format(decimal value, Span<byte> room)
    {
        Span<int> bits = [0, 0, 0, 0];
        decimal.GetBits(value, bits);
        ulong digits = (uint)bits[0] | ((ulong)(uint)bits[1] << 32);
        int written, scale = value.Scale;
        if (bits[2] != 0 || bits[3] < 0)
        {
            value.TryFormat(room, out written, default, CultureInfo.InvariantCulture);
            return written;
        }

        digits.TryFormat(room, out written, default, CultureInfo.InvariantCulture);
        if (scale == 0)
        {
            return written;
        }

        int total = Math.Max(written, scale + 1) + 1;
        for (int to = total - 1, from = written - 1; to >= 0; to--)
        {
            room[to] = to == total - 1 - scale ? (byte)'.' : from >= 0 ? room[from--] : (byte)'0';
        }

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
}
