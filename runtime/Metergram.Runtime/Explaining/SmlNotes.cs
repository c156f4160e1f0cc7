using System.Globalization;
using Metergram.Sml;
using Metergram.Wire;

namespace Metergram.Explaining;

/// <summary>Notes the messages of an SML file element by element, under the names that the standard gives them.</summary>
internal sealed class SmlNotes(ByteNotes notes, DecodedFrame frame, bool showSecrets, bool conceal)
{
    public const string Message = "message";
    public const string MessageCrc = "message crc";

    private const string Time = "time";
    private const string Entries = "entries";
    private const string Password = "password";

    // Each SML telegram has fields of these names.
    private const string ServerId = "serverId";
    private const string FileId = "fileId";
    private const string ClientId = "clientId";
    private const string SecondsIndex = "secondsIndex";

    public void Add()
    {
        var messages = new SmlMessages(frame.Body.Span, (SmlFormat)frame.Header.Frame!);
        while (messages.Enter())
        {
            SmlReader body = messages.Reader;
            int count = body.Read().Count;
            notes.Add(messages.Start, body.Position - messages.Start, Message, SmlMessages.Name(messages.Tag));
            string[] names = ElementNames(messages.Tag);
            for (int i = 0; i < count && !body.Failed; i++)
            {
                AddElement(ref body, names.Length == count ? names[i] : "element", messages.Tag);
            }

            messages.Pass();
            notes.Add(
                body.Position,
                messages.Reader.Position - body.Position,
                MessageCrc,
                messages.Reader.Failed ? null : "ok"
            );
        }

        var entries = new SmlEntryReader(frame.Body.Span, frame.Header.Frame);
        while (entries.Read(out SmlEntry entry))
        {
            FieldValue value = RecordValues.Of(entry, conceal);
            notes.AddInBody(
                new(entry.Offset, entry.Length, $"({value.Path})", value.Display) { SecretFrom = conceal ? 1 : null }
            );
        }
    }

    private static string[] ElementNames(uint tag) =>
        tag switch
        {
            SmlMessages.OpenRequest => ["codepage", ClientId, FileId, ServerId, "user", Password, "version"],
            SmlMessages.OpenResponse => ["codepage", ClientId, FileId, ServerId, Time, "version"],
            SmlMessages.CloseRequest or SmlMessages.CloseResponse => ["signature"],
            SmlMessages.GetListRequest => [ClientId, ServerId, "user", Password, "list name"],
            SmlMessages.GetListResponse =>
            [
                ClientId,
                ServerId,
                "list name",
                Time,
                Entries,
                "signature",
                "gateway time",
            ],
            SmlMessages.GetParameterRequest => [ServerId, "user", Password, "path", "attribute"],
            SmlMessages.GetParameterResponse => [ServerId, "path", "tree"],
            SmlMessages.SetParameterRequest => [ServerId, "user", Password, "path", "tree"],
            SmlMessages.Attention => [ServerId, "attention number", "attention text", "details"],
            _ => [],
        };

    private static string Text(SmlElement element) =>
        element.Type switch
        {
            SmlType.Absent => "absent",
            SmlType.List => string.Create(CultureInfo.InvariantCulture, $"list of {element.Count}"),
            SmlType.Boolean => element.Bytes[0] != 0 ? "true" : "false",
            SmlType.Signed => element.AsSigned.ToString(CultureInfo.InvariantCulture),
            SmlType.Unsigned => element.Raw.ToString(CultureInfo.InvariantCulture),
            _ => Convert.ToHexString(element.Bytes),
        };

    private void AddElement(ref SmlReader reader, string name, uint tag)
    {
        SmlReader ahead = reader;
        if (name == Time && tag == SmlMessages.GetListResponse && ahead.SecondsIndex() is { } seconds)
        {
            Note(
                reader.Position,
                ahead.Position,
                SecondsIndex,
                seconds.ToString(CultureInfo.InvariantCulture),
                secret: false
            );
            reader = ahead;
            return;
        }

        for (int left = 1; left > 0 && !reader.Failed; left--)
        {
            int start = reader.Position;
            SmlElement element = reader.Read();
            Note(
                start,
                reader.Position,
                name,
                Text(element),
                !element.Bytes.IsEmpty && (conceal || (name == Password && !showSecrets))
            );
            if (name == Entries)
            {
                reader.Skip(element.Count);
                return;
            }

            left += element.Count;
        }
    }

    private void Note(int start, int end, string name, string text, bool secret) =>
        notes.AddInBody(
            new(start, end - start, name, secret ? FieldWriter.Mask : text)
            {
                IsField = frame.Telegram is not null && name is ServerId or FileId or ClientId or SecondsIndex,
                SecretFrom = secret ? 1 : null,
            }
        );
}
