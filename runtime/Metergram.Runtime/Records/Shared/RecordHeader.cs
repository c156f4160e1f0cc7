using System.Runtime.CompilerServices;

#if METERGRAM_COMPILER
namespace Metergram.Compiler.Records;

#else
namespace Metergram.Records;

#endif

internal enum HeaderFault : byte
{
    None,
    CutOff,
    TooManyDifes,
    TooManyVifes,
    SpecialDif,

    /// <summary>A plain-text VIF has VIFEs, and the caller must say which come first.</summary>
    TextOrderUndecided,
}

/// <summary>Where a plain-text VIF has its text, if it has VIFEs too.</summary>
internal enum TextOrder : byte
{
    Undecided,

    /// <summary>Before the VIFEs, as most meters have it.</summary>
    First,

    /// <summary>After the VIFEs, as the standard has it.</summary>
    Last,

    /// <summary>Wherever it is printable. For a header on its own, without records after it to judge by.</summary>
    WherePrintable,
}

/// <summary>A data record's DIF, VIF and their extensions, parsed. The compiler and the runtime share this one reading of them.</summary>
internal struct RecordHeader
{
    public const byte Filler = 0x2F;
    public const byte ManufacturerData = 0x0F;
    public const byte MoreRecordsFollow = 0x1F;
    public const byte GlobalReadout = 0x7F;
    public const int ErrorState = 3;
    public const int MostDifs = 1 + MostExtensions;
    public const int VariableLength = 0x0D;
    public const int Float = 0x05;
    public const int LongestText = 0xBF;
    public const int InverseProfile = 0x13;

    /// <summary>Stands for ten qualifiers, which is one more than <see cref="Qualifiers"/> holds.</summary>
    public const ulong TooManyQualifiers = ulong.MaxValue;

    private const int Extension = 0x80;
    private const int MostExtensions = 10;

    public long Storage;

    /// <summary>The VIFEs that bear on the meaning: a 1, then seven bits for each. 0 when there is none.</summary>
    public ulong Qualifiers;

    public Vif Vif;
    public int Tariff;
    public int Subunit;
    public int Length;
    public byte Dif;
    public byte TextStart;
    public byte TextLength;

    /// <summary>Where the VIFE of a compact profile stands, or 0.</summary>
    public byte ProfileAt;

    public readonly int Coding => Dif & 0x0F;

    public readonly int Function => (Dif >> 4) & 3;

    public readonly bool IsBcd => Coding is (>= 0x09 and <= 0x0C) or 0x0E;

    /// <summary>The size of the value, by coding, a nibble each. A variable length counts as 0.</summary>
    public readonly int Size => (int)(0x0604_3210_8644_3210 >> (4 * Coding)) & 0x0F;

