using Metergram.Records;
using Metergram.Wire;

namespace Metergram.Explaining;

/// <summary>Notes the parts of a body that no field of a definition has taken, by the standards alone.</summary>
internal static class BodyNotes
{
    public static void Add(ByteNotes notes, DecodedFrame frame, bool showSecrets)
    {
        if (notes.FragmentEnd is { } end)
        {
            AddJoined(notes, end, frame, showSecrets);
            return;
        }

        var loose = new ByteNotes();
        bool conceal = frame.HoldsSecrets && frame.Telegram is null && !showSecrets;
        if (frame.Kind == BodyKind.Records && frame.Telegram?.Definition.Shape.HasRecords != false)
        {
            AddRecords(loose, frame, showSecrets, conceal);
        }
        else if (frame.Kind == BodyKind.Sml)
        {
            new SmlNotes(loose, frame, showSecrets, conceal).Add();
        }

        int own = notes.Notes.Count;
        loose.Notes.ForEach(note => notes.AddInBody(note with { Offset = note.Offset + frame.RecordsStart }));
        List<ByteNote> taken = notes.Notes[..own],
            added = notes.Notes[own..];
        notes.Notes.RemoveRange(own, added.Count);
        notes.Notes.AddRange(
            added.Where(note => !taken.Exists(field => field.Offset == note.Offset && field.Length > 0))
        );
    }

    private static string Label(FieldValue value) => $"({PlainText.Escape(value.Path)})";

    // Most of a joined message's bytes are in other frames, so its values go under the last fragment.
    private static void AddJoined(ByteNotes notes, int end, DecodedFrame frame, bool showSecrets)
    {
        notes.BodyOffset = end;
        if (frame.Telegram is null)
        {
            foreach (FieldValue value in frame.ListAllValues(showSecrets))
            {
                notes.Notes.Add(new(end - 1, 0, Label(value), value.Display));
            }
        }
    }

    private static void AddRecords(ByteNotes notes, DecodedFrame frame, bool showSecrets, bool conceal)
    {
        // A telegram's explanation is its stored snapshot, so there a record that no field takes keeps its one row of plain hex.
        bool inDetail = frame.Telegram is null;
        ReadOnlySpan<byte> body = frame.Body.Span;
        var reader = new RecordReader(body);
        int end = 0;
        while (reader.Read(out DataRecord record))
        {
            notes.Add(end, record.Offset - end, "filler");
            bool secret = conceal || (record.IsSecret && !showSecrets);
            IReadOnlyList<FieldValue> readings = inDetail && !secret ? RecordValues.Readings(body, record) : [];
            FieldValue value = inDetail ? RecordValues.Marked(record, secret) : RecordValues.Of(record, secret);
            string text = readings.Count > 0 ? $"{readings.Count} readings" : value.Display;
            notes.AddInBody(
                new(record.Offset, record.Bytes.Length, Label(value), text)
                {
                    SecretFrom = secret ? record.Header.Length : null,
                }
            );
            foreach (FieldValue reading in readings)
            {
                string place = reading.Path[(value.Path.Length + ", ".Length)..];
                notes.Fixed(record.Offset, 0, $"({place})", reading.Display);
            }

            end = reader.Position;
        }

        notes.Add(end, reader.Position - end, "filler");
        if (reader.Position < body.Length)
        {
            string label = reader.HasManufacturerData ? "manufacturer data" : "unreadable";
            notes.AddInBody(
                new(reader.Position, body.Length - reader.Position, label, null)
                {
                    SecretFrom = conceal || reader.Failed ? 1 : null,
                }
            );
        }
    }
}
