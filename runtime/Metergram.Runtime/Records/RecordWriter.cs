using System.ComponentModel;
using Metergram.Records;

namespace Metergram.Wire;

/// <summary>What generated code writes the records with whose headers are not constant.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RecordWriter
{
    private const int Extension = 0x80;

    /// <summary>Writes a documented header with other numbers, none of which may lie below the documented one.</summary>
    /// <param name="body">Where it goes.</param>
    /// <param name="header">The documented header, or only its DIF and DIFEs.</param>
    /// <param name="field">The name that an exception gives.</param>
    /// <param name="storage">The storage number.</param>
    /// <param name="tariff">The tariff.</param>
    /// <param name="subunit">The subunit.</param>
    /// <param name="vife">The code of one VIFE.</param>
    /// <param name="vifeAt">Where that stands, counted from the VIF.</param>
    public static void Header(
        ref BodyWriter body,
        scoped ReadOnlySpan<byte> header,
        string field,
        ulong? storage = null,
        ulong? tariff = null,
        ulong? subunit = null,
        ulong? vife = null,
        int vifeAt = 0
    )
    {
        int given = CountDifs(header);
        RecordHeader.Parse([.. header[..given], 0], out RecordHeader documented);
        Span<byte> difs = stackalloc byte[RecordHeader.MostDifs];
        int count = RecordHeader.WriteDifs(
            difs,
            header[0],
            given,
            Checked(storage, documented.Storage, 41, field, "storage number"),
            (int)Checked(tariff, documented.Tariff, 20, field, "tariff"),
            (int)Checked(subunit, documented.Subunit, 10, field, "subunit")
        );
        body.Write(difs[..count]);
        Span<byte> vifs = body.Take(header.Length - given);
        header[given..].CopyTo(vifs);
        if (vife is not null)
        {
            vifs[vifeAt] = (byte)((vifs[vifeAt] & Extension) | (int)Checked(vife, 0, 7, field, "VIFE"));
        }
    }

    /// <summary>Writes a VIF, and a value in its steps. The DIF stands before it already.</summary>
    public static void Counter(ref BodyWriter body, byte dif, ByteString vif, Quantity? value, string field)
    {
        bool isHeader =
            RecordHeader.Parse([(byte)(dif & 0x0F), .. vif.Span], out RecordHeader header) == HeaderFault.None;
        if (!isHeader || header.Length != 1 + vif.Length || !IsCounter(header))
        {
            throw new EncodeException(field, $"needs a VIF that a counter can have, such as 13, and not '{vif}'");
        }

        body.Write(vif.Span);
        WireInteger.Write(body.Take(header.Size), value is { } given ? Raw(header, given, field) : NoValue(header));
    }

    /// <summary>Writes a compact profile. The records that it counts from stand before it, from <paramref name="start"/> on.</summary>
    public static void Profile<T>(
        ref BodyWriter body,
        int start,
        scoped ReadOnlySpan<byte> header,
        scoped ReadOnlySpan<byte> spacing,
        ValueList<T> items,
        Func<T, ProfileReading> reading,
        string field,
        BaseUnit unit,
        int exponent = 0,
        int multiplier = 1
    )
    {
        var measure = new Measure(unit, (sbyte)exponent, multiplier);
        new RecordReader([.. header, ProfileLayout.Size, .. spacing]).Read(out DataRecord empty);
        ProfileReading first = new ProfileReader(body.Written[start..], empty, measure).Base;
        ProfileWriter.Write(
            ref body,
            header,
            new(spacing[0], spacing[1]),
            first,
            [.. items.Select(reading)],
            field,
            measure
        );
    }

    internal static int CountDifs(ReadOnlySpan<byte> header) => 1 + header.IndexOfAnyInRange<byte>(0, Extension - 1);

    // Dates, identifiers and a meter's own running times stand beside a counter, and must not be taken for it.
    internal static bool IsCounter(in RecordHeader header) =>
        header.Qualifiers == 0
        && header.Vif.Quantity
            is VifQuantity.Energy
                or VifQuantity.ReactiveEnergy
                or VifQuantity.ApparentEnergy
                or VifQuantity.Volume
                or VifQuantity.Mass
                or VifQuantity.Power
                or VifQuantity.VolumeFlow
                or VifQuantity.MassFlow
                or VifQuantity.HeatCostUnits
                or VifQuantity.Dimensionless;

    private static long Checked(ulong? number, long least, int bits, string field, string what)
    {
        long most = (1L << bits) - 1;
        return number is null || (number >= (ulong)least && number <= (ulong)most)
            ? (long?)number ?? least
            : throw new EncodeException(field, $"needs a {what} from {least} to {most}");
    }

    private static ulong NoValue(in RecordHeader header) =>
        header.IsBcd ? ulong.MaxValue
        : header.Coding == RecordHeader.Float ? 0x7FC00000
        : 1UL << ((8 * header.Size) - 1);

    private static ulong Raw(in RecordHeader header, Quantity value, string field)
    {
        Measure step = header.Vif.Measure;
        if (value.Unit is not null && value.Unit != step.Symbol)
        {
            throw new EncodeException(field, $"must be in its VIF's unit, which is {step.Symbol ?? "none"}");
        }

        if ((header.Vif.Traits & VifTraits.Invalid) != 0)
        {
            throw new EncodeException(field, "must be null under a VIFE that says \"no valid value\"");
        }

        if (header.Coding == RecordHeader.Float)
        {
            return WireFloat.Fit(value.Value, 32, step.Multiplier, 1, step.Exponent, field);
        }

        long steps = WireScale.ToSigned(value.Value, step.Multiplier, 1, step.Exponent, field);
        return header.IsBcd
            ? Bcd.FitSigned(steps, 2 * header.Size, field)
            : WireInteger.NotAbsent(WireInteger.FitSigned(steps, 8 * header.Size, field), NoValue(header), field);
    }
}
