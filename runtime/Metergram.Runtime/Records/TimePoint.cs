using System.Globalization;
using Metergram.Wire;

namespace Metergram.Records;

/// <summary>A date or time of type F, G, I or J, part by part. A part is null where it is a wildcard or the type lacks it.</summary>
public readonly record struct TimePoint
{
    public int? Year { get; private init; }

    public int? Month { get; private init; }

    public int? Day { get; private init; }

    public int? Hour { get; private init; }

    public int? Minute { get; private init; }

    public int? Second { get; private init; }

    public DayOfWeek? DayOfWeek { get; private init; }

    public int? Week { get; private init; }

    /// <summary>The meter says that its clock is not to be trusted.</summary>
    public bool IsInvalid { get; private init; }

    public bool IsSummerTime { get; private init; }

    public bool IsLeapYear { get; private init; }

    /// <summary>A day that comes every year, such as a due date, in ISO form: <c>--12-31</c>. Null for any other.</summary>
    internal string? Yearly =>
        Year is null && !IsInvalid && Month is >= 1 and <= 12 && Day <= DateTime.DaysInMonth(2000, Month.Value)
            ? string.Create(CultureInfo.InvariantCulture, $"--{Month:00}-{Day:00}")
            : null;

    internal static TimePoint Read(ReadOnlySpan<byte> data) =>
        data.Length switch
        {
            2 => Date(data, century: 0),
            3 => default(TimePoint).At(data[2], data[1], data[0]),
            4 => Date(data[2..], (data[1] >> 5) & 3).At(data[1], data[0], second: 0x3F) with
            {
                IsInvalid = data[0] >= 0x80,
                IsSummerTime = data[1] >= 0x80,
            },
            _ => Date(data[3..], century: 0).At(data[2], data[1], data[0]) with
            {
                IsInvalid = data[1] >= 0x80,
                IsSummerTime = (data[0] & 0x40) != 0,
                IsLeapYear = data[0] >= 0x80,
                DayOfWeek = (DayOfWeek?)(Unless(data[2] >> 5, 0) % 7),
                Week = Unless(data[5] & 0x3F, 0),
            },
        };

    private static TimePoint Date(ReadOnlySpan<byte> data, int century) =>
        new()
        {
            Year = Unless(WireDate.Year(data[0], data[1], century), -1),
            Month = Unless(data[1] & 0x0F, 15),
            Day = Unless(data[0] & 0x1F, 0),
        };

    private static int? Unless(int value, int wildcard) => value == wildcard ? null : value;

    private TimePoint At(int hour, int minute, int second) =>
        this with
        {
            Hour = Unless(hour & 0x1F, 31),
            Minute = Unless(minute & 0x3F, 63),
            Second = Unless(second & 0x3F, 63),
        };
}
