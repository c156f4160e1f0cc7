using Metergram.Records;
using Metergram.Wire;

namespace Metergram.Transport;

/// <summary>A compact frame's signature depends on the order of its records, so they are sent in an order that receivers know.</summary>
internal static class CompactOrder
{
    /// <summary>Gives the records the first layout that has exactly them, or else one that empty records complete.</summary>
    public static void Arrange(ref BodyWriter body, TelegramShape shape)
    {
        if (body.Length <= CompactFrames.LongestLayout && !TryAny(ref body, shape.CompactLayouts, []))
        {
            TryAny(ref body, shape.CompactLayouts, shape.EmptyRecords);
        }
    }

    private static bool TryAny(ref BodyWriter body, byte[][] layouts, Span<byte> emptyRecords)
    {
        Span<byte> buffer = stackalloc byte[LinkFormat.LongestFrame];
        foreach (byte[] layout in layouts)
        {
            var arranged = new BodyWriter(buffer);
            if (TryArrange(body.Written, layout, emptyRecords, ref arranged))
            {
                // Fillers do not travel in a compact frame, so they may stand where the records have become shorter.
                body.Written.Fill(RecordHeader.Filler);
                body.Take(Math.Max(0, arranged.Length - body.Length));
                arranged.Written.CopyTo(body.Written[^arranged.Length..]);
                return true;
            }
        }

        return false;
    }

    private static bool TryArrange(
        ReadOnlySpan<byte> body,
        ReadOnlySpan<byte> layout,
        Span<byte> emptyRecords,
        scoped ref BodyWriter arranged
    )
    {
        // A record that has found its place becomes fillers here, so that a second one with its header is found next.
        Span<byte> left = stackalloc byte[body.Length];
        body.CopyTo(left);
        while (!layout.IsEmpty && RecordHeader.Parse(layout, out RecordHeader header) == HeaderFault.None)
        {
            Span<byte> given = Find(left, layout[..header.Length]);
            ReadOnlySpan<byte> record = given.IsEmpty ? Find(emptyRecords, layout[..header.Length]) : given;
            if (record.IsEmpty)
            {
                return false;
            }

            arranged.Write(record);
            given.Fill(RecordHeader.Filler);
            layout = layout[header.Length..];
        }

        // Only a manufacturer tail may be left, and only if the layout ends in its DIF.
        ReadOnlySpan<byte> tail = RecordLayout.SkipFillers(left);
        arranged.Write(tail);
        return layout.IsEmpty ? tail.IsEmpty : tail.StartsWith(layout);
    }

    private static Span<byte> Find(Span<byte> records, ReadOnlySpan<byte> header)
    {
        var reader = new RecordReader(records);
        while (reader.Read(out DataRecord record))
        {
            if (record.Header.SequenceEqual(header))
            {
                return records.Slice(record.Offset, record.Bytes.Length);
            }
        }

        return [];
    }
}
