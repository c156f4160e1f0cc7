using System.Globalization;
using System.Text.RegularExpressions;

namespace Metergram.Tool.Input;

/// <summary>A date and time as a log, a receiver or <c>--received</c> writes it.</summary>
/// <param name="Clock">What the clock showed.</param>
/// <param name="Offset">Its zone, if the text names one.</param>
internal readonly partial record struct LineTime(DateTime Clock, TimeSpan? Offset)
{
    // With slashes, a year at the end leaves open which is the day.
    private const string Date = @"(?:[0-9]{4}[-./][0-9]{2}[-./][0-9]{2}|[0-9]{2}\.[0-9]{2}\.[0-9]{4})";

    /// <summary>The time that a line starts with, in the group <c>time</c>. Its characters would all pass for hex.</summary>
    /// <param name="line">The line.</param>
    /// <param name="mayBeSeconds">Whether ten digits are seconds since 1970. They could start a payload too.</param>
    public static Match AtStart(string line, bool mayBeSeconds)
    {
        Match time = Leading().Match(line);
        return time.Success || !mayBeSeconds ? time : LeadingSeconds().Match(line);
    }

    /// <summary>Reads ISO 8601, also with dots or slashes, a date such as 31.12.2026, or seconds since 1970. Null for anything less than a full date and time.</summary>
    public static LineTime? Parse(string text)
    {
        if (UnixTime().IsMatch(text))
        {
            decimal seconds = decimal.Parse(text, CultureInfo.InvariantCulture);
            return new(DateTime.UnixEpoch.AddTicks((long)(seconds * TimeSpan.TicksPerSecond)), TimeSpan.Zero);
        }

        if (Iso().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        string zone = parts["zone"].Value is "" or "UTC" ? "Z" : parts["zone"].Value;
        string[] date = parts["date"].Value.Split('-', '.', '/');
        string yearFirst = string.Join('-', date[0].Length == 4 ? date : date.Reverse());
        string plain = $"{yearFirst}T{parts["time"].Value.Replace(',', '.')}{zone}";
        if (!DateTimeOffset.TryParse(plain, CultureInfo.InvariantCulture, out DateTimeOffset time))
        {
            return null;
        }

        // At the ends of the calendar, a zone could move the time off it.
        return time.Year is > 1 and < 9999 ? new(time.DateTime, parts["zone"].Success ? time.Offset : null) : null;
    }

    /// <summary>The instant, with <paramref name="zone"/> for a time that names none.</summary>
    public DateTimeOffset In(TimeSpan zone) =>
        new(DateTime.SpecifyKind(Clock, DateTimeKind.Unspecified), Offset ?? zone);

    // A time of day without a date needs something after it, or it may be three bytes.
    [GeneratedRegex(
        $@"^[\[""]?(?:(?<time>{Date}[T _][0-9]{{2}}:[0-9]{{2}}(?::[0-9]{{2}}(?:\.[0-9]+|,[0-9]{{3}}(?=[\s\]]))?|(?!:[0-9]))"
            + @"(?:Z|[+-][0-9]{2}(?::?[0-9]{2})?| UTC| [+-][0-9]{2}:?[0-9]{2})?)(?:[\]"",;:|\s]+|$)"
            + @"|(?<time>[0-2][0-9]:[0-5][0-9]:[0-5][0-9](?:\.[0-9]{1,9})?)(?:[\]"",;\s]|: )(?![0-9A-Fa-f]{2}:[0-9A-Fa-f]{2}:[0-9A-Fa-f]{2} )[\]"",;:|\s]*"
            + @"|(?<time>[0-2][0-9]:[0-5][0-9])\s+(?![0-9A-Fa-f]{2}:))"
    )]
    private static partial Regex Leading();

    // Hex in groups of five bytes has a second word of the same length.
    [GeneratedRegex(@"^[\[(]?(?<time>1[5-9][0-9]{8}(?:\.[0-9]{1,9})?)[\]),;:\s]+(?![0-9A-Fa-f]{10}\b|[\]),;:\s]|$)")]
    private static partial Regex LeadingSeconds();

    [GeneratedRegex(
        $@"^(?<date>{Date})[Tt _](?<time>[0-9]{{2}}:[0-9]{{2}}(?::[0-9]{{2}}(?:[.,][0-9]{{1,7}})?)?)(?:(?<=[.,][0-9]{{7}})[0-9]+)?"
            + @" ?(?<zone>[Zz]|UTC|[+-][0-9]{2}(?::?[0-9]{2})?)?\z"
    )]
    private static partial Regex Iso();

    [GeneratedRegex(@"^[0-9]{10}(?:\.[0-9]{1,9})?\z")]
    private static partial Regex UnixTime();
}
