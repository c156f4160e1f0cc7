using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Metergram.Wire;

/// <summary>
/// The date and time types of EN 13757-3, annex A. What is marked invalid, has a wildcard or is not in the calendar is null.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class WireDate
{
    private const int Invalid = 0x80;
    private const int FirstYear = 1981;
    private const int LastYear = 2080;
    private const int LastYearWithCentury = 2299;

    // For each month from 1900 to 2299: the day number before its first day, times 32, plus its length.
    private static readonly int[] Months = ListMonths();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DateOnly? ReadG(ReadOnlySpan<byte> bytes) =>
        DayNumber(bytes[0], bytes[1], century: 0) is >= 0 and var day ? DateOnly.FromDayNumber(day) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DateTime? ReadF(ReadOnlySpan<byte> bytes) =>
        Combine(DayNumber(bytes[2], bytes[3], (bytes[1] >> 5) & 3), bytes[1] & 0x1F, bytes[0] & (Invalid | 0x3F), 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DateTime? ReadI(ReadOnlySpan<byte> bytes) =>
        Combine(
            DayNumber(bytes[3], bytes[4], century: 0),
            bytes[2] & 0x1F,
            bytes[1] & (Invalid | 0x3F),
            bytes[0] & 0x3F
        );

    public static TimeOnly? ReadJ(ReadOnlySpan<byte> bytes) =>
        Combine(0, bytes[2] & 0x1F, bytes[1] & 0x3F, bytes[0] & 0x3F) is { } time ? TimeOnly.FromDateTime(time) : null;

    public static void WriteG(Span<byte> bytes, DateOnly? value, string field)
    {
        (int year, int month, int day) = (0, 0, 0);
        if (value is { } date)
        {
            (year, month, day) = date;
            CheckYear(year, LastYear, field);
        }

        WriteDay(bytes, year, month, day);
    }

    public static void WriteF(Span<byte> bytes, DateTime? value, string field)
    {
        if (value is not { } time)
        {
            WireInteger.Write(bytes, Invalid);
            return;
        }

        (int year, int month, int day) = time;
        CheckYear(year, LastYearWithCentury, field);
        (int hour, int minute) = Math.DivRem(Steps(time.Ticks, TimeSpan.TicksPerMinute, field), 60);
        bytes[0] = (byte)minute;
        bytes[1] = (byte)(hour | (year > LastYear ? ((year - 1900) / 100) << 5 : 0));
        WriteDay(bytes[2..], year, month, day);
    }

    /// <summary>Leaves the weekday and the week at 0, "not given".</summary>
    public static void WriteI(Span<byte> bytes, DateTime? value, string field)
    {
        if (value is not { } time)
        {
            WireInteger.Write(bytes, Invalid << 8);
            return;
        }

        WriteJ(bytes[..3], TimeOnly.FromDateTime(time), field);
        WriteG(bytes[3..], DateOnly.FromDateTime(time), field);
        bytes[5] = 0;
    }

    public static void WriteJ(Span<byte> bytes, TimeOnly? value, string field)
    {
        if (value is not { } time)
        {
            bytes.Fill(0xFF);
            return;
        }

        (int minutes, int second) = Math.DivRem(Steps(time.Ticks, TimeSpan.TicksPerSecond, field), 60);
        bytes[0] = (byte)second;
        bytes[1] = (byte)(minutes % 60);
        bytes[2] = (byte)(minutes / 60);
    }

    /// <summary>A time as milliseconds since 1970 on its own clock. Null for one that is finer, which no wire has.</summary>
    public static long? Milliseconds(DateTime? time) =>
        time is { } given ? FromTicks(given.Ticks - DateTime.UnixEpoch.Ticks) : null;

    /// <inheritdoc cref="Milliseconds(DateTime?)"/>
    public static long? Milliseconds(DateTimeOffset? time) => Milliseconds(time?.UtcDateTime);

    /// <inheritdoc cref="Milliseconds(DateTime?)"/>
    public static long? Milliseconds(DateOnly? date) => Milliseconds(date?.ToDateTime(TimeOnly.MinValue));

    /// <summary>Milliseconds since midnight.</summary>
    public static long? Milliseconds(TimeOnly? time) => time is { } given ? FromTicks(given.Ticks) : null;

    /// <summary>Those of that day in a leap year.</summary>
    public static long? Milliseconds(YearlyDate? date) =>
        date is { } given ? Milliseconds(new DateOnly(YearlyDate.LeapYear, given.Month, given.Day)) : null;

    /// <summary>The year, month, day, day of the year, hour, minute, second or weekday of a time, for a part from 0 to 7.</summary>
    public static long? Part(long? milliseconds, int part) =>
        new Calculator(listener: null).DateAndTime(milliseconds) is not { } time
            ? null
            : part switch
            {
                0 => time.Year,
                1 => time.Month,
                2 => time.Day,
                3 => time.DayOfYear,
                4 => time.Hour,
                5 => time.Minute,
                6 => time.Second,
                _ => (((int)time.DayOfWeek + 6) % 7) + 1,
            };

    private static long? FromTicks(long ticks) =>
        ticks % TimeSpan.TicksPerMillisecond == 0 ? ticks / TimeSpan.TicksPerMillisecond : null;

    /// <summary>The full year of a type G pair, or -1 for a wildcard or no year.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int Year(int low, int high, int century)
    {
        int year = (low >> 5) | ((high & 0xF0) >> 1);
        return year > 99 ? -1 : 1900 + year + (100 * (century == 0 && year <= 80 ? 1 : century));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int DayNumber(int low, int high, int century)
    {
        int year = Year(low, high, century),
            month = (high & 0x0F) - 1,
            day = low & 0x1F;
        if (year < 0 || (uint)month >= 12)
        {
            return -1;
        }

        int entry = Months[((year - 1900) * 12) + month];
        return (uint)(day - 1) < (uint)(entry & 31) ? (entry >> 5) + day : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DateTime? Combine(int day, int hour, int minute, int second) =>
        day >= 0 && hour < 24 && minute < 60 && second < 60
            ? new DateTime(((day * 86_400L) + (hour * 3600) + (minute * 60) + second) * TimeSpan.TicksPerSecond)
            : null;

    private static void WriteDay(Span<byte> bytes, int year, int month, int day)
    {
        year %= 100;
        bytes[0] = (byte)(day | ((year & 7) << 5));
        bytes[1] = (byte)(month | ((year >> 3) << 4));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Steps(long ticks, long step, string field) =>
        ticks % step == 0 ? (int)(ticks % TimeSpan.TicksPerDay / step) : throw TooFine(step, field);

    private static EncodeException TooFine(long step, string field) =>
        new(
            field,
            $"would lose digits: the wire counts whole {(step == TimeSpan.TicksPerMinute ? "minutes" : "seconds")}"
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CheckYear(int year, int last, string field)
    {
        if (year < FirstYear || year > last)
        {
            throw OutsideYears(last, field);
        }
    }

    private static EncodeException OutsideYears(int last, string field) =>
        new(field, $"must lie in the years {FirstYear} to {last}");

    private static int[] ListMonths()
    {
        var months = new int[(LastYearWithCentury - 1899) * 12];
        for (int i = 0; i < months.Length; i++)
        {
            int year = 1900 + (i / 12),
                month = (i % 12) + 1;
            months[i] = ((new DateOnly(year, month, 1).DayNumber - 1) << 5) | DateTime.DaysInMonth(year, month);
        }

        return months;
    }
}