    /// <param name="bytes">The header, and whatever follows it.</param>
    /// <param name="header">Its parts.</param>
    /// <param name="order">Where a plain-text VIF has its text.</param>
    /// <param name="forDefinition">Whether the VIFs of <see cref="VifTables.IsReservedInDefinitions"/> count as reserved.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HeaderFault Parse(
        ReadOnlySpan<byte> bytes,
        out RecordHeader header,
        TextOrder order = TextOrder.WherePrintable,
        bool forDefinition = true
    )
    {
        header = default;
        int dif = header.Dif = bytes[0];
        header.Storage = (dif >> 6) & 1;
        if (bytes.Length >= 2 && (dif | bytes[1]) < Extension && (dif & 0x0F) != 0x0F && bytes[1] != 0x7C)
        {
            header.Vif = VifTables.All[bytes[1]];
            header.Length = 2;
            return HeaderFault.None;
        }

        return header.ParseExtended(bytes, order, forDefinition);
    }

    /// <summary>The size of a variable-length value with its LVAR byte, or -1 for a reserved LVAR.</summary>
    public static int VariableSize(int lvar) =>
        lvar switch
        {
            <= LongestText => 1 + lvar,
            <= 0xC9 or (>= 0xD0 and <= 0xD9) or (>= 0xE0 and <= 0xEF) => 1 + (lvar & 0x0F),
            >= 0xF0 and <= 0xF4 => 1 + (4 * (lvar - 0xEC)),
            0xF5 => 1 + 48,
            0xF6 => 1 + 64,
            _ => -1,
        };

    /// <summary>How many VIFEs a value of <see cref="Qualifiers"/> holds.</summary>
    public static int CountOf(ulong qualifiers)
    {
        int count = 0;
        for (; qualifiers > 1; qualifiers >>= 7)
        {
            count++;
        }

        return count;
    }

    /// <summary>Writes a DIF and its extensions, at least <paramref name="fewest"/> bytes in all, and returns their count.</summary>
    public static int WriteDifs(Span<byte> difs, byte dif, int fewest, long storage, int tariff, int subunit)
    {
        difs[0] = (byte)((dif & 0x3F) | ((int)(storage & 1) << 6));
        int count = 1;
        for (storage >>= 1; storage > 0 || tariff > 0 || subunit > 0 || count < fewest; count++)
        {
            difs[count - 1] |= Extension;
            difs[count] = (byte)((int)(storage & 0x0F) | ((tariff & 3) << 4) | ((subunit & 1) << 6));
            (storage, tariff, subunit) = (storage >> 4, tariff >> 2, subunit >> 1);
        }

        return count;
    }

    /// <summary>Whether the plain-text VIF, if there is one, is free of control characters.</summary>
    public readonly bool HasPrintableText(ReadOnlySpan<byte> bytes)
    {
        foreach (byte character in bytes.Slice(TextStart, TextLength))
        {
            if (char.IsControl((char)character))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private HeaderFault ParseExtended(ReadOnlySpan<byte> bytes, TextOrder order, bool forDefinition)
    {
        if (Coding == 0x0F)
        {
            return HeaderFault.SpecialDif;
        }

        int at = 1;
        for (int last = Dif, n = 0; last >= Extension; n++, at++)
        {
            if (n == MostExtensions || at == bytes.Length)
            {
                return n == MostExtensions ? HeaderFault.TooManyDifes : HeaderFault.CutOff;
            }

            last = bytes[at];
            Storage |= (long)(last & 0x0F) << (1 + (4 * n));
            Tariff |= ((last >> 4) & 3) << (2 * n);
            Subunit |= ((last >> 6) & 1) << n;
        }

        if (at == bytes.Length)
        {
            return HeaderFault.CutOff;
        }

        int vif = bytes[at++],
            table = 0,
            used = 0;
        while ((table == 0 && vif is 0xFB or 0xFD) || (table == VifTables.AfterFD && vif == 0xFD))
        {
            if (at == bytes.Length)
            {
                return HeaderFault.CutOff;
            }

            table =
                table != 0 ? VifTables.AfterFDFD
                : vif == 0xFB ? VifTables.AfterFB
                : VifTables.AfterFD;
            vif = bytes[at++];
            used++;
        }

        Vif = VifTables.All[table + (vif & 0x7F)];
        Length = at;
        if (Vif.Quantity == VifQuantity.PlainText)
        {
            return vif < Extension ? ParseText(bytes) : ParseTextAndVifes(bytes, order);
        }

        if (forDefinition && VifTables.IsReservedInDefinitions(Vif.Quantity))
        {
            Vif = VifTables.Reserved;
        }

        return vif < Extension ? HeaderFault.None : ParseVifes(bytes, MostExtensions - used);
    }

    private HeaderFault ParseText(ReadOnlySpan<byte> bytes)
    {
        if (Length == bytes.Length || Length + 1 + bytes[Length] > bytes.Length)
        {
            return HeaderFault.CutOff;
        }

        TextLength = bytes[Length];
        TextStart = (byte)(Length + 1);
        Length += 1 + TextLength;
        return HeaderFault.None;
    }

    private HeaderFault ParseTextAndVifes(ReadOnlySpan<byte> bytes, TextOrder order)
    {
        HeaderFault fault;
        switch (order)
        {
            case TextOrder.First:
                fault = ParseText(bytes);
                return fault == HeaderFault.None ? ParseVifes(bytes, MostExtensions) : fault;
            case TextOrder.Last:
                fault = ParseVifes(bytes, MostExtensions);
                return fault == HeaderFault.None ? ParseText(bytes) : fault;
            case TextOrder.WherePrintable:
                return ParseWherePrintable(bytes);
            default:
                return HeaderFault.TextOrderUndecided;
        }
    }

    private HeaderFault ParseWherePrintable(ReadOnlySpan<byte> bytes)
    {
        RecordHeader other = this;
        HeaderFault fault = ParseTextAndVifes(bytes, TextOrder.First);
        if (fault == HeaderFault.None && HasPrintableText(bytes))
        {
            return fault;
        }

        HeaderFault otherFault = other.ParseTextAndVifes(bytes, TextOrder.Last);
        if (otherFault == HeaderFault.None && other.TextLength > 0 && other.HasPrintableText(bytes))
        {
            this = other;
            return otherFault;
        }

        return fault;
    }

    private HeaderFault ParseVifes(ReadOnlySpan<byte> bytes, int allowed)
    {
        bool standard = Vif.Quantity is not (VifQuantity.ManufacturerSpecific or VifQuantity.Reserved);
        bool extended = false;
        int exponent = 0;
        for (int last = Extension; last >= Extension; allowed--)
        {
            if (allowed == 0 || Length == bytes.Length)
            {
                return allowed == 0 ? HeaderFault.TooManyVifes : HeaderFault.CutOff;
            }

            last = bytes[Length++];
            int code = last & 0x7F;
            if (!standard || extended)
            {
                // After FC, 11 and 12 say that the data is unsigned or a bit array.
                Add(extended && code is 0x11 or 0x12 ? VifTraits.Unsigned : VifTraits.None);
                Qualify(code);
                extended = false;
            }
            else if (code is (>= 0x70 and <= 0x77) or 0x7D)
            {
                exponent += code == 0x7D ? 3 : code - 0x76;
            }
            else
            {
                Combine(code);
                extended = code == 0x7C;
                standard = code != 0x7F;
            }
        }

        if (exponent != 0)
        {
            Vif = Vif with { Measure = Vif.Measure with { Exponent = (sbyte)(Vif.Measure.Exponent + exponent) } };
        }

        return HeaderFault.None;
    }

    // The combinable VIFEs of EN 13757-3 that are not multipliers.
    private void Combine(int code)
    {
        switch (code)
        {
            case 0x00:
                return;
            case (>= 0x15 and <= 0x18) or 0x1C:
                Add(VifTraits.Invalid);
                return;
            case <= 0x0F:
                Add(VifTraits.ActionOrFault);
                break;
            case InverseProfile or 0x1E or 0x1F:
                ProfileAt = Length <= byte.MaxValue ? (byte)(Length - 1) : (byte)0;
                Add(VifTraits.Opaque);
                break;
            case 0x3F:
                Add(VifTraits.Opaque);
                break;
            case 0x14 or (>= 0x20 and <= 0x27) or (>= 0x2C and <= 0x38):
                Add(VifTraits.OtherUnit);
                break;
            case 0x3D or 0x10 or 0x11 or (>= 0x19 and <= 0x1B) or 0x44 or 0x45 or 0x4C or 0x4D:
                // A non-metric or reserved code: the VIF's unit and scale may not hold.
                Add(VifTraits.Opaque);
                break;
            case 0x41 or 0x49:
                Derive(VifTraits.Unsigned, new(BaseUnit.None));
                break;
            case >= 0x50 and <= 0x67:
                Derive(VifTraits.None, VifTables.Duration(code & 3));
                code &= ~3;
                break;
            case 0x39 or 0x42 or 0x43 or 0x46 or 0x47 or 0x4A or 0x4B or 0x4E or 0x4F or 0x6A or 0x6B or 0x6E or 0x6F:
                Derive(VifTraits.TimePoint, new(BaseUnit.None));
                break;
            case >= 0x78 and <= 0x7B:
                Vif = Vif with
                {
                    Measure = Vif.Measure with { Exponent = (sbyte)(Vif.Measure.Exponent + (code & 3) - 3) },
                };
                code &= ~3;
                break;
        }

        Qualify(code);
    }

    private void Add(VifTraits traits) => Vif = Vif with { Traits = Vif.Traits | traits };

    private void Derive(VifTraits traits, Measure measure)
    {
        const VifTraits Kept = VifTraits.Invalid | VifTraits.ActionOrFault;
        Vif = new(Vif.Quantity, (Vif.Traits & Kept) | traits | VifTraits.Derived, measure);
    }

    private void Qualify(int code) =>
        Qualifiers = Qualifiers >> 57 != 0 ? TooManyQualifiers : (Math.Max(Qualifiers, 1) << 7) | (uint)code;
}
