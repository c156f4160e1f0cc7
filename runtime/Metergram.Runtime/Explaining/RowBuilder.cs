using Metergram.Records;
using Metergram.Wire;

namespace Metergram.Explaining;

/// <summary>Turns notes into rows: in wire order, with nothing left out, and split where a CRC or a cipher block cuts them.</summary>
internal sealed class RowBuilder
{
    private const int BytesInRow = 8;
    private const int CipherBlock = 16;

    private readonly byte[] frame;
    private readonly ByteNotes notes;
    private readonly DecodedFrame decoded;
    private readonly bool showSecrets;
    private readonly List<FieldValue> values;
    private readonly List<ExplainedBytes> rows = [];

    // For each byte of the frame without its insertions, its offset with them.
    private readonly int[] wireOffsets;
    private int nextInsertion;

    private RowBuilder(byte[] frame, ByteNotes notes, DecodedFrame decoded, bool showSecrets)
    {
        (this.frame, this.notes, this.decoded, this.showSecrets) = (frame, notes, decoded, showSecrets);
        values = decoded.Telegram is null ? [] : [.. FieldValue.List(decoded.Telegram, showSecrets)];
        wireOffsets =
        [
            .. Enumerable
                .Range(0, frame.Length)
                .Except(notes.Insertions.SelectMany(note => Enumerable.Range(note.Offset, note.Length))),
        ];
    }

    public static IReadOnlyList<ExplainedBytes> Build(
        ReadOnlySpan<byte> frame,
        ByteNotes notes,
        DecodedFrame decoded,
        bool showSecrets
    ) => decoded.Header.Frame is null ? [] : new RowBuilder(frame.ToArray(), notes, decoded, showSecrets).Build();

    private static bool Covers(ByteNote note, FieldValue value) =>
        note.IsField
        && value.Path.StartsWith(note.Label, StringComparison.Ordinal)
        && (value.Path.Length == note.Label.Length || value.Path[note.Label.Length] is '.' or '[');

    private List<ExplainedBytes> Build()
    {
        if (notes.StatusOffset is not null && decoded.Telegram?.Definition.Shape.StatusField is { } status)
        {
            int index = notes.Notes.FindIndex(note => note.Offset == notes.StatusOffset);
            notes.Notes[index] = notes.Notes[index] with { Label = status, Text = null, IsField = true };
        }

        // Other values without bytes in the body, such as the CI field's, go under the headers.
        IEnumerable<ByteNote> unplaced = values
            .Where(value => value.Text is { Length: > 0 } && !notes.Notes.Exists(note => Covers(note, value)))
            .Select(value => new ByteNote(notes.BodyOffset - 1, 0, value.Path, null) { IsField = true });
        int end = 0;
        foreach (ByteNote note in notes.Notes.Concat(unplaced).OrderBy(note => note.Offset))
        {
            if (note.Length == 0 || note.Offset >= end)
            {
                AddGap(end, note.Offset);
                Add(note);
                end = Math.Max(end, note.Offset + note.Length);
            }
        }

        AddGap(end, wireOffsets.Length);
        AddInsertions(frame.Length);
        return rows;
    }

    private void AddGap(int start, int end)
    {
        if (start < end)
        {
            bool sealedOff = decoded.Error.Code is DecodeErrorCode.KeyNeeded or DecodeErrorCode.WrongKey;
            bool padding = Enumerable.Range(start, end - start).All(offset => PlainByte(offset) == RecordHeader.Filler);
            bool secret = decoded.HoldsSecrets && decoded.Telegram is null && !sealedOff;
            Add(
                new(
                    start,
                    end - start,
                    sealedOff ? "encrypted"
                        : padding ? "filler"
                        : "data",
                    null
                )
                {
                    SecretFrom = secret ? 0 : null,
                }
            );
        }
    }

    private void Add(ByteNote note)
    {
        List<FieldValue> own = values.FindAll(value => Covers(note, value));
        bool single = own is [var only] && only.Path == note.Label;
        string? text = note.Text ?? (single ? own[0].Display : null);
        ByteRole role =
            note.IsField ? ByteRole.Field
            : note.Label is "checksum" or "crc" or "mac" || note.Label.EndsWith(" crc", StringComparison.Ordinal)
                ? ByteRole.Check
            : note.Offset >= notes.BodyOffset
            && note.Offset < notes.BodyOffset + decoded.RecordsStart + decoded.Body.Length
                ? ByteRole.Other
            : ByteRole.Header;
        int end = note.Offset + note.Length;
        for (int start = note.Offset, stop; start < end; start = stop)
        {
            stop = start + 1;
            while (stop < end && stop - start < BytesInRow && !StartsBlock(stop))
            {
                stop++;
            }

            AddInsertions(wireOffsets[start]);
            int secretFrom = showSecrets || note.SecretFrom is null ? end : note.Offset + note.SecretFrom.Value;
            IEnumerable<string> bytes = Enumerable
                .Range(start, stop - start)
                .Select(offset => offset >= secretFrom ? MaskedChecks.Mask : $"{PlainByte(offset):X2}");
            string? shown = stop < end && (note.IsField || text is not null) ? "..." : text;
            rows.Add(new(wireOffsets[start], string.Join(' ', bytes), BlockOf(start), note.Label, shown, role));
        }

        int last = rows.Count == 0 ? 0 : rows[^1].Offset;
        if (note.Length == 0 && (single || !note.IsField))
        {
            rows.Add(new(last, "", null, note.Label, text, role));
        }
        else if (!single)
        {
            rows.AddRange(
                own.Select(value => new ExplainedBytes(last, "", null, value.Path, value.Display, ByteRole.Field))
            );
        }
    }

    private void AddInsertions(int before)
    {
        for (
            ;
            nextInsertion < notes.Insertions.Count
                && notes.Insertions[nextInsertion] is var note
                && note.Offset < before;
            nextInsertion++
        )
        {
            string bytes = BitConverter.ToString(frame, note.Offset, note.Length).Replace('-', ' ');
            rows.Add(
                new(
                    note.Offset,
                    bytes,
                    null,
                    note.Label,
                    note.Text,
                    note.Text is null ? ByteRole.Header : ByteRole.Check
                )
            );
        }
    }

    private bool StartsBlock(int offset) =>
        wireOffsets[offset] != wireOffsets[offset - 1] + 1 || BlockOf(offset) != BlockOf(offset - 1);

    private int? InPlaintext(int offset) =>
        notes.Plaintext is var (start, bytes) && offset >= start && offset < start + bytes.Length
            ? offset - start
            : null;

    private string? BlockOf(int offset) =>
        InPlaintext(offset) switch
        {
            null => null,
            _ when notes.IsMasked => "xor",
            { } index => $"aes {(index / CipherBlock) + 1}",
        };

    private byte PlainByte(int offset) =>
        InPlaintext(offset) is { } index ? notes.Plaintext!.Value.Bytes[index] : frame[wireOffsets[offset]];
}
