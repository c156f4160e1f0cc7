using System.Buffers.Binary;
using Metergram.Records;
using Metergram.Wire;

namespace Metergram.Transport;

/// <summary>Compact frames (EN 13757-3, annex G): a signature of the record headers, a CRC of the full records, then the values.</summary>
internal static class CompactFrames
{
    /// <summary>A radio frame's worth of values, and as much again of headers.</summary>
    public const int LongestExpansion = 2 * LongestLayout;

    public const int LongestLayout = 256;
    private const int Prefix = 4;

    public static ushort Signature(ReadOnlySpan<byte> headers) => (ushort)Crc.En13757.Compute(headers);

    /// <summary>Copies the headers of records, and the DIF of a manufacturer tail. Returns their length, or 0 if one is cut off.</summary>
    public static int CopyHeaders(ReadOnlySpan<byte> records, Span<byte> headers)
    {
        var reader = new RecordReader(records);
        int length = 0;
        while (reader.Read(out DataRecord record))
        {
            if (!record.Header.TryCopyTo(headers[length..]))
            {
                return 0;
            }

            length += record.Header.Length;
        }

        if (reader.HasManufacturerData && length < headers.Length)
        {
            headers[length++] = records[reader.Position];
        }

        return reader.Failed ? 0 : length;
    }

    public static bool TryExpand(
        ref Envelope envelope,
        FrameKnowledge known,
        CompactLayouts? learned,
        Span<byte> scratch,
        out DecodeError error
    )
    {
        bool verified =
            envelope.Header.Security is not (SecurityMode.None or SecurityMode.EllCtr or SecurityMode.Vendor);
        ReadOnlySpan<byte> body = envelope.Body[(verified ? BodyCipher.Verification.Length : 0)..];
        if (body.Length < Prefix)
        {
            return Refuse.Length("compact frame", Prefix, body.Length, out error);
        }

        ushort signature = BinaryPrimitives.ReadUInt16LittleEndian(body);
        const string Unknown =
            "no layout is known for the compact frame with signature {2:X4}: a full frame of this meter must come first";
        error = new(DecodeErrorCode.UnknownLayout, 0, Unknown, "compact frame", found: signature);
        Span<byte> expanded = scratch[^LongestExpansion..];
        byte[]? layout = learned?.Find(envelope, signature);
        int length = layout is null ? -1 : Expand(layout, body, expanded, ref error);
        if (length < 0)
        {
            length = ExpandByAny(known.Layouts[signature], body, expanded, ref error);
        }

        if (length < 0)
        {
            return false;
        }

        // Values cannot be told apart by where the encrypted blocks end, so all of them count as encrypted or none does.
        envelope.EncryptedLength = envelope.EncryptedLength >= envelope.Body.Length ? int.MaxValue : 0;
        envelope.Notes?.Compact(envelope.BodyOffset + envelope.Body.Length - body.Length, expanded[..length]);
        envelope.Body = expanded[..length];
        error = default;
        return true;
    }

    /// <summary>Turns the records at the start of <paramref name="buffer"/> into a compact body in place, and returns its length.</summary>
    public static int Compress(Span<byte> buffer, int length)
    {
        if (length > LongestLayout)
        {
            throw new EncodeException("the telegram", "is too long for a compact frame");
        }

        Span<byte> full = stackalloc byte[length],
            headers = stackalloc byte[LongestLayout];
        var reader = new RecordReader(buffer[..length]);
        int fullLength = 0;
        while (reader.Read(out DataRecord record))
        {
            record.Bytes.CopyTo(full[fullLength..]);
            fullLength += record.Bytes.Length;
        }

        buffer[reader.Position..length].CopyTo(full[fullLength..]);
        full = full[..(fullLength + length - reader.Position)];
        var compact = new BodyWriter(buffer);
        WireInteger.Write(compact.Take(2), Signature(headers[..CopyHeaders(full, headers)]));
        WireInteger.Write(compact.Take(2), Crc.En13757.Compute(full));
        var values = new RecordReader(full);
        while (values.Read(out DataRecord record))
        {
            compact.Write(record.Data);
        }

        compact.Write(values.ManufacturerData);
        return compact.Length;
    }

    private static int ExpandByAny(
        IEnumerable<byte[]> layouts,
        ReadOnlySpan<byte> body,
        Span<byte> expanded,
        ref DecodeError error
    )
    {
        // A lookup's groups are lists: indexing them spares the enumerator.
        var list = (IList<byte[]>)layouts;
        int length = -1;
        for (int i = 0; i < list.Count && length < 0; i++)
        {
            length = Expand(list[i], body, expanded, ref error);
        }

        return length;
    }

    private static int Expand(
        ReadOnlySpan<byte> layout,
        ReadOnlySpan<byte> body,
        Span<byte> expanded,
        ref DecodeError error
    )
    {
        ReadOnlySpan<byte> values = body[Prefix..];
        if (layout.Length + values.Length > expanded.Length)
        {
            return -1;
        }

        var records = new BodyWriter(expanded);
        while (!layout.IsEmpty)
        {
            bool tail = RecordHeader.Parse(layout, out RecordHeader header) != HeaderFault.None;
            int size =
                tail ? values.Length
                : header.Coding != RecordHeader.VariableLength ? header.Size
                : values.IsEmpty ? 1
                : RecordHeader.VariableSize(values[0]);
            if ((uint)size > (uint)values.Length)
            {
                error = new(
                    DecodeErrorCode.Truncated,
                    0,
                    "the compact frame has fewer values than its layout",
                    "compact frame"
                );
                return -1;
            }

            int headerLength = tail ? layout.Length : header.Length;
            values[..size].CopyTo(records.Record(layout[..headerLength], size));
            values = values[size..];
            layout = layout[headerLength..];
        }

        uint expected = Crc.En13757.Compute(records.Written),
            found = BinaryPrimitives.ReadUInt16LittleEndian(body[2..]);
        if (expected != found || values.ContainsAnyExcept(RecordHeader.Filler))
        {
            error =
                expected != found
                    ? new(
                        DecodeErrorCode.Checksum,
                        0,
                        "CRC of the compact frame's records: expected {1:X4}, found {2:X4}",
                        "CRC",
                        expected,
                        found
                    )
                    : new(
                        DecodeErrorCode.TooLong,
                        0,
                        "the compact frame has more values than its layout",
                        "compact frame"
                    );
            return -1;
        }

        return records.Length;
    }
}
