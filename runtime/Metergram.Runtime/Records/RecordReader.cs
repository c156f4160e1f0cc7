using System.Runtime.CompilerServices;

namespace Metergram.Records;

/// <summary>Walks the data records of an M-Bus body (EN 13757-3), passing over fillers. It never throws or allocates.</summary>
/// <example><code>
/// var reader = new RecordReader(envelope.Body);
/// while (reader.Read(out DataRecord record)) { ... }
/// if (reader.Error.Code != DecodeErrorCode.None) { ... }
/// </code></example>
public ref struct RecordReader(ReadOnlySpan<byte> body)
{
    private readonly ReadOnlySpan<byte> body = body;
    private string? fault;
    private bool cutOff;
    private TextOrder textOrder;

    /// <summary>Where the next record starts or, once <see cref="Read"/> has returned false, where the records end.</summary>
    public int Position { get; private set; }

    /// <summary>Why the records ended early, if they did. Its offset counts from the start of the body.</summary>
    public readonly DecodeError Error =>
        fault is null
            ? default
            : new(
                cutOff ? DecodeErrorCode.Truncated : DecodeErrorCode.Malformed,
                Position,
                fault,
                "record",
                found: body[Position]
            );

    /// <summary>Whether the records ended at DIF 0F or 1F.</summary>
    public readonly bool HasManufacturerData =>
        Position < body.Length && body[Position] is RecordHeader.ManufacturerData or RecordHeader.MoreRecordsFollow;

    /// <summary>The bytes after DIF 0F or 1F, once the records have ended.</summary>
    public readonly ReadOnlySpan<byte> ManufacturerData => HasManufacturerData ? body[(Position + 1)..] : default;

    /// <summary>Whether the records ended at DIF 1F: the meter has another telegram to send.</summary>
    public readonly bool MoreRecordsFollow =>
        Position < body.Length && body[Position] == RecordHeader.MoreRecordsFollow;

    /// <summary>Where the first record starts, if other bytes stand before it.</summary>
    internal int Start
    {
        init => Position = value;
    }

    internal readonly bool Failed => fault is not null;

    /// <summary>Whether VIFs are read as the compiler reads them.</summary>
    internal bool ForDefinition { readonly get; init; }

    /// <summary>Reads the next record. False at the end of the records, and at bytes that are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Read(out DataRecord record)
    {
        record = default;
        ReadOnlySpan<byte> rest = body[Position..];
        while (!rest.IsEmpty && (rest[0] & 0x0F) == 0x0F)
        {
            if (rest[0] is not (RecordHeader.Filler or RecordHeader.GlobalReadout))
            {
                return rest[0] is RecordHeader.ManufacturerData or RecordHeader.MoreRecordsFollow
                    ? Stop(reason: null)
                    : Stop(HeaderFault.SpecialDif);
            }

            rest = rest[1..];
            Position++;
        }

        if (rest.IsEmpty)
        {
            return false;
        }

        HeaderFault headerFault = RecordHeader.Parse(rest, out record.Parsed, textOrder, ForDefinition);
        if (headerFault != HeaderFault.None)
        {
            return headerFault == HeaderFault.TextOrderUndecided ? ReadInFittingOrder(out record) : Stop(headerFault);
        }

        int length = record.Parsed.Length;
        int size =
            record.Parsed.Coding != RecordHeader.VariableLength ? record.Parsed.Size
            : length < rest.Length ? RecordHeader.VariableSize(rest[length])
            : 1;
        if ((uint)size > (uint)(rest.Length - length))
        {
            return size < 0 ? Stop("the record at byte {3} has a reserved length code") : Stop(HeaderFault.CutOff);
        }

        record.Bytes = rest[..(length + size)];
        record.Offset = Position;
        Position += length + size;
        return true;
    }

    // Nothing in a frame says where a plain-text VIF has its text, but a meter keeps to one order.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ReadInFittingOrder(out DataRecord record)
    {
        if (Fits(TextOrder.First))
        {
            textOrder = TextOrder.First;
        }
        else if (Fits(TextOrder.Last))
        {
            textOrder = TextOrder.Last;
        }
        else
        {
            record = default;
            return Stop(
                "the record at byte {3} has a plain-text VIF, and neither order of its text and VIFEs gives printable text and whole records"
            );
        }

        return Read(out record);
    }

    private readonly bool Fits(TextOrder order)
    {
        RecordReader trial = this;
        trial.textOrder = order;
        while (trial.Read(out DataRecord record))
        {
            if (!record.Parsed.HasPrintableText(record.Bytes))
            {
                return false;
            }
        }

        return !trial.Failed;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Stop(HeaderFault headerFault)
    {
        cutOff = headerFault == HeaderFault.CutOff;
        return Stop(
            headerFault switch
            {
                HeaderFault.CutOff => "the record at byte {3} runs past the end of the frame",
                HeaderFault.TooManyDifes => "the record at byte {3} has more than ten DIFEs",
                HeaderFault.TooManyVifes => "the record at byte {3} has more than ten VIFEs",
                _ => "byte {3} is no record: DIF {2:X2} is reserved",
            }
        );
    }

    private bool Stop(string? reason)
    {
        fault = reason;
        return false;
    }
}
