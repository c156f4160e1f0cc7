namespace Metergram.Compiler.Model;

/// <summary>One SML message between an opening and a closing one, whose ids are fields of every such telegram.</summary>
internal abstract record SmlBody : Body
{
    public static readonly Field ServerId = new("serverId", new BytesType(0, 255)) { Doc = "The meter's id." };

    public static readonly Field FileId = new("fileId", new BytesType(0, 255))
    {
        Doc = "What ties a reply to its request.",
        HasDefault = true,
    };

    public static readonly Field ClientId = new("clientId", new BytesType(0, 255))
    {
        Doc = "The id of who asks.",
        HasDefault = true,
    };

    public static readonly Field SecondsIndex = new("secondsIndex", NumberType.Integer(32, Coding.Unsigned))
    {
        Doc = "The meter's count of seconds when it made the list.",
        Optional = true,
    };
}

/// <summary>The entries of a list message, by their OBIS codes.</summary>
internal sealed record EntriesBody(Seq<ObisEntry> Entries) : SmlBody
{
    /// <summary>The fields that entries' status words give. One may have an entry of its own too, which comes first.</summary>
    public Seq<EntryStatus> Statuses { get; init; }

    /// <summary>The fields that are worked out from the others.</summary>
    public Seq<Layout> Computed { get; init; }

    public IEnumerable<EntryStatus> StatusesWithoutEntry =>
        Statuses.Where(status => Entries.All(entry => entry.Field != status.Field));

    public IEnumerable<Field> SentFields =>
        [.. Entries.Select(entry => entry.Field), .. StatusesWithoutEntry.Select(status => status.Field)];

    public override IEnumerable<Field> Fields =>
        [ServerId, FileId, SecondsIndex, .. SentFields, .. Computed.SelectMany(node => node.Fields)];
}

/// <summary>A field that is the status word of the first of these entries that has one.</summary>
internal sealed record EntryStatus(Field Field, Seq<ulong> Codes)
{
    public string CodesText => string.Join(" or ", Codes.Select(code => new ObisEntry(code, Field).ObisText));
}

internal sealed record ObisEntry(ulong Obis, Field Field)
{
    public string ObisText => $"{Group(5)}-{Group(4)}:{Group(3)}.{Group(2)}.{Group(1)}*{Group(0)}";

    private byte Group(int index) => (byte)(Obis >> (8 * index));
}

/// <summary>Any other message, element by element.</summary>
/// <param name="Tag">The message's tag.</param>
/// <param name="Elements">Its body in wire order, where a list's items follow it.</param>
internal sealed record MessageBody(uint Tag, Seq<MessageElement> Elements) : SmlBody
{
    public IEnumerable<Field> OwnFields => Elements.OfType<FieldElement>().Select(element => element.Field);

    public override IEnumerable<Field> Fields => [ServerId, FileId, ClientId, .. OwnFields];
}

internal abstract record MessageElement;

internal sealed record ListElement(int Count) : MessageElement;

/// <summary>Passed over when read, and written as absent.</summary>
internal sealed record AnyElement : MessageElement;

internal sealed record ServerIdElement : MessageElement;

internal sealed record OctetsElement(Seq<byte> Bytes) : MessageElement;

internal sealed record NumberElement(ulong Value, int Size) : MessageElement;

internal sealed record FieldElement(Field Field) : MessageElement;
