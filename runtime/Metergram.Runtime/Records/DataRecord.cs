using System.Runtime.CompilerServices;
using Metergram.Wire;

namespace Metergram.Records;

/// <summary>One data record, as a view of the frame. Whatever the meter marks invalid reads as null.</summary>
public ref struct DataRecord
{
    private const int MeterAddressSize = 8;
    private const int Integer64 = 0x07;

    internal RecordHeader Parsed;

    /// <summary>The whole record.</summary>
    public ReadOnlySpan<byte> Bytes { readonly get; internal set; }

    /// <summary>Where the record starts in the body.</summary>
    public int Offset { readonly get; internal set; }

    /// <summary>The DIF, the VIF and their extensions, with the text of a plain-text VIF.</summary>
    public readonly ReadOnlySpan<byte> Header => Bytes[..Parsed.Length];

    /// <summary>What follows the header, starting with the LVAR byte if there is one.</summary>
    public readonly ReadOnlySpan<byte> Data => Bytes[Parsed.Length..];

    /// <summary>The value's bytes: <see cref="Data"/> without an LVAR byte.</summary>
    public readonly ReadOnlySpan<byte> Value => Bytes[(Parsed.Length + (IsVariable ? 1 : 0))..];

    public readonly long Storage => Parsed.Storage;

    public readonly int Tariff => Parsed.Tariff;

    public readonly int Subunit => Parsed.Subunit;

    public readonly RecordFunction Function => (RecordFunction)Parsed.Function;

    /// <summary>The VIF's quantity. See <see cref="HasQualifiers"/> before taking the value for that quantity.</summary>
    public readonly VifQuantity Quantity => Parsed.Vif.Quantity;

    /// <summary>Whether VIFEs narrow or change the meaning, as "only if negative" or "duration of a limit exceed" do.</summary>
    public readonly bool HasQualifiers => Parsed.Qualifiers != 0;

    /// <summary>The unit of <see cref="GetNumber"/>. None where it has none, or only one that <see cref="RecordNames.Unit"/> can spell.</summary>
    public readonly BaseUnit Unit =>
        Has(VifTraits.OtherUnit | VifTraits.Opaque) ? BaseUnit.None : Parsed.Vif.Measure.Unit;

    /// <summary>Whether the standard says that this record holds a key, password or access code.</summary>
    public readonly bool IsSecret =>
        Quantity is VifQuantity.SecurityKey or (>= VifQuantity.UserAccessCode and <= VifQuantity.Password);

    public readonly RecordValueKind Kind =>
        Value.Length switch
        {
            0 when !IsText => RecordValueKind.None,
            _ when Has(VifTraits.Opaque) => RecordValueKind.Bytes,
            _ when IsText => IsBinaryUnderTextLvar ? RecordValueKind.Bytes : RecordValueKind.Text,
            _ when Has(VifTraits.TimePoint) => Parsed.Coding switch
            {
                2 => RecordValueKind.Date,
                3 => RecordValueKind.Time,
                4 or 6 => RecordValueKind.DateTime,
                _ => RecordValueKind.Bytes,
            },
            MeterAddressSize when IsAddress => RecordValueKind.Address,
            var size => size <= 8 || (size == 9 && Data[0] < 0xE0) ? RecordValueKind.Number : RecordValueKind.Bytes,
        };

    /// <summary>Whether the record is a compact profile of numbers, whose bytes a <see cref="ProfileReader"/> reads.</summary>
    public readonly bool IsProfile => Parsed.ProfileAt != 0 && IsText && ProfileHeader.TryParse(Header, out _);

    internal readonly bool IsVariable => Parsed.Coding == RecordHeader.VariableLength;

    internal readonly bool IsText => IsVariable && Data[0] <= RecordHeader.LongestText;

    internal readonly ReadOnlySpan<byte> PlainText => Bytes.Slice(Parsed.TextStart, Parsed.TextLength);

    /// <summary>The exact value in <see cref="Unit"/>, with the VIF's scale and all multipliers applied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly decimal? GetNumber()
    {
        const VifTraits NoNumber = VifTraits.Invalid | VifTraits.ActionOrFault | VifTraits.Opaque | VifTraits.TimePoint;
        Measure step = Parsed.Vif.Measure;
        return Has(NoNumber) || IsAddress
            ? null
            : Scale(Has(VifTraits.Unsigned), step.Multiplier, 1, step.Exponent, out _);
    }

    public readonly DateOnly? GetDate() => IsTimePoint && Parsed.Coding == 2 ? WireDate.ReadG(Data) : null;

    public readonly DateTime? GetDateTime() =>
        !IsTimePoint
            ? null
            : Parsed.Coding switch
            {
                4 => WireDate.ReadF(Data),
                6 => WireDate.ReadI(Data),
                _ => null,
            };

    public readonly TimeOnly? GetTime() => IsTimePoint && Parsed.Coding == 3 ? WireDate.ReadJ(Data) : null;

    /// <summary>A date or time part by part, with the wildcards and flags that a <see cref="DateTime"/> cannot hold.</summary>
    public readonly TimePoint? GetTimePoint() =>
        Kind is RecordValueKind.Date or RecordValueKind.DateTime or RecordValueKind.Time ? TimePoint.Read(Data) : null;

    /// <summary>The id, manufacturer, version and device type that an identification of eight bytes holds.</summary>
    public readonly MeterAddress? GetAddress() =>
        Kind == RecordValueKind.Address && !Has(VifTraits.Invalid) ? MeterAddress.Read(Value) : null;

    /// <summary>The text, in reading order. It comes from the meter and may hold any character.</summary>
    public readonly string? GetText() =>
        Kind == RecordValueKind.Text && !Has(VifTraits.Invalid) ? WireText.ReadReversed(Value) : null;

    internal readonly bool Has(VifTraits traits) => (Parsed.Vif.Traits & traits) != 0;

    /// <summary>The number times a ratio. <paramref name="overflow"/> tells a result beyond a decimal from "no value".</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly decimal? Scale(bool unsigned, long multiplier, long divisor, int exponent, out bool overflow)
    {
        overflow = false;
        return multiplier == divisor && IsIntegerAt(exponent)
            ? ScaleInteger(unsigned, exponent)
            : ScaleAny(unsigned, multiplier, divisor, exponent, out overflow);
    }

    /// <summary>Whether the value is binary or BCD of a fixed size, which this power of ten cannot make overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly bool IsIntegerAt(int exponent) =>
        Parsed.Size != 0 && Parsed.Coding != RecordHeader.Float && exponent is >= -28 and <= 9;

    /// <summary>The number times a power of ten, where <see cref="IsIntegerAt"/> holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly decimal? ScaleInteger(bool unsigned, int exponent)
    {
        ReadOnlySpan<byte> data = Data;
        ulong raw = WireInteger.Read(data);
        bool isBcd = Parsed.Coding >= 0x09;
        if (unsigned && !isBcd)
        {
            return WireScale.ToDecimal(raw, exponent);
        }

        long? number = isBcd ? Bcd.ReadSigned(raw, 2 * data.Length) : WireInteger.SignedOrNull(raw, 8 * data.Length);
        return WireScale.ToDecimal(number, exponent);
    }

    private readonly bool IsTimePoint =>
        (Parsed.Vif.Traits & (VifTraits.TimePoint | VifTraits.Invalid | VifTraits.Opaque)) == VifTraits.TimePoint;

    private readonly bool IsAddress =>
        Quantity == VifQuantity.Identification && Parsed.Coding == Integer64 && !Has(VifTraits.Derived);

    // The LVAR that announces text is also how profiles and manufacturers' own bytes give their length.
    private readonly bool IsBinaryUnderTextLvar =>
        Parsed.ProfileAt != 0 || (IsManufacturers && Value.ContainsAnyExceptInRange((byte)' ', (byte)'~'));

    private readonly bool IsManufacturers
    {
        get
        {
            const int ManufacturerVife = 0x7F;
            for (ulong codes = Parsed.Qualifiers; codes > 1; codes >>= 7)
            {
                if ((codes & 0x7F) == ManufacturerVife)
                {
                    return true;
                }
            }

            return Quantity == VifQuantity.ManufacturerSpecific;
        }
    }

    private readonly decimal? ScaleAny(bool unsigned, long multiplier, long divisor, int exponent, out bool overflow)
    {
        decimal? raw = Unscaled(unsigned);
        decimal? value = WireScale.Scale(raw, multiplier, divisor, exponent);
        overflow = raw.HasValue && !value.HasValue && Parsed.Coding != RecordHeader.Float;
        return value;
    }

    private readonly decimal? Unscaled(bool unsigned)
    {
        ReadOnlySpan<byte> value = Value;
        if (value.IsEmpty || IsText)
        {
            return null;
        }

        if (IsVariable && Data[0] < 0xE0)
        {
            long? low = Bcd.Read(WireInteger.Read(value[..Math.Min(value.Length, 8)]));
            long? magnitude = value.Length > 8 ? low + (Bcd.Read(value[8]) * 10_000_000_000_000_000) : low;
            return Data[0] < 0xD0 ? magnitude : -magnitude;
        }

        if (value.Length > 8)
        {
            return null;
        }

        ulong raw = WireInteger.Read(value);
        return Parsed.IsBcd ? Bcd.ReadSigned(raw, 2 * value.Length)
            : Parsed.Coding == RecordHeader.Float ? WireFloat.Read(raw, 32)
            : unsigned ? (decimal?)raw
            : WireInteger.SignedOrNull(raw, 8 * value.Length);
    }
}
