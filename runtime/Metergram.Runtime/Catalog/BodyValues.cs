using Metergram.Records;
using Metergram.Sml;
using Metergram.Wire;

namespace Metergram;

/// <summary>Lists a body by the standards alone, but for what the fields of its telegram have taken.</summary>
/// <param name="frame">The decoded frame.</param>
/// <param name="showSecrets">Whether passwords and keys are given.</param>
/// <param name="inDetail">Whether a profile gives its readings, and an entry its status.</param>
internal sealed class BodyValues(DecodedFrame frame, bool showSecrets, bool inDetail)
{
    private readonly List<FieldValue> values = [];
    private readonly bool conceal = frame.HoldsSecrets && !showSecrets;
    private List<ByteNote> taken = [];

    public List<FieldValue> List()
    {
        if (frame.Telegram is { } telegram && !TryFindTaken(telegram.Definition))
        {
            return values;
        }

        ReadOnlySpan<byte> body = frame.Body.Span;
        switch (frame.Kind)
        {
            case BodyKind.Records:
                AddRecords(body);
                break;
            case BodyKind.Sml:
                AddEntries(body);
                break;
            case BodyKind.FixedData when frame.Ok:
                Add(RecordValues.Of(FixedCounter.Read(body, frame.Header.Status, 0)));
                Add(RecordValues.Of(FixedCounter.Read(body, frame.Header.Status, 1)));
                break;
            case BodyKind.ApplicationError when frame.Ok:
                Add(new("application error", ApplicationErrors.Describe(ApplicationErrors.Code(body))));
                break;
            default:
                AddBytes("data", body, 0);
                break;
        }

        return values;
    }

    // Reads the telegram once more, as an explanation does. False if there is nothing that its fields can have left.
    private bool TryFindTaken(TelegramDefinition definition)
    {
        // What a gateway passes through is listed with the inner frame.
        if (frame.Telegram is IContainerTelegram { ContentFormats.Count: 0 })
        {
            return false;
        }

        bool hasRecords = frame.Kind == BodyKind.Records && definition.Shape.HasRecords;
        var envelope = new Envelope
        {
            HeaderField = frame.Header,
            Body = frame.Body.Span,
            Kind = frame.Kind,
            IsForwarded = hasRecords,
        };
        bool mayBeLeft = hasRecords
            ? definition.TryRead(envelope, out _, out BodyFit fit, out _) && fit.ByMeaning
            : frame.Kind == BodyKind.Sml;
        if (!mayBeLeft)
        {
            return false;
        }

        envelope.Notes = new();
        taken = envelope.Notes.Notes;
        return definition.TryRead(envelope, out _, out _, out _);
    }

    private bool IsTaken(int offset) =>
        taken.Exists(note => offset >= note.Offset && offset < note.Offset + note.Length);

    private void AddRecords(ReadOnlySpan<byte> body)
    {
        var records = new RecordReader(body);
        while (records.Read(out DataRecord record))
        {
            if (IsTaken(record.Offset))
            {
                continue;
            }

            bool secret = conceal || (record.IsSecret && !showSecrets);
            IReadOnlyList<FieldValue> readings = inDetail && !secret ? RecordValues.Readings(body, record) : [];
            foreach (FieldValue value in readings.Count > 0 ? readings : [RecordValues.Marked(record, secret)])
            {
                Add(value, records.Position);
            }
        }

        if (!IsTaken(records.Position))
        {
            AddBytes("manufacturer data", records.ManufacturerData, body.Length);
        }
    }

    private void AddEntries(ReadOnlySpan<byte> body)
    {
        var entries = new SmlEntryReader(body, frame.Header.Frame);
        while (entries.Read(out SmlEntry entry))
        {
            if (!IsTaken(entry.Offset))
            {
                Add(RecordValues.Of(entry, conceal));
            }

            if (inDetail && entry.Status is { } status)
            {
                Add(FieldValue.Of($"{entry.Obis} status", status, unit: null));
            }
        }
    }

    private void AddBytes(string name, ReadOnlySpan<byte> bytes, int end)
    {
        if (!bytes.IsEmpty)
        {
            Add(new(name, conceal ? FieldWriter.Mask : Convert.ToHexString(bytes)), end);
        }
    }

    // Beside a telegram's fields, parentheses keep a record from passing for the field of the same name.
    private void Add(FieldValue value, int end = 0)
    {
        string doubt = end > frame.EncryptedLength ? ", not encrypted" : "";
        values.Add(frame.Telegram is null ? value : value with { Path = $"({value.Path}{doubt})" });
    }
}
