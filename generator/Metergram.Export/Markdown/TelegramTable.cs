using Metergram.Compiler;
using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using static Metergram.Export.Markdown.MarkdownText;

namespace Metergram.Export.Markdown;

/// <summary>A telegram from its frame's first byte to its last, in its first frame and under its first CI field.</summary>
internal sealed class TelegramTable
{
    private static readonly (string Label, int Size)[] Address =
    [
        ("id", 4),
        ("manufacturer", 2),
        ("version", 1),
        ("device type", 1),
    ];
    private static readonly (string Label, int Size)[] ShortHeader =
    [
        ("access number", 1),
        ("status", 1),
        ("configuration", 2),
    ];

    private readonly TelegramModel telegram;
    private readonly Headers headers;
    private readonly FrameModel frame;
    private readonly List<Row> rows = [];
    private int? offset = 0;

    public TelegramTable(TelegramModel telegram)
    {
        this.telegram = telegram;
        headers = telegram.Headers;
        frame = headers.Frames[0];
    }

    /// <summary>The mode that the table shows: none, unless the telegram is always encrypted.</summary>
    private Mode Mode => headers.Modes.Count == 0 || headers.Modes.Contains(Mode.None) ? Mode.None : headers.Modes[0];

    private bool HasCipherBlocks => Mode is not (Mode.None or Mode.EllCtr or Mode.Vendor);

    /// <summary>Whether the mode adds layers or records whose sizes the definition does not give.</summary>
    private bool ShowsBodyAlone => telegram.Body is SmlBody || Mode is Mode.Oms7 or Mode.EllCtr or Mode.Dsmr15;

    private int? PayloadSize =>
        Sizes.HeaderOf(headers) + (HasCipherBlocks ? Sizes.WhenEncrypted(telegram) : Sizes.AsDocumented(telegram.Body));

    /// <summary>What the table's offsets count from.</summary>
    public string Caption()
    {
        if (ShowsBodyAlone)
        {
            return telegram.Body is SmlBody
                ? ""
                : "Offsets count from the start of the decrypted body, after all headers.";
        }

        if (frame.Overhead == 0 && headers.Cis.Count == 0)
        {
            return "";
        }

        string ci = headers.Cis.Count > 1 && headers.CiView is null ? $" with CI field {Hex(headers.Cis[0])}" : "";
        string crcs = frame.Blocks is null ? "" : ", without its CRCs";
        string security =
            Mode != Mode.None ? $", after decrypting {Wording.Of(Mode)}"
            : headers.HasEncryptedForm ? ", not encrypted"
            : "";
        return $"Offsets count in a {Code(frame.Id)} frame{ci}{crcs}{security}.";
    }

    /// <summary>The L field of each form whose size is known, as in <c>0x1A (26)</c>.</summary>
    public IEnumerable<string> LengthFields()
    {
        if (frame.Length is null || ShowsBodyAlone || PayloadSize is not { } size)
        {
            yield break;
        }

        string length = LengthField(size);
        yield return length;
        Mode[] others = [.. headers.Modes.Where(mode => mode is Mode.Oms5 or Mode.Dsmr4)];
        if (
            !HasCipherBlocks
            && others.Length > 0
            && Sizes.HeaderOf(headers) + Sizes.WhenEncrypted(telegram) is { } encrypted
            && encrypted != size
        )
        {
            yield return $"or {LengthField(encrypted)} under {Wording.Of(others[0])}";
        }
    }

    public List<Row> Rows()
    {
        if (ShowsBodyAlone)
        {
            AddBody();
            return rows;
        }

        foreach (FramePart part in frame.Parts)
        {
            AddPart(part);
        }

        return rows;
    }

    private static string Hex(byte value) => Code($"0x{value:X2}");

    private string LengthField(int payload)
    {
        int length = frame.LengthField(payload);
        return $"{Code($"0x{length:X2}")} ({length})";
    }

    private void Add(Row row, int size)
    {
        rows.Add(row with { Offset = $"{offset}", Bytes = $"{size}" });
        offset += size;
    }

