namespace Metergram.Records;

/// <summary>What the DIF and VIF of a compact profile say of its elements.</summary>
internal readonly struct ProfileHeader
{
    private const byte ExtensionBit = 0x80;

    /// <summary>The header without the profile's VIFE, which is that of the base value but for its coding and scale.</summary>
    public RecordHeader Elements { get; private init; }

    /// <summary>1 if the elements go on from the base time, and -1 if they go back from it.</summary>
    public int Direction { get; private init; }

    /// <summary>False unless the header is a profile's, and its elements are numbers with a known scale.</summary>
    public static bool TryParse(ReadOnlySpan<byte> bytes, out ProfileHeader header)
    {
        const VifTraits NoNumbers =
            VifTraits.Opaque | VifTraits.TimePoint | VifTraits.Invalid | VifTraits.ActionOrFault;
        header = default;
        if (bytes.IsEmpty || Parse(bytes, out RecordHeader whole) != HeaderFault.None)
        {
            return false;
        }

        if (whole.ProfileAt == 0 || whole.Coding != RecordHeader.VariableLength || whole.Length != bytes.Length)
        {
            return false;
        }

        // VIFE 00 means nothing, so it can take the place of the profile's.
        Span<byte> plain = stackalloc byte[whole.Length];
        bytes.CopyTo(plain);
        plain[whole.ProfileAt] &= ExtensionBit;
        if (Parse(plain, out RecordHeader elements) != HeaderFault.None || (elements.Vif.Traits & NoNumbers) != 0)
        {
            return false;
        }

        bool isInverse = (bytes[whole.ProfileAt] & ~ExtensionBit) == RecordHeader.InverseProfile;
        header = new() { Elements = elements, Direction = isInverse ? -1 : 1 };
        return true;
    }

    /// <summary>Whether an element is added to the reading before it (1), or taken from it (-1).</summary>
    public int SignOf(ProfileMode mode) => mode == ProfileMode.Decrements ? -Direction : Direction;

    public bool IsUnsignedIn(ProfileMode mode) =>
        mode is ProfileMode.Increments or ProfileMode.Decrements
        || (mode == ProfileMode.Absolute && (Elements.Vif.Traits & VifTraits.Unsigned) != 0);

    private static HeaderFault Parse(ReadOnlySpan<byte> bytes, out RecordHeader header) =>
        RecordHeader.Parse(bytes, out header, forDefinition: false);
}
