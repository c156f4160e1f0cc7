using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Metergram.Wire;

namespace Metergram.Sml;

/// <summary>Reads one entry of a list: name, status, time, unit, scaler, value and signature.</summary>
internal static class SmlEntryParser
{
    private const byte Absent = 0x01;
    private const int ListOfSevenAndName = 0x7707;

    // The most that can come before a value in the common form.
    private const int LongestStart = 8 + 9 + 8 + 2 + 2;

    /// <summary>The form that nearly every meter sends, in a straight line. False, with nothing read, for any other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadCommon(scoped ref SmlReader reader, out SmlEntry entry)
    {
        entry = default;
        ReadOnlySpan<byte> bytes = reader.Bytes[reader.Position..];
        if (
            bytes.Length <= LongestStart
            || BinaryPrimitives.ReadUInt16BigEndian(bytes) != ListOfSevenAndName
            || bytes[8] is not (Absent or (>= 0x62 and <= 0x69))
        )
        {
            return false;
        }

        // Each element starts with its type and its whole length, a digit each: 6x is unsigned, 5x signed, 0x octets and 7x a list.
        int statusLength = bytes[8] & 0x0F,
            at = 8 + statusLength;
        int timeLength = bytes[at] switch
        {
            Absent => 1,
            0x65 => 5,
            _ => bytes[at..] is [0x72, 0x62, _, 0x65, ..] ? 8 : 0,
        };
        int unit = at + timeLength;
        int scaler = unit + (bytes[unit] == 0x62 ? 2 : 1);
        at = scaler + (bytes[scaler] == 0x52 ? 2 : 1);
        int first = bytes[at],
            end = at + (first & 0x0F);
        if (
            timeLength == 0
            || bytes[unit] is not (Absent or 0x62)
            || bytes[scaler] is not (Absent or 0x52)
            || first is not ((>= 0x02 and <= 0x0F) or (>= 0x52 and <= 0x59) or (>= 0x62 and <= 0x69))
            || end >= bytes.Length
            || bytes[end] != Absent
        )
        {
            return false;
        }

        entry.Obis = new(BinaryPrimitives.ReadUInt64BigEndian(bytes) & 0xFFFF_FFFF_FFFF);
        entry.Status = statusLength == 1 ? null : WireInteger.ReadBigEndian(bytes.Slice(9, statusLength - 1));
        entry.UnitCode = bytes[unit] == Absent ? (byte)0 : bytes[unit + 1];
        entry.Scaler = bytes[scaler] == Absent ? (sbyte)0 : (sbyte)bytes[scaler + 1];
        entry.Value = new((SmlType)(first >> 4), bytes[(at + 1)..end]);
        reader.Position += end + 1;
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryReadAny(scoped ref SmlReader reader, out SmlEntry entry)
    {
        entry = default;
        int start = reader.Position;
        reader.List(7, "the entry");
        SmlElement name = reader.Read(),
            status = reader.ReadWhole();
        reader.Skip();
        SmlElement unit = reader.Read(),
            scaler = reader.Read(),
            value = reader.ReadWhole();
        reader.Skip();
        if (
            name is not { Type: SmlType.Octets, Bytes.Length: Obis.Size }
            || unit is not ({ Type: SmlType.Absent } or { Type: SmlType.Unsigned, Bytes.Length: 1 })
            || scaler is not ({ Type: SmlType.Absent } or { Type: SmlType.Signed, Bytes.Length: 1 })
        )
        {
            reader.Fail(
                new(
                    DecodeErrorCode.Malformed,
                    start,
                    "the entry at byte {offset} has no valid name, unit or scaler",
                    "entry"
                )
            );
            return false;
        }

        entry.Obis = new(name.Raw);
        entry.Status = status.IsInteger ? status.Raw : null;
        entry.UnitCode = unit.Bytes.IsEmpty ? (byte)0 : unit.Bytes[0];
        entry.Scaler = scaler.Bytes.IsEmpty ? (sbyte)0 : (sbyte)scaler.Bytes[0];
        entry.Value = value;
        return !reader.Failed;
    }
}
