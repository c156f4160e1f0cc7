using System.Runtime.CompilerServices;
using Metergram.Records;
using Metergram.Wire;

namespace Metergram.Sml;

/// <summary>One entry of an SML list, as a view of the frame.</summary>
public ref struct SmlEntry
{
    public Obis Obis { readonly get; internal set; }

    /// <summary>The meter's status word, where the entry has one.</summary>
    public ulong? Status { readonly get; internal set; }

    /// <summary>The unit's DLMS code. 0 where the entry has none.</summary>
    public byte UnitCode { readonly get; internal set; }

    /// <summary>The power of ten that the value's integer counts in.</summary>
    public sbyte Scaler { readonly get; internal set; }

    public SmlElement Value { readonly get; internal set; }

    /// <summary>Where the entry starts in the body.</summary>
    public int Offset { readonly get; internal set; }

    /// <summary>The unit of <see cref="GetNumber"/>. Null for a <see cref="UnitCode"/> that is not known here.</summary>
    public readonly BaseUnit? Unit => Measure.FromDlms(UnitCode)?.Unit;

    internal int Length { readonly get; set; }

    /// <summary>The exact value in <see cref="Unit"/>, or in the unit of an unknown code. Null if it is no number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly decimal? GetNumber()
    {
        Measure step = Measure.FromDlms(UnitCode) ?? new(BaseUnit.None);
        return Scale(step.Multiplier, 1, step.Exponent);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly decimal? Scale(long multiplier, long divisor, int exponent)
    {
        exponent += Scaler;
        return !Value.IsInteger ? null
            : multiplier != divisor || exponent is < -28 or > 9
                ? WireScale.Scale(
                    Value.Type == SmlType.Signed ? Value.AsSigned : (decimal)Value.Raw,
                    multiplier,
                    divisor,
                    exponent
                )
            : Value.Type == SmlType.Signed ? WireScale.ToDecimal(Value.AsSigned, exponent)
            : WireScale.ToDecimal(Value.Raw, exponent);
    }
}
