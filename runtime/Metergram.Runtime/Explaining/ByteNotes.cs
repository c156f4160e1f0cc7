using System.ComponentModel;
using Metergram.Records;
using Metergram.Transport;

namespace Metergram.Wire;

/// <summary>Where decoders note what each byte means while a frame is explained.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ByteNotes
{
    // For a compact frame: where the value of each expanded record travels.
    private Dictionary<int, (int Offset, int Length)>? compact;

    internal ByteNotes() { }

    /// <summary>The notes. Their offsets count in the frame without its <see cref="Insertions"/>.</summary>
    internal List<ByteNote> Notes { get; } = [];

    /// <summary>CRCs and escapes that are interleaved with the frame. Their offsets count in the frame as it was given.</summary>
    internal List<ByteNote> Insertions { get; } = [];

    internal (int Offset, byte[] Bytes)? Plaintext { get; private set; }

    /// <summary>Whether the plaintext came by a key stream or a mask, and not in cipher blocks.</summary>
    internal bool IsMasked { get; private set; }

    internal int BodyOffset { get; set; }

    internal int? StatusOffset { get; private set; }

    /// <summary>Where the content of a fragment ends, if the frame is one.</summary>
    internal int? FragmentEnd { get; private set; }

    /// <summary>Notes bytes of the link frame.</summary>
    public void Add(int offset, int length, string label, string? text = null)
    {
        if (length > 0)
        {
            Notes.Add(new(offset, length, label, text));
        }
    }

    /// <summary>Notes bytes of the body that hold no field. With no length, the note goes under the one before it.</summary>
    public void Fixed(int offset, int length, string label, string? text = null) =>
        AddInBody(new(offset, length, label, text));

    /// <summary>Notes the bytes of a field in the body. Its value comes from the telegram.</summary>
    /// <param name="offset">Where they start.</param>
    /// <param name="length">How many they are. With none, the field shares the bytes of the note before it.</param>
    /// <param name="path">The field's path, with <c>[]</c> in the place of <paramref name="index"/>.</param>
    /// <param name="index">Which item of its series it is.</param>
    /// <param name="secretFrom">From which of the bytes on they are a secret, if they are.</param>
    public void Field(int offset, int length, string path, int index = 0, int? secretFrom = null) =>
        AddInBody(
            new(offset, length, path.Replace("[]", $"[{index}]", StringComparison.Ordinal), null)
            {
                IsField = true,
                SecretFrom = secretFrom,
            }
        );

    internal void AddInBody(ByteNote note)
    {
        if (compact is not null && compact.TryGetValue(note.Offset, out (int Offset, int Length) value))
        {
            // The record's header does not travel, so a secret starts at the first byte.
            int? secretFrom = note.SecretFrom is null ? null : 0;
            Notes.Add(
                note with
                {
                    Offset = value.Offset,
                    Length = note.Length == 0 ? 0 : value.Length,
                    SecretFrom = secretFrom,
                }
            );
        }
        else if (compact is null)
        {
            Notes.Add(note with { Offset = BodyOffset + note.Offset });
        }
    }

    internal void Inserted(int offset, int length, string label, string? text) =>
        Insertions.Add(new(offset, length, label, text));

    // A fragment is cut anywhere, so nothing tells which of its bytes are a secret.
    internal void Fragment(int offset, int length)
    {
        Notes.Add(new(offset, length, "fragment", null) { SecretFrom = 0 });
        FragmentEnd = offset + length;
    }

    internal void Decrypted(int offset, ReadOnlySpan<byte> plaintext) => Plaintext = (offset, plaintext.ToArray());

    /// <summary>Notes a range of the body as descrambled, together with any that was before.</summary>
    internal void Descrambled(int bodyOffset, scoped ReadOnlySpan<byte> body, Range covered, bool inBlocks)
    {
        (int start, int end) = (covered.Start.Value, covered.End.Value);
        if (Plaintext is var (offset, bytes) && offset >= bodyOffset)
        {
            start = Math.Min(start, offset - bodyOffset);
            end = Math.Max(end, offset - bodyOffset + bytes.Length);
        }

        // Under an encrypted link layer the body is a part of what has been noted.
        if (Plaintext is var (outerOffset, outer) && outerOffset < bodyOffset)
        {
            body.CopyTo(outer.AsSpan(bodyOffset - outerOffset));
            return;
        }

        Decrypted(bodyOffset + start, body[start..end]);
        IsMasked = !inBlocks;
    }

    /// <summary>Gives the first bytes with this label another text.</summary>
    internal void Reword(string label, string? text)
    {
        int index = Notes.FindIndex(note => note.Label == label);
        if (index >= 0)
        {
            Notes[index] = Notes[index] with { Text = text };
        }
    }

    internal void Transport(int offset, CiField ci, in TelegramHeader header)
    {
        string? kind = ci.HeaderLength switch
        {
            CiField.LongHeader => "long header",
            CiField.ShortHeader => "short header",
            _ => "no header",
        };
        Add(
            offset++,
            1,
            "ci",
            header.Coding == BodyCoding.Ordinary ? kind : $"{kind}, {KebabCase<BodyCoding>.Of(header.Coding)}"
        );
        if (ci.HeaderLength == CiField.LongHeader)
        {
            Add(offset, 8, "address", header.Address.ToString());
            offset += 8;
        }

        if (ci.HeaderLength != CiField.NoHeader)
        {
            int mode = BodyCipher.AnnouncedMode(header),
                blocks = (header.Configuration >> 4) & 0x0F;
            Add(offset, 1, "access number", $"{header.AccessNumber}");
            StatusOffset = offset + 1;
            Add(
                offset + 1,
                1,
                "status",
                ci.TowardsMeter && header.Status != 0 ? null : MeterStatuses.Describe(header.Status)
            );
            Add(
                offset + 2,
                2,
                "configuration",
                mode == 0 ? "not encrypted" : $"mode {mode}, {blocks} {(blocks == 1 ? "block" : "blocks")}"
            );
        }
    }

    internal void Compact(int offset, ReadOnlySpan<byte> expanded)
    {
        Add(offset, 2, "layout signature");
        Add(offset + 2, 2, "records crc", "ok");
        offset += 4;
        compact = [];
        var reader = new RecordReader(expanded);
        while (reader.Read(out DataRecord record))
        {
            compact[record.Offset] = (offset, record.Data.Length);
            offset += record.Data.Length;
        }

        compact[reader.Position] = (offset, reader.ManufacturerData.Length);
    }
}

internal sealed record ByteNote(int Offset, int Length, string Label, string? Text)
{
    public bool IsField { get; init; }

    public int? SecretFrom { get; init; }
}
