using Metergram.Compiler.Records;

namespace Metergram.Compiler.Model;

/// <summary>The parts of a record's header that a definition can leave to the frame.</summary>
[Flags]
internal enum HeaderParts
{
    None = 0,
    Storage = 1,
    Tariff = 2,
    Subunit = 4,
    Vif = 8,
    Vife = 16,
}

internal static class HeaderPartNames
{
    public static string Words(this HeaderParts part) =>
        part switch
        {
            HeaderParts.Storage => "storage number",
            HeaderParts.Vif or HeaderParts.Vife => part.ToString().ToUpperInvariant(),
            _ => part.Key(),
        };

    /// <summary>The key of the language that sets it or keeps it.</summary>
    public static string Key(this HeaderParts part) => Naming.Kebab(part.ToString());
}

/// <summary>A record's header, or the DIF of the manufacturer tail.</summary>
/// <param name="Bytes">What stands before the value in every frame. The LVAR byte of a number is among them.</param>
/// <param name="NominalSize">The length that the manual prints for text or bytes of variable length.</param>
internal sealed record RecordWire(Seq<byte> Bytes, int? NominalSize = null)
{
    /// <summary>The status that says "no data".</summary>
    public const byte NoData = 0x15;

    /// <summary>The parts that may differ from <see cref="Bytes"/>. A number there is the lowest that is taken.</summary>
    public HeaderParts Open { get; init; }

    /// <summary>Where the VIFE that is open stands, counted from the VIF.</summary>
    public int OpenVifeAt { get; init; }

    /// <summary>Whether the last VIFE is a status, of which only 00 is good.</summary>
    public bool HasStatus { get; init; }

    /// <summary>The meaning of the record that it directly follows, if it is known by that.</summary>
    public string? After { get; init; }

    /// <summary>How many bytes the DIF and its extensions are.</summary>
    public int DifCount => 1 + Bytes.TakeWhile(value => value >= 0x80).Count();

    public bool IsInErrorState => !IsTail && Header.Function == RecordHeader.ErrorState;

    /// <summary>Its bytes as a definition spells them.</summary>
    public string Text => string.Join(" ", Bytes.Select(WordAt));

    /// <summary>The qualifiers of <see cref="Header"/> that stand before the status.</summary>
    public ulong QualifiersBeforeStatus => HasStatus ? QualifiersBefore(Header.Length - 1) : Header.Qualifiers;

    /// <summary>Which of the qualifiers the open VIFE is, counting from 0.</summary>
    public int OpenQualifier => RecordHeader.CountOf(QualifiersBefore(DifCount + OpenVifeAt));

    public bool IsTail => Bytes[0] is RecordHeader.ManufacturerData or RecordHeader.MoreRecordsFollow;

    public RecordHeader Header =>
        RecordHeader.Parse([.. Bytes], out RecordHeader header) == HeaderFault.None ? header : new() { Length = 1 };

    /// <summary>The DIF, the VIF and their extensions.</summary>
    public IEnumerable<byte> HeaderBytes => Bytes.Take(Header.Length);

    public IEnumerable<byte> PlainText => Bytes.Skip(Header.TextStart).Take(Header.TextLength);

    /// <summary>Whether an LVAR byte that counts the value's bytes follows.</summary>
    public bool HasLengthByte => Header.Coding == RecordHeader.VariableLength && Bytes.Count == Header.Length;

    /// <summary>The bytes of its value, unless it is the tail or <see cref="HasLengthByte"/>.</summary>
    public int ValueSize => Header.Coding == RecordHeader.VariableLength ? LvarSize(Bytes[^1]) : Header.Size;

    /// <summary>Whether the tables cannot tell its meaning from others', so that only its very bytes match.</summary>
    public bool MatchesByBytes =>
        !IsTail && (Header.Vif.Quantity == VifQuantity.Reserved || Header.Qualifiers == RecordHeader.TooManyQualifiers);

    /// <summary>Equal for two headers that decoding takes for the same record.</summary>
    public string Meaning =>
        IsTail ? "tail"
        : MatchesByBytes ? Naming.Hex(HeaderBytes)
        : MeaningOf(Header)
            + (Open == HeaderParts.None ? "" : $"/any {Open}")
            + (After is null ? "" : $"/after {After}");

    /// <summary>Whether the standard itself says that the record holds a key, a password or an access code.</summary>
    public bool IsSecret =>
        Header.Vif.Quantity is VifQuantity.SecurityKey or (>= VifQuantity.UserAccessCode and <= VifQuantity.Password);

    /// <summary>The bytes of a number under this LVAR, or 0 if it cannot be written.</summary>
    public static int LvarSize(byte lvar) =>
        lvar is >= 0xD0 and <= 0xDF ? 0 : Math.Max(0, RecordHeader.VariableSize(lvar) - 1);

    /// <summary>The same header under another storage number, with more DIFEs if that needs them.</summary>
    public RecordWire WithStorage(long storage) => WithNumbers(storage, Header.Tariff, Header.Subunit);

    public RecordWire WithNumbers(long storage, int tariff, int subunit)
    {
        byte[] difs = new byte[RecordHeader.MostDifs];
        int count = RecordHeader.WriteDifs(difs, Bytes[0], DifCount, storage, tariff, subunit);
        return this with { Bytes = [.. difs.Take(count), .. Bytes.Skip(DifCount)] };
    }

    /// <summary>The same header with another code in one of its VIFEs.</summary>
    public RecordWire WithVife(int index, int code) =>
        this with
        {
            Bytes = [.. Bytes.Select((value, at) => at == index ? (byte)((value & 0x80) | code) : value)],
        };

    public bool Opens(HeaderParts part) => (Open & part) != 0;

    // VIFE 01 counts as a qualifier wherever it stands.
    private ulong QualifiersBefore(int index)
    {
        ulong withOne = new RecordWire([.. Bytes.Take(index), 0x01]).Header.Qualifiers;
        return withOne >> 7 > 1 ? withOne >> 7 : 0;
    }

    private string WordAt(byte value, int index) =>
        HasStatus && index == Header.Length - 1 ? "status"
        : Opens(HeaderParts.Vif | HeaderParts.Vife) && index == DifCount + OpenVifeAt ? "xx"
        : $"{value:X2}";

    private string MeaningOf(RecordHeader header) =>
        $"{header.Vif.Quantity}/{header.Storage}/{header.Tariff}/{header.Subunit}/{header.Function}/{header.Qualifiers}/{Naming.Hex(PlainText)}";
}
