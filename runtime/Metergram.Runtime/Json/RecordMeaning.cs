using System.Runtime.CompilerServices;
using Metergram.Records;
using Metergram.Wire;

namespace Metergram.Json;

/// <summary>The parts of a record's JSON that its header alone decides. They are kept, as a fleet sends the same few headers.</summary>
internal sealed class RecordMeaning
{
    private const int SlotBits = 11;
    private const int LongestKept = 7;

    // An entry never changes, so threads that race for a slot do no harm.
    private static readonly RecordMeaning?[] Kept = new RecordMeaning?[1 << SlotBits];

    private readonly ulong key;

    private RecordMeaning(in DataRecord record, bool isNumber, ulong key)
    {
        this.key = key;
        var json = new JsonText();
        json.StartObject();
        json.Name("header"u8).Hex(record.Header);
        BeforeData = json.Name("data"u8).Written.ToArray();

        json.Clear();
        json.Name("storage"u8).Number(record.Storage);
        json.Name("tariff"u8).Number(record.Tariff);
        json.Name("subunit"u8).Number(record.Subunit);
        json.Name("function"u8).Text(RecordNames.Function(record));
        json.Name("quantity"u8).Text(RecordNames.Quantity(record));
        json.TextIfAny("label"u8, RecordNames.PlainText(record));
        if (record.HasQualifiers)
        {
            json.Name("qualifiers"u8).Texts(RecordNames.Qualifiers(record));
        }

        BeforeValue = json.Name("value"u8).Written.ToArray();

        json.Clear();
        json.TextIfAny("unit"u8, isNumber ? RecordNames.Unit(record) : null);
        Unit = json.Written.ToArray();
    }

    public byte[] BeforeData { get; }

    public byte[] BeforeValue { get; }

    /// <summary>The member that follows a number, or nothing.</summary>
    public byte[] Unit { get; }

    /// <param name="record">The record.</param>
    /// <param name="isNumber">Whether its value is a number, which under a variable length the header does not tell.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RecordMeaning Of(in DataRecord record, bool isNumber)
    {
        ReadOnlySpan<byte> header = record.Header;
        if (header.Length > LongestKept)
        {
            return new(record, isNumber, 0);
        }

        ulong key = (WireInteger.Read(header) << 8) | (uint)(header.Length << 1) | (isNumber ? 1u : 0u);
        int slot = (int)((key * 0x9E3779B97F4A7C15) >> (64 - SlotBits));
        return Kept[slot] is { } kept && kept.key == key ? kept : Kept[slot] = new(record, isNumber, key);
    }
}
