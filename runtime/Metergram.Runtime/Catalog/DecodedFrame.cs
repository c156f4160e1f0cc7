using System.Text.Json;
using Metergram.Json;
using Metergram.Records;
using Metergram.Sml;

namespace Metergram;

/// <summary>All that a <see cref="TelegramCatalog"/> could tell of a frame, good or bad.</summary>
public sealed partial class DecodedFrame
{
    private List<string>? warnings;

    internal DecodedFrame(in TelegramHeader header) => Header = header;

    public bool Ok => Error.Code == DecodeErrorCode.None;

    /// <summary>Why the frame was refused, unless it is <see cref="Ok"/>.</summary>
    public DecodeError Error { get; internal set; }

    /// <summary>As much of the headers as could be read. The address is there even when the body is refused.</summary>
    public TelegramHeader Header { get; }

    /// <summary>The generated struct, if a definition matched: test it with <c>is</c>.</summary>
    public ITelegram? Telegram { get; internal set; }

    public BodyKind Kind { get; internal set; }

    /// <summary>The frame's number, from 1, if it is a fragment of a longer message. The last one has the whole message's values.</summary>
    public int? FragmentNumber { get; internal set; }

    /// <summary>The plain body, for a <see cref="RecordReader"/> or <see cref="SmlEntryReader"/>. Empty where it cannot be trusted.</summary>
    public ReadOnlyMemory<byte> Body { get; internal set; }

    /// <summary>The bytes of a telegram's fields that stand before its records, and so before <see cref="Body"/>.</summary>
    internal int RecordsStart { get; set; }

    /// <summary>The frame or the records that a gateway's reply carries, decoded in turn. It may fail where this frame is good.</summary>
    public DecodedFrame? Inner { get; internal set; }

    /// <summary>Doubts about a frame that was read all the same.</summary>
    public IReadOnlyList<string> Warnings => warnings ?? (IReadOnlyList<string>)[];

    /// <summary>The telegram's name, or what stands in its place.</summary>
    internal string Title =>
        this switch
        {
            { Telegram: { } telegram } => telegram.Definition.Name,
            { Ok: false } => "refused",
            { Kind: BodyKind.Fragment } => $"fragment {FragmentNumber}, more follow",
            _ => "no definition",
        };

    /// <summary>Whether a definition says that the raw bytes of such a frame hold a password or key.</summary>
    internal bool HoldsSecrets { get; set; }

    /// <summary>Whether another link format took the bytes first, but had no telegram for them.</summary>
    internal bool IsOfSecondFormat { get; set; }

    /// <summary>How many of the catalogue's claims were passed over to get this result.</summary>
    internal ushort FirstClaim { get; set; }

    /// <summary>How much of the body came encrypted, where only a part did.</summary>
    internal int? EncryptedLength { get; set; }

    /// <summary>The telegram's fields or, without a definition, the records or entries as the standards read them.</summary>
    public IReadOnlyList<FieldValue> ListValues(bool showSecrets = false) =>
        Telegram is null
            ? new BodyValues(this, showSecrets, inDetail: false).List()
            : FieldValue.List(Telegram, showSecrets);

    /// <summary>
    /// The rows of the tool's table: <see cref="ListValues"/> with each reading of a compact profile and each entry's status. After a
    /// telegram's fields come the records and entries that none of them took, with their names in parentheses.
    /// </summary>
    public IReadOnlyList<FieldValue> ListAllValues(bool showSecrets = false)
    {
        List<FieldValue> values = new BodyValues(this, showSecrets, inDetail: true).List();
        return Telegram is null ? values : [.. ExactEnergy.AddTo(FieldValue.List(Telegram, showSecrets)), .. values];
    }

    /// <summary>Writes the frame as one JSON object, as <c>metergram decode</c> prints it.</summary>
    /// <param name="json">Where it goes.</param>
    /// <param name="showSecrets">Whether a telegram's own passwords and keys are written.</param>
    /// <param name="origin">Writes properties of the caller's own, such as a time, after <c>ok</c>.</param>
    public void WriteJson(Utf8JsonWriter json, bool showSecrets = false, Action<Utf8JsonWriter>? origin = null) =>
        FrameJson.Write(json, this, showSecrets, origin);

    public override string ToString() => !Ok ? Error.Message : Telegram?.ToString() ?? string.Join(", ", ListValues());

    internal void Warn(string warning) => (warnings ??= []).Add(warning);
}
