namespace Metergram.Records;

/// <summary>The two bytes that a compact profile starts with (EN 13757-3, annex F).</summary>
/// <param name="SpacingControl">The mode in bits 7..6, the unit of time in 5..4, and the elements' coding, as in a DIF, in 3..0.</param>
/// <param name="SpacingValue">One step: 1 to 250 units, 253 for half a month or 254 for months. With 0 the elements have no times.</param>
public readonly record struct ProfileLayout(byte SpacingControl, byte SpacingValue)
{
    internal const int Size = 2;

    private const int MostUnits = 250;
    private const int HalfMonths = 253;
    private const int Months = 254;
    private const int MiddleOfMonth = 16;

    private enum TimeUnit
    {
        Seconds,
        Minutes,
        Hours,
        Days,
    }

    public ProfileMode Mode => (ProfileMode)(SpacingControl >> 6);

    /// <summary>The size of an element in bytes, or 0 for a coding that a profile cannot have.</summary>
    public int ElementSize => Coding is RecordHeader.Float ? 0 : new RecordHeader { Dif = (byte)Coding }.Size;

    internal bool IsBcd => new RecordHeader { Dif = (byte)Coding }.IsBcd;

    internal bool HasTimes => SpacingValue != 0;

    internal bool StepsWholeDays => Unit == TimeUnit.Days || SpacingValue == Months;

    internal bool HasReservedSpacing =>
        SpacingValue switch
        {
            <= MostUnits => false,
            HalfMonths => Unit != TimeUnit.Days,
            Months => Unit == TimeUnit.Seconds,
            _ => true,
        };

    private int Coding => SpacingControl & 0x0F;

    private TimeUnit Unit => (TimeUnit)((SpacingControl >> 4) & 3);

    /// <summary>The time so many steps after <paramref name="start"/>, or before it. Null where there is none.</summary>
    internal DateTime? TimeAt(DateTime? start, int steps)
    {
        // No record holds another year, and from these no profile is long enough to leave the calendar.
        if (start is not { Year: >= 1900 and <= 2299 } time || !HasTimes)
        {
            return null;
        }

        return (SpacingValue, Unit) switch
        {
            (HalfMonths, _) => AddHalfMonths(time, steps),
            (Months, TimeUnit.Days) => AddMonths(time, steps),
            (Months, TimeUnit.Hours) => AddMonths(time, 3 * steps),
            (Months, _) => AddMonths(time, 6 * steps),
            _ => time.AddTicks(
                TimeSpan.TicksPerSecond * VifTables.Duration((int)Unit).Multiplier * SpacingValue * steps
            ),
        };
    }

    // A profile that starts on a month's last day stays on last days.
    private static DateTime AddMonths(DateTime time, int months)
    {
        bool isLastDay = time.Day == DateTime.DaysInMonth(time.Year, time.Month);
        return isLastDay ? time.AddDays(1).AddMonths(months).AddDays(-1) : time.AddMonths(months);
    }

    // From any other day than the 1st and the 16th, nothing says where half a month ends.
    private static DateTime? AddHalfMonths(DateTime time, int steps)
    {
        if (time.Day is not (1 or MiddleOfMonth))
        {
            return null;
        }

        int halves = steps + (time.Day == MiddleOfMonth ? 1 : 0);
        DateTime first = time.AddDays(1 - time.Day).AddMonths(halves >> 1);
        return int.IsEvenInteger(halves) ? first : first.AddDays(MiddleOfMonth - 1);
    }
}