    private void AddPart(FramePart part)
    {
        Row row = FrameRows.Of(frame, part);
        if (part is PayloadPart payload)
        {
            AddPayload(payload);
        }
        else if (part is LengthPart && PayloadSize is { } size)
        {
            Add(row.Noting($"Here {LengthField(size)}."), part.Size);
        }
        else if (part is ControlPart && headers.Controls.Count > 0)
        {
            Add(row with { Type = string.Join(" or ", headers.Controls.Select(Hex)) }, part.Size);
        }
        else if (part is MeterAddressPart && headers.Claim is { Address.Count: > 0 } claim)
        {
            AddHeader([.. claim.Address.Select(sent => (sent.Word.Replace('-', ' '), sent.Places.Count))]);
        }
        else if (part is MeterAddressPart address)
        {
            AddHeader(address.ManufacturerFirst ? [Address[1], Address[0], .. Address[2..]] : Address);
        }
        else
        {
            Add(row, part.Size);
        }
    }

    private void AddPayload(PayloadPart payload)
    {
        if (payload.Prefix.Count > 0 && PayloadSize != 0)
        {
            Add(
                FieldRows.Constant(payload.PrefixLabel ?? "constant", Naming.Hex(payload.Prefix), isChecked: true),
                payload.Prefix.Count
            );
        }

        if (headers.Cis.Count > 0)
        {
            Add(
                headers.CiView is { } view
                    ? FieldRows.Of(view).Noting("The CI field.")
                    : FieldRows.Plain("CI field", Hex(headers.Cis[0])),
                1
            );
            AddHeader(
                headers.HeaderLengthOf(headers.Cis[0]) switch
                {
                    CiField.LongHeader => [.. Address, .. ShortHeader],
                    CiField.ShortHeader => ShortHeader,
                    CiField.NoHeader => [],
                    var other => throw Unhandled.Kind(other),
                }
            );
        }

        AddBody();
    }

    private void AddHeader((string Label, int Size)[] parts)
    {
        foreach ((string label, int size) in parts)
        {
            Add(
                label == "status" && headers.StatusView is { } view ? FieldRows.Of(view) : FieldRows.Plain(label),
                size
            );
        }
    }

    private void AddBody()
    {
        int? start = offset;
        switch (telegram.Body)
        {
            case FieldsBody fields:
                rows.AddRange(LayoutRows.Of(fields.Root, offset));
                offset += Sizes.AsDocumented(fields);
                AddPadding(start);
                break;
            case RecordsBody records:
                AddRecords(records, start);
                break;
            case EntriesBody list:
                rows.AddRange(SmlRows.Of(list));
                break;
            case MessageBody message:
                rows.AddRange(SmlRows.Of(message));
                break;
            default:
                throw Unhandled.Kind(telegram.Body);
        }
    }

    private void AddRecords(RecordsBody body, int? start)
    {
        if (HasCipherBlocks && Sizes.VerificationOf(telegram) is > 0 and var verification)
        {
            Add(FieldRows.Constant("decryption check", "2F 2F", isChecked: true), verification);
        }

        if (body.Lead is { } lead)
        {
            rows.AddRange(LayoutRows.Of(lead.Root, offset));
            offset += Sizes.LeadOf(body);
        }

        int encrypted = body.EncryptedItems ?? body.Items.Count;
        AddRecords([.. body.Items.Take(encrypted)]);
        AddPadding(start);
        AddRecords([.. body.Items.Skip(encrypted)]);
        rows.AddRange(body.Computed.SelectMany(node => LayoutRows.Of(node, offset: null)));
    }

    private void AddRecords(Seq<RecordItem> items)
    {
        rows.AddRange(RecordRows.Of(items, offset));
        offset += Sizes.Of(items);
    }

    private void AddPadding(int? start)
    {
        if (HasCipherBlocks && start + Sizes.Encrypted(telegram).Blocks - offset is > 0 and var padding)
        {
            Add(FieldRows.Plain("filler", Code("2F")).Noting("Up to a whole cipher block."), padding);
        }
    }
}
