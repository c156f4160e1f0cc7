using System.Buffers.Binary;
using System.ComponentModel;
using Metergram.Records;
using Metergram.Sml;

namespace Metergram.Wire;

/// <summary>Writes SML elements, and the opening and closing messages around a telegram's own.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SmlWriter
{
    private const byte Absent = 0x01;

    /// <summary>Writes the opening message and the start of the next, and returns where that one starts, for <see cref="End"/>.</summary>
    public static int Start(
        ref BodyWriter body,
        uint tag,
        ByteString serverId,
        ByteString fileId,
        ByteString clientId = default
    )
    {
        bool request = IsRequest(tag);
        int start = StartMessage(ref body, 1, request ? SmlMessages.OpenRequest : SmlMessages.OpenResponse);
        List(ref body, request ? 7 : 6);
        None(ref body);
        Bytes(ref body, clientId);
        Bytes(ref body, fileId);
        Bytes(ref body, serverId);
        None(ref body, request ? 3 : 2);
        EndMessage(ref body, start);
        return StartMessage(ref body, 2, tag);
    }

    /// <summary>Ends the telegram's message and writes the closing one.</summary>
    public static void End(ref BodyWriter body, int start, uint tag)
    {
        EndMessage(ref body, start);
        start = StartMessage(ref body, 3, IsRequest(tag) ? SmlMessages.CloseRequest : SmlMessages.CloseResponse);
        List(ref body, 1);
        None(ref body);
        EndMessage(ref body, start);
    }

    /// <summary>As <see cref="Start"/>, for a list of <paramref name="count"/> entries.</summary>
    public static int StartEntries(
        ref BodyWriter body,
        ByteString serverId,
        ByteString fileId,
        uint? secondsIndex,
        int count
    )
    {
        int start = Start(ref body, SmlMessages.GetListResponse, serverId, fileId);
        List(ref body, 7);
        None(ref body);
        Bytes(ref body, serverId);
        None(ref body);
        body.Write(secondsIndex is null ? [] : [0x72, 0x62, 0x01]);
        Unsigned(ref body, secondsIndex, 4);
        List(ref body, count);
        return start;
    }

    public static void EndEntries(ref BodyWriter body, int start)
    {
        None(ref body, 2);
        End(ref body, start, SmlMessages.GetListResponse);
    }

    /// <summary>Writes an entry without unit up to its value. The value and one <see cref="None"/> must follow.</summary>
    public static void StartEntry(ref BodyWriter body, ulong obis) => StartEntry(ref body, obis, status: null);

    /// <inheritdoc cref="StartEntry(ref BodyWriter, ulong)"/>
    public static void StartEntry(ref BodyWriter body, ulong obis, ulong? status)
    {
        WriteName(ref body, obis, status);
        None(ref body, 3);
    }

    /// <summary>Writes a whole entry in a base unit, with the scaler that keeps all the value's digits.</summary>
    public static void Entry(
        ref BodyWriter body,
        ulong obis,
        decimal? value,
        BaseUnit unit,
        int exponent,
        int multiplier,
        string field
    ) => Entry(ref body, obis, value, unit, exponent, multiplier, field, status: null);

    /// <summary>As the other, with the entry's status word.</summary>
    public static void Entry(
        ref BodyWriter body,
        ulong obis,
        decimal? value,
        BaseUnit unit,
        int exponent,
        int multiplier,
        string field,
        ulong? status
    )
    {
        WriteName(ref body, obis, status);
        None(ref body);
        Unsigned(ref body, unit == BaseUnit.None ? null : Measure.ToDlms(unit), 1);
        decimal? scaled = value is null ? null : WireScale.Unscale(value.GetValueOrDefault(), 1, multiplier, 0, field);
        int decimals = scaled.GetValueOrDefault().Scale;
        Signed(ref body, exponent - decimals, 1);
        long? number = scaled is null ? null : WireScale.ToSigned(scaled.GetValueOrDefault(), -decimals, field);
        Signed(
            ref body,
            number,
            number == (sbyte?)number ? 1
                : number == (short?)number ? 2
                : number == (int?)number ? 4
                : 8
        );
        None(ref body);
    }

    public static void None(ref BodyWriter body, int count = 1) => body.Take(count).Fill(Absent);

    public static void List(ref BodyWriter body, int count) => TypeLength(ref body, SmlType.List, count);

    public static void Unsigned(ref BodyWriter body, ulong? value, int size) =>
        Number(ref body, SmlType.Unsigned, value, size);

    public static void Signed(ref BodyWriter body, long? value, int size) =>
        Number(ref body, SmlType.Signed, (ulong?)value, size);

    public static void Flag(ref BodyWriter body, bool? value) =>
        Number(
            ref body,
            SmlType.Boolean,
            value is null ? null
                : value == true ? 1u
                : 0u,
            1
        );

    /// <summary>Writes octets. SML writes none and "absent" alike.</summary>
    public static void Bytes(ref BodyWriter body, ByteString? value)
    {
        ByteString bytes = value.GetValueOrDefault();
        TypeLength(ref body, SmlType.Octets, bytes.Length);
        body.Write(bytes.Span);
    }

    public static void Text(ref BodyWriter body, string? value, string field)
    {
        TypeLength(ref body, SmlType.Octets, value?.Length ?? 0);
        WireText.Write(body.Take(value?.Length ?? 0), value, field);
    }

    private static bool IsRequest(uint tag) => (tag & 1) == 0;

    private static void WriteName(ref BodyWriter body, ulong obis, ulong? status)
    {
        List(ref body, 7);
        Number(ref body, SmlType.Octets, obis, Obis.Size);
        Unsigned(ref body, status, status > uint.MaxValue ? 8 : 4);
    }

    private static void Number(ref BodyWriter body, SmlType type, ulong? raw, int size)
    {
        TypeLength(ref body, raw is null ? SmlType.Octets : type, raw is null ? 0 : size);
        if (raw is { } value)
        {
            WireInteger.WriteBigEndian(body.Take(size), value);
        }
    }

    private static void TypeLength(ref BodyWriter body, SmlType type, int length)
    {
        // The length of all but a list counts the type-length bytes too.
        int own = type == SmlType.List ? 0 : 1,
            size = 1;
        while ((long)length + (own * size) >= 1L << (4 * size))
        {
            size++;
        }

        Span<byte> bytes = body.Take(size);
        for (int i = 0; i < size; i++)
        {
            bytes[i] = (byte)(
                (i < size - 1 ? 0x80 : 0)
                | (i == 0 ? (int)type << 4 : 0)
                | (((length + (own * size)) >> (4 * (size - 1 - i))) & 0x0F)
            );
        }
    }

    private static int StartMessage(ref BodyWriter body, byte transaction, uint tag)
    {
        int start = body.Length;
        body.Write([0x76, 0x04, 0x00, 0x00, transaction, 0x62, 0x00, 0x62, 0x00, 0x72]);
        Unsigned(ref body, tag, 4);
        return start;
    }

    private static void EndMessage(ref BodyWriter body, int start)
    {
        ushort check = (body.Frame as SmlFormat ?? SmlFormat.Standard).Check(body.Written[start..]);
        Span<byte> end = body.Take(4);
        (end[0], end[3]) = (0x63, 0x00);
        BinaryPrimitives.WriteUInt16BigEndian(end[1..], check);
    }
}
