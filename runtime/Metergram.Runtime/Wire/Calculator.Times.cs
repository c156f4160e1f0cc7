using System.Runtime.CompilerServices;

namespace Metergram.Wire;

// Times are counted in milliseconds since 1970, on whichever clock they belong to.
public ref partial struct Calculator
{
    private const long Earliest = -62_135_596_800_000;
    private const long Latest = 253_402_300_799_999;
    private const long MillisecondsInDay = 86_400_000;
    private const string OutsideCalendar = "it lies outside the calendar";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DateTime? DateAndTime(long? milliseconds) =>
        milliseconds switch
        {
            null => null,
            >= Earliest and <= Latest => new DateTime(
                (milliseconds.GetValueOrDefault() - Earliest) * TimeSpan.TicksPerMillisecond
            ),
            _ => Fault<DateTime?>(OutsideCalendar),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DateTimeOffset? Instant(long? milliseconds) =>
        milliseconds switch
        {
            null => null,
            >= Earliest and <= Latest => DateTimeOffset.FromUnixTimeMilliseconds(milliseconds.GetValueOrDefault()),
            _ => Fault<DateTimeOffset?>(OutsideCalendar),
        };

    public DateOnly? Date(long? milliseconds) =>
        DateAndTime(milliseconds) is { } time ? DateOnly.FromDateTime(time) : null;

    public TimeOnly? Time(long? milliseconds) =>
        DateAndTime(milliseconds) is { } time ? TimeOnly.FromDateTime(time) : null;

    public YearlyDate? YearlyDate(long? milliseconds) =>
        DateAndTime(milliseconds) is { } time ? new(time.Month, time.Day) : null;

    /// <summary>The time so many steps later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? Later(long? milliseconds, long? step, int steps = 1)
    {
        if (milliseconds is not { } start || step is not { } length)
        {
            return null;
        }

        // The usual step is a constant of less than 24 days, whose product cannot overflow.
        if (length is >= 0 and <= int.MaxValue)
        {
            return start + (length * steps);
        }

        // A product that needs its high half lies far outside any calendar.
        long high = Math.BigMul(length, (long)steps, out long low);
        return high == low >> 63 && low is > Earliest - Latest and < Latest - Earliest
            ? start + low
            : Fault<long?>(OutsideCalendar);
    }

    /// <summary>The time so many steps of months later. A month's last day stays the last.</summary>
    public long? AddMonths(long? milliseconds, long? months, int steps = 1)
    {
        const int MonthsInCalendar = 12 * 9999;
        if (DateAndTime(milliseconds) is not { } time || months is not { } step)
        {
            return null;
        }

        long month =
            (12L * (time.Year - 1)) + time.Month - 1 + (Math.Clamp(step, -MonthsInCalendar, MonthsInCalendar) * steps);
        if (month is < 0 or >= MonthsInCalendar)
        {
            return Fault<long?>(OutsideCalendar);
        }

        (int year, int monthOfYear) = ((int)(month / 12) + 1, (int)(month % 12) + 1);
        int lastDay = DateTime.DaysInMonth(year, monthOfYear);
        int day = time.Day == DateTime.DaysInMonth(time.Year, time.Month) ? lastDay : Math.Min(time.Day, lastDay);
        return WireDate.Milliseconds(new DateTime(year, monthOfYear, day) + time.TimeOfDay);
    }

    public long? Calendar(decimal? year, decimal? month, decimal? day, decimal? hour, decimal? minute, decimal? second)
    {
        if (
            (Whole(year), Whole(month), Whole(day), Whole(hour), Whole(minute), Whole(second))
            is not
            ({ } y, { } m, { } d, { } h, { } min, { } s)
        )
        {
            return null;
        }

        bool isDate =
            y is >= 1 and <= 9999 && m is >= 1 and <= 12 && d >= 1 && d <= DateTime.DaysInMonth((int)y, (int)m);
        return isDate && h is >= 0 and < 24 && min is >= 0 and < 60 && s is >= 0 and < 60
            ? WireDate.Milliseconds(new DateTime((int)y, (int)m, (int)d, (int)h, (int)min, (int)s))
            : Fault<long?>("there is no such date");
    }

    public long? DayOfYear(decimal? year, decimal? day)
    {
        if (Calendar(year, 1, 1, 0, 0, 0) is not { } start || Whole(day) is not { } number)
        {
            return null;
        }

        int days = DateTime.IsLeapYear((int)year.GetValueOrDefault()) ? 366 : 365;
        return number >= 1 && number <= days
            ? start + ((number - 1) * MillisecondsInDay)
            : Fault<long?>("there is no such date");
    }
}
