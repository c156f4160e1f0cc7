using Metergram.Compiler;
using Metergram.Compiler.Model;
using Metergram.Records;

namespace Metergram.Tool.Authoring.Drafting;

/// <summary>One captured record, or the manufacturer tail, as a definition would give it.</summary>
/// <param name="Wire">Its header.</param>
/// <param name="Stem">Its name, without the storage number.</param>
/// <param name="Offset">Where it starts in the body.</param>
/// <param name="End">Where it ends.</param>
internal sealed record RecordDraft(RecordWire Wire, string Stem, int Offset, int End)
{
    private const byte PositiveBcd = 0xC0,
        NegativeBcd = 0xD0,
        MostBcdBytes = 9;
    private const byte WithoutExtensionBit = 0x7F;

    /// <summary>The keys that follow <c>wire</c>, such as <c>unit: m3</c>.</summary>
    public Seq<string> Keys { get; init; }

    public long Storage => Wire.Header.Storage;

    public string Name =>
        Storage switch
        {
            0 => Stem,
            1 => $"stored{Naming.Pascal(Stem)}",
            _ => $"{Stem}Storage{Storage}",
        };

    public static RecordDraft Of(in DataRecord record, bool isSecret)
    {
        List<byte> wire = WithoutFaultVifes(record);
        List<string> keys = [];
        bool isLvarNumber = record.IsVariable && !record.IsText && !record.Value.IsEmpty;
        if (isLvarNumber)
        {
            // The sign of variable BCD belongs to the value.
            byte lvar = record.Data[0];
            bool isNegative = lvar is >= NegativeBcd and <= NegativeBcd + MostBcdBytes;
            wire.Add(isNegative ? (byte)(lvar - NegativeBcd + PositiveBcd) : lvar);
        }
        else if ((record.IsVariable && !record.IsText) || (record.Parsed.IsBcd && record.Has(VifTraits.TimePoint)))
        {
            // Only the manual says in which order a time in BCD has its parts.
            keys.Add("type: bytes");
        }

        if (record.Kind == RecordValueKind.Number && record.Value.Length <= sizeof(ulong) && UnitOf(record) is { } unit)
        {
            keys.Add($"unit: {YamlText.Unit(unit)}");
        }

        // The standard's default, written out so that it is held against the manual.
        bool isBinary =
            record.Parsed is { IsBcd: false, Coding: not RecordHeader.Float }
            && (!isLvarNumber || record.Data[0] > NegativeBcd + MostBcdBytes);
        if (
            record
                is {
                    Quantity: VifQuantity.ManufacturerSpecific,
                    Kind: RecordValueKind.Number,
                    Value.Length: > 0 and <= sizeof(ulong)
                }
            && isBinary
        )
        {
            keys.Add("signed: true");
        }

        if (isSecret)
        {
            keys.Add("secret: true");
        }

        return new(new([.. wire]), FieldNames.Of(record), record.Offset, record.Offset + record.Bytes.Length)
        {
            Keys = [.. keys],
        };
    }

    public static RecordDraft OfTail(ReadOnlySpan<byte> body, int offset, bool isSecret) =>
        new(new([body[offset]]), "manufacturerData", offset, body.Length) { Keys = isSecret ? ["secret: true"] : [] };

    /// <summary>The record as a YAML mapping on one line.</summary>
    public string Line(string name, params IEnumerable<string> more) =>
        $"{{ {string.Join(", ", [$"name: {name}", $"wire: {Naming.Hex(Wire.Bytes)}", .. Keys, .. more])} }}";

    // A VIFE that says "no valid value" is about this reading, and not about the layout.
    private static List<byte> WithoutFaultVifes(in DataRecord record)
    {
        List<byte> header = [.. record.Header];
        for (int index = header.Count - 1; index > 1 && record.Has(VifTraits.Invalid); index--)
        {
            List<byte> shorter = [.. header[..index], .. header[(index + 1)..]];
            shorter[^1] &= WithoutExtensionBit;
            if (
                RecordHeader.Parse([.. shorter], out RecordHeader parsed) == HeaderFault.None
                && parsed.Length == shorter.Count
                && parsed.Qualifiers == record.Parsed.Qualifiers
                && parsed.Vif with { Traits = parsed.Vif.Traits | VifTraits.Invalid } == record.Parsed.Vif
            )
            {
                header = shorter;
            }
        }

        return header;
    }

    private static string? UnitOf(in DataRecord record)
    {
        Measure step = record.Parsed.Vif.Measure;
        string? rate = record.Has(VifTraits.OtherUnit)
            ? RecordNames.Unit(record)?[(step.Symbol?.Length ?? 0)..].Replace('-', ' ')
            : null;
        return step.Unit == BaseUnit.None ? null : CustomaryUnit.Of(step) + rate;
    }
}
