using System.Runtime.CompilerServices;

namespace Metergram.Sml;

/// <summary>Reads type-length values front to back. After its first fault it gives only absent elements.</summary>
internal ref struct SmlReader(ReadOnlySpan<byte> bytes)
{
    private const int More = 0x80;
    private const int LongestTypeLength = 4;
    private readonly ReadOnlySpan<byte> bytes = bytes;

    public readonly ReadOnlySpan<byte> Bytes => bytes;

    public int Position { readonly get; set; }

    public DecodeError Error { get; private set; }

    public readonly bool Failed => Error.Code != DecodeErrorCode.None;

    public readonly bool AtEnd => Position == bytes.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SmlElement Read()
    {
        int at = Position;
        if ((uint)at < (uint)bytes.Length)
        {
            int first = bytes[at],
                length = first & 0x0F;
            if (first == 0x01 || first >> 4 == (int)SmlType.List)
            {
                Position++;
                return first == 0x01 ? SmlElement.Absent : new(SmlType.List, default, length);
            }

            if (
                (first is (>= 0x02 and <= 0x0F) or (>= 0x52 and <= 0x59) or (>= 0x62 and <= 0x69))
                && length <= bytes.Length - at
            )
            {
                Position += length;
                return new((SmlType)(first >> 4), bytes.Slice(at + 1, length - 1));
            }
        }

        return ReadAny();
    }

    /// <summary>Passes over elements with all that is in them. It counts and does not recurse, so any depth is safe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Skip(int count = 1)
    {
        while (count > 0 && !Failed)
        {
            count += Read().Count - 1;
        }
    }

    /// <summary>Reads an element and passes over what is in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SmlElement ReadWhole()
    {
        SmlElement element = Read();
        Skip(element.Count);
        return element;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void List(int count, string subject, DecodeErrorCode code = DecodeErrorCode.Malformed)
    {
        int at = Position;
        if (Read() is var list && (list.Type != SmlType.List || list.Count != count))
        {
            Fail(new(code, at, "{subject} (byte {offset}) is not a list of {expected}", subject, count));
        }
    }

    public ulong Unsigned(string subject)
    {
        int at = Position;
        if (Read() is { Type: SmlType.Unsigned } number)
        {
            return number.Raw;
        }

        Fail(new(DecodeErrorCode.Malformed, at, "{subject} (byte {offset}) is not an unsigned number", subject));
        return 0;
    }

    /// <summary>A seconds index. Null for another kind of time, or none. Some meters send the number without its list.</summary>
    public uint? SecondsIndex()
    {
        SmlElement time = Read();
        if (time.Count == 2)
        {
            bool isIndex = ReadWhole() is { Type: SmlType.Unsigned, Raw: 1 };
            time = ReadWhole() is var value && isIndex ? value : SmlElement.Absent;
        }
        else
        {
            Skip(time.Count);
        }

        return time is { Type: SmlType.Unsigned, Raw: <= uint.MaxValue } ? (uint)time.Raw : null;
    }

    public void EndOfMessage()
    {
        if (bytes[Position..] is [0, ..])
        {
            Position++;
        }
        else
        {
            Fail(new(DecodeErrorCode.Malformed, Position, "the message does not end at byte {offset}", "message"));
        }
    }

    public void Fail(in DecodeError error)
    {
        Error = Failed ? Error : error;
        Position = bytes.Length;
    }

    private SmlElement ReadAny()
    {
        int start = Position,
            at = start,
            length = 0;
        for (int last = More; last >= More && at - start <= LongestTypeLength; at++)
        {
            if (at == bytes.Length)
            {
                return Refuse(DecodeErrorCode.Truncated);
            }

            last = bytes[at];
            length = (length << 4) | (last & 0x0F);
        }

        var type = (SmlType)((bytes[start] >> 4) & 7);
        int size = type == SmlType.List ? 0 : length - (at - start);
        bool valid =
            at - start <= LongestTypeLength
            && type switch
            {
                SmlType.List or SmlType.Octets => size >= 0,
                SmlType.Boolean => size == 1,
                SmlType.Signed or SmlType.Unsigned => size is >= 1 and <= 8,
                _ => false,
            };
        if (!valid || size > bytes.Length - at)
        {
            return Refuse(valid ? DecodeErrorCode.Truncated : DecodeErrorCode.Malformed);
        }

        Position = at + size;
        return new(type, bytes.Slice(at, size), type == SmlType.List ? length : 0);
    }

    private SmlElement Refuse(DecodeErrorCode code)
    {
        string template =
            code == DecodeErrorCode.Truncated
                ? "the element at byte {offset} runs past the end of the frame"
                : "byte {offset} starts no SML element";
        Fail(new(code, Position, template, "element"));
        return SmlElement.Absent;
    }
}
