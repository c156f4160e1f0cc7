using Metergram.Wire;
using static Metergram.DecodeErrorCode;

namespace Metergram.Records;

/// <summary>Reads a compact profile (EN 13757-3, annex F) as readings with their times. It never throws or allocates.</summary>
/// <example><code>
/// var profile = new ProfileReader(envelope.Body, record);
/// while (profile.Read(out ProfileReading reading)) { ... }
/// if (profile.Error.Code != DecodeErrorCode.None) { ... }
/// </code></example>
public ref struct ProfileReader
{
    // Two numbers below this can be added without overflow.
    private const decimal LargestSummand = decimal.MaxValue / 4;

    private readonly ReadOnlySpan<byte> elements;
    private readonly ProfileHeader header;
    private readonly ProfileBase start;
    private readonly Measure target;
    private decimal? previous;
    private int index;

    /// <param name="body">All the records, among which the base time and the base value are looked for.</param>
    /// <param name="record">The profile's record.</param>
    /// <param name="unit">The unit to give the values in, if not the VIF's base unit.</param>
    public ProfileReader(ReadOnlySpan<byte> body, DataRecord record, Measure? unit = null)
    {
        if (!record.IsText || !ProfileHeader.TryParse(record.Header, out header))
        {
            Error = Fault(WrongUnit, record, "the record at byte {3} is no compact profile of numbers");
            return;
        }

        if (record.Value is not [var control, var spacing, .. var rest])
        {
            Error = Fault(Truncated, record, "the compact profile at byte {3} lacks its spacing");
            return;
        }

        Layout = new(control, spacing);
        target = unit ?? new(Step.Unit);
        Error = Examine(record, rest.Length);
        if (Error.Code == None)
        {
            elements = rest;
            Count = rest.Length / Layout.ElementSize;
            start = ProfileBase.Find(body, record, header.Elements);
            previous = start.Value;
        }
    }

    /// <summary>Why the profile gives no readings, if it is refused. Its offset counts from the start of the body.</summary>
    public DecodeError Error { get; }

    /// <summary>How many readings there are, not counting <see cref="Base"/>.</summary>
    public int Count { get; }

    public ProfileLayout Layout { get; }

    /// <summary>The unit of the values. None where they have none, or only one that <see cref="RecordNames.Unit"/> can spell.</summary>
    public readonly BaseUnit Unit =>
        (header.Elements.Vif.Traits & VifTraits.OtherUnit) == 0 ? target.Unit : BaseUnit.None;

    /// <summary>The base time and the base value, which are records of their own.</summary>
    public readonly ProfileReading Base => new(start.Time, InTarget(start.Value));

    /// <summary>Whether the readings' times are more than dates.</summary>
    public readonly bool HasTimeOfDay => start.HasTimeOfDay || !Layout.StepsWholeDays;

    private readonly Measure Step => header.Elements.Vif.Measure;

    /// <summary>Gives the next reading, in the order of the wire: away from the base time. False after the last.</summary>
    public bool Read(out ProfileReading reading)
    {
        if (index == Count)
        {
            reading = default;
            return false;
        }

        decimal? raw = ReadElement(elements.Slice(index * Layout.ElementSize, Layout.ElementSize));
        decimal? element = WireScale.Scale(raw, Step.Multiplier, 1, Step.Exponent);
        previous = Layout.Mode == ProfileMode.Absolute ? element : Add(previous, header.SignOf(Layout.Mode) * element);
        index++;
        reading = new(Layout.TimeAt(start.Time, header.Direction * index), InTarget(previous));
        return true;
    }

    private static DecodeError Fault(DecodeErrorCode code, in DataRecord record, string template, int found = 0) =>
        new(code, record.Offset, template, "compact profile", found: found);

    private static decimal? Add(decimal? reading, decimal? change) =>
        reading is > -LargestSummand and < LargestSummand && change is > -LargestSummand and < LargestSummand
            ? reading + change
            : null;

    private readonly DecodeError Examine(in DataRecord record, int length)
    {
        if (Layout.ElementSize == 0)
        {
            const string Template = "the compact profile at byte {3} has elements of coding {2:X}, which is no integer";
            return Fault(Unsupported, record, Template, Layout.SpacingControl & 0x0F);
        }

        if (Layout.HasReservedSpacing)
        {
            const string Template = "the compact profile at byte {3} has the reserved spacing {2}";
            return Fault(Unsupported, record, Template, Layout.SpacingValue);
        }

        if (length % Layout.ElementSize != 0)
        {
            const string Template = "the compact profile at byte {3} is no whole number of elements of {2} bytes";
            return Fault(Malformed, record, Template, Layout.ElementSize);
        }

        return Step.TryRatio(target, out _, out _, out _)
            ? default
            : Fault(
                WrongUnit,
                record,
                "the unit of the compact profile at byte {3} does not convert to the one wanted"
            );
    }

    private readonly decimal? ReadElement(ReadOnlySpan<byte> bytes)
    {
        ulong raw = WireInteger.Read(bytes);
        bool unsigned = header.IsUnsignedIn(Layout.Mode);
        if (Layout.IsBcd)
        {
            return unsigned ? Bcd.Read(raw) : Bcd.ReadSigned(raw, 2 * bytes.Length);
        }

        if (unsigned)
        {
            return bytes.ContainsAnyExcept(byte.MaxValue) ? raw : null;
        }

        return WireInteger.SignedOrNull(raw, 8 * bytes.Length);
    }

    private readonly decimal? InTarget(decimal? value)
    {
        var baseUnit = new Measure(Step.Unit);
        if (value is null || target == baseUnit)
        {
            return value;
        }

        baseUnit.TryRatio(target, out long multiplier, out long divisor, out int exponent);
        decimal? converted = WireScale.Scale(value, multiplier, divisor, exponent);

        // 1.010 m3 are 1010 l, and not 1010.000 l, which would claim a finer step than the meter has.
        return converted is { } exact && multiplier == divisor && exponent > 0
            ? decimal.Round(exact, Math.Max(0, value.Value.Scale - exponent))
            : converted;
    }
}
