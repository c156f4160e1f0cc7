namespace Metergram.Sml;

/// <summary>
/// Walks the entries of all lists in an SML frame. It never throws or allocates. A message's own CRC is checked at its end, so
/// look at <see cref="Error"/> before using what was read.
/// </summary>
public ref struct SmlEntryReader
{
    private const ulong ActivePower = 0x0100100700FF;
    private SmlMessages messages;
    private int left = -1;

    /// <param name="envelope">An open frame of the kind <see cref="BodyKind.Sml"/>.</param>
    public SmlEntryReader(scoped in Envelope envelope)
        : this(envelope.Body, envelope.Header.Frame) { }

    /// <param name="body">The messages of a frame.</param>
    /// <param name="frame">The frame's format, which says what kind of CRC they have.</param>
    public SmlEntryReader(ReadOnlySpan<byte> body, LinkFormat? frame) =>
        messages = new(body, frame as SmlFormat ?? SmlFormat.Standard);

    /// <summary>The meter's id, once its first entry is read.</summary>
    public readonly ReadOnlySpan<byte> ServerId => messages.ServerId;

    public readonly ReadOnlySpan<byte> FileId => messages.FileId;

    /// <summary>The meter's count of seconds when it made the list, if it gives one.</summary>
    public uint? SecondsIndex { readonly get; private set; }

    /// <summary>Why the entries ended early, if they did. Its offset counts from the start of the body.</summary>
    public readonly DecodeError Error => messages.Reader.Error;

    internal bool HasList { readonly get; private set; }

    /// <summary>Reads the next entry. False after the last one, and at a fault.</summary>
    public bool Read(out SmlEntry entry)
    {
        if (left <= 0 && !FindList())
        {
            entry = default;
            return false;
        }

        left--;
        ref SmlReader reader = ref messages.Reader;
        int start = reader.Position;
        if (!SmlEntryParser.TryReadCommon(ref reader, out entry) && !SmlEntryParser.TryReadAny(ref reader, out entry))
        {
            return false;
        }

        (entry.Offset, entry.Length) = (start, reader.Position - start);
        if (
            entry.Obis.Code == ActivePower
            && entry.Value is { Type: SmlType.Signed, Bytes.Length: <= 2 }
            && SmlServerId.HasDzgSignQuirk(ServerId)
        )
        {
            entry.Value = new(SmlType.Unsigned, entry.Value.Bytes);
        }

        return true;
    }

    private bool FindList()
    {
        ref SmlReader reader = ref messages.Reader;
        while (left <= 0)
        {
            if (left == 0)
            {
                reader.Skip(2);
                messages.Leave();
                left = -1;
            }

            if (!messages.Enter())
            {
                return false;
            }

            if (messages.Tag != SmlMessages.GetListResponse)
            {
                messages.Pass();
                continue;
            }

            reader.List(7, "the list message");
            reader.Skip();
            messages.ServerId = reader.ReadWhole().Bytes;
            reader.Skip();
            SecondsIndex = reader.SecondsIndex();
            int at = reader.Position;
            SmlElement entries = reader.Read();
            if (entries.Type != SmlType.List)
            {
                reader.Fail(
                    new(DecodeErrorCode.Malformed, at, "the entries (byte {offset}) are not a list", "entries")
                );
            }

            (left, HasList) = (entries.Count, true);
        }

        return true;
    }
}
