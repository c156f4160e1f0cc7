using System.Globalization;
using System.Text.Json.Serialization;

namespace Metergram;

/// <summary>A day that comes every year, such as a due date. As text it is <c>--12-31</c>, and its default is 1 January.</summary>
[JsonConverter(typeof(Wire.YearlyDateConverter))]
public readonly record struct YearlyDate
{
    /// <summary>A year that has every day.</summary>
    internal const int LeapYear = 2000;

    private readonly byte monthsAfterJanuary;
    private readonly byte daysAfterFirst;

    /// <exception cref="ArgumentOutOfRangeException">No year has such a day.</exception>
    public YearlyDate(int month, int day)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(day, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(day, DateTime.DaysInMonth(LeapYear, month));
        monthsAfterJanuary = (byte)(month - 1);
        daysAfterFirst = (byte)(day - 1);
    }

    public int Month => monthsAfterJanuary + 1;

    public int Day => daysAfterFirst + 1;

    /// <summary>Reads the form <c>--12-31</c>.</summary>
    public static bool TryParse(string? text, out YearlyDate date)
    {
        string withYear = text is ['-', '-', .. var rest] ? $"{LeapYear}-{rest}" : "";
        bool isDate = DateOnly.TryParseExact(
            withYear,
            "O",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateOnly day
        );
        date = isDate ? new(day.Month, day.Day) : default;
        return isDate;
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"--{Month:00}-{Day:00}");
}
