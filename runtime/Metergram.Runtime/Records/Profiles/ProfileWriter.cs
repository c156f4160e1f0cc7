using Metergram.Wire;

namespace Metergram.Records;

/// <summary>Writes the record of a compact profile: <see cref="ProfileReader"/> backwards.</summary>
public static class ProfileWriter
{
    // What is left of a whole number of steps after a conversion such as that from joules to watt-hours.
    private const decimal RoundingError = 1e-12m;

    /// <summary>Writes one profile. Its base time and base value are ordinary records, which the caller writes.</summary>
    /// <param name="body">Where the record goes.</param>
    /// <param name="header">Its DIF and VIF with the profile's VIFE, and without the LVAR, such as <c>8D 04 93 1F</c>.</param>
    /// <param name="layout">The mode, the spacing and the elements' coding.</param>
    /// <param name="start">The base time and the base value.</param>
    /// <param name="readings">The readings, away from the base time. A time may be null, and is checked where it is not.</param>
    /// <param name="field">The name that an exception gives.</param>
    /// <param name="unit">The unit of the values, if not the VIF's base unit.</param>
    /// <exception cref="EncodeException">The readings do not fit the layout, or would lose digits.</exception>
    public static void Write(
        ref BodyWriter body,
        scoped ReadOnlySpan<byte> header,
        ProfileLayout layout,
        ProfileReading start,
        scoped ReadOnlySpan<ProfileReading> readings,
        string field,
        Measure? unit = null
    )
    {
        if (!ProfileHeader.TryParse(header, out ProfileHeader profile))
        {
            throw new EncodeException(field, "needs the header of a compact profile of numbers");
        }

        int size = layout.ElementSize;
        if (size == 0 || layout.HasReservedSpacing)
        {
            throw new EncodeException(field, "has a reserved spacing, or elements that are no integers");
        }

        BodyWriter.Sized(readings.Length, 0, (RecordHeader.LongestText - ProfileLayout.Size) / size, field);
        int length = ProfileLayout.Size + (readings.Length * size);
        body.Write(header);
        body.Write([(byte)length, layout.SpacingControl, layout.SpacingValue]);

        Measure step = profile.Elements.Vif.Measure;
        Measure given = unit ?? new(step.Unit);
        decimal? previous = InSteps(start.Value, step, given, field);
        for (int index = 0; index < readings.Length; index++)
        {
            DateTime? due = layout.TimeAt(start.Time, profile.Direction * (index + 1));
            if (readings[index].Time is { } time && time != due)
            {
                throw new EncodeException(
                    field,
                    $"has a time in item {index} that is not one step from the one before"
                );
            }

            decimal? value = InSteps(readings[index].Value, step, given, field);
            decimal? element = value;
            if (layout.Mode != ProfileMode.Absolute && value is { } reading)
            {
                decimal before = previous
                    ?? throw new EncodeException(
                        field,
                        $"has a value in item {index}, but none before it to count from"
                    );
                element = profile.SignOf(layout.Mode) * (reading - before);
            }

            WireInteger.Write(body.Take(size), Raw(element, layout, profile.IsUnsignedIn(layout.Mode), field));
            previous = value;
        }
    }

    private static decimal? InSteps(decimal? value, Measure step, Measure given, string field)
    {
        if (!step.TryRatio(given, out long multiplier, out long divisor, out int exponent))
        {
            throw new EncodeException(field, "has a unit that does not convert to the VIF's");
        }

        decimal? steps = value is { } known ? WireScale.Unscale(known, multiplier, divisor, exponent, field) : null;
        return steps is < -1e27m or > 1e27m ? throw new EncodeException(field, "is too large for the wire") : steps;
    }

    private static ulong Raw(decimal? element, ProfileLayout layout, bool unsigned, string field)
    {
        int bits = 8 * layout.ElementSize;
        ulong absent = layout.IsBcd || unsigned ? ulong.MaxValue >> (64 - bits) : 1UL << (bits - 1);
        if (element is not { } exact)
        {
            return absent;
        }

        decimal steps = decimal.Round(exact);
        if (Math.Abs(steps - exact) > RoundingError)
        {
            throw new EncodeException(field, "would lose digits: it is no whole number of the VIF's steps");
        }

        if (unsigned && steps < 0)
        {
            throw new EncodeException(field, "needs a negative element, which its mode does not have");
        }

        ulong raw = (layout.IsBcd, unsigned) switch
        {
            (true, _) => Bcd.FitSigned(WireScale.ToSigned(steps, 0, field), bits / 4, field),
            (false, true) => WireInteger.Fit(WireScale.ToUnsigned(steps, 0, field), bits, field),
            (false, false) => WireInteger.FitSigned(WireScale.ToSigned(steps, 0, field), bits, field),
        };
        return WireInteger.NotAbsent(raw, absent, field);
    }
}
