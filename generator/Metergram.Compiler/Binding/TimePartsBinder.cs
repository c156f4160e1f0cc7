using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads <c>parts</c>: a date or time as bits of an integer, or as a byte for each part.</summary>
internal static class TimePartsBinder
{
    private static readonly string[] Names =
    [
        "year",
        "month",
        "day",
        "day-of-year",
        "hour",
        "minute",
        "second",
        "weekday",
    ];

    /// <summary>A byte each for the second, minute, hour, day, month and year.</summary>
    public static readonly PartsType BcdDateAndTime = new(
        48,
        TimeKind.Local,
        [
            .. new[]
            {
                TimeUnit.Second,
                TimeUnit.Minute,
                TimeUnit.Hour,
                TimeUnit.Day,
                TimeUnit.Month,
                TimeUnit.Year,
            }.Select((unit, index) => new TimePart(unit, new(8 * index, 8))),
        ],
        IsBcd: true,
        FirstYear: 2000
    );

    /// <summary>Type G, whose year is written as the wildcard.</summary>
    public static readonly PartsType YearlyG = new(
        16,
        TimeKind.Yearly,
        [new(TimeUnit.Day, new(0, 5)), new(TimeUnit.Month, new(8, 4))],
        IsBcd: false,
        FirstYear: 0
    )
    {
        Ones = 0xF0E0,
    };

    public static PartsType Bind(Section section, FieldType? type, bool bigEndian)
    {
        Node source = section["parts"]!;
        if (type is not NumberType { Coding: not Coding.Float } number)
        {
            throw section
                .At("type")
                .Error(
                    Problem.WrongType,
                    "'parts' needs the 'type' of the whole integer, such as u16, or bcd12 for BCD parts"
                );
        }

        List<TimePart> parts = source is Mapping placed
            ?
            [
                .. placed.Entries.Select(entry => new TimePart(
                    UnitOf(entry.Key),
                    BitsBinder.Place(entry.Value, number.Bits)
                )),
            ]
            : ByteByByte(Values.OneOrMore(source, "'parts'"), number.Bits, bigEndian, section.At("type"));
        if (
            parts
                .Where((part, index) => parts.Take(index).Any(other => (other.Place.Mask & part.Place.Mask) != 0))
                .FirstOrDefault() is
            { } overlap
        )
        {
            throw source.Error(Problem.OverlappingBits, $"the {Names[(int)overlap.Unit]} has bits of another part");
        }

        if (parts.Exists(part => part.Place.Width > 16))
        {
            throw source.Error(Problem.DoesNotFit, "a part has at most 16 bits");
        }

        bool isBcd = number.Coding == Coding.Bcd;
        TimePart? year = parts.Find(part => part.Unit == TimeUnit.Year);
        int usualFirstYear = year?.Place.Width < (isBcd ? 14 : 11) ? 2000 : 0;
        int firstYear = (year is null ? null : section.Integer("since", 0, 9999)) ?? usualFirstYear;
        return new(number.Bits, KindOf(parts, section, source), [.. parts], isBcd, firstYear);
    }

    private static TimeUnit UnitOf(Scalar name) => (TimeUnit)Array.IndexOf(Names, Values.Choice(name, Names));

    // A part that is named twice has both bytes, in the field's byte order.
    private static List<TimePart> ByteByByte(List<Scalar> names, int bits, bool bigEndian, Node type)
    {
        if (8 * names.Count != bits)
        {
            throw type.Error(
                Problem.WrongType,
                $"a list of parts has one for each byte, but here are {names.Count} for {bits} bits"
            );
        }

        return
        [
            .. names
                .Select(
                    (name, index) =>
                        (Unit: UnitOf(name), Range: new BitRange(8 * (bigEndian ? names.Count - 1 - index : index), 8))
                )
                .GroupBy(
                    part => part.Unit,
                    (unit, bytes) =>
                        new TimePart(
                            unit,
                            new([.. bytes.Select(each => each.Range).OrderByDescending(range => range.Low)])
                        )
                ),
        ];
    }

    private static TimeKind KindOf(List<TimePart> parts, Section section, Node at)
    {
        bool hasDay = Has(TimeUnit.Month) && Has(TimeUnit.Day) && !Has(TimeUnit.DayOfYear);
        bool hasOtherDay = !Has(TimeUnit.Day) && Has(TimeUnit.DayOfYear) != Has(TimeUnit.Month);
        bool hasClock = Has(TimeUnit.Hour) && (Has(TimeUnit.Minute) || !Has(TimeUnit.Second));
        bool lacksClock = !Has(TimeUnit.Hour) && !Has(TimeUnit.Minute) && !Has(TimeUnit.Second);
        bool hasDate = Has(TimeUnit.Year) && (hasDay || hasOtherDay);
        return (hasDate, hasClock, lacksClock) switch
        {
            (true, true, _) => section.Flag("utc") ? TimeKind.Instant : TimeKind.Local,
            (true, _, true) => TimeKind.Date,
            (false, _, true) when hasDay && !Has(TimeUnit.Weekday) => TimeKind.Yearly,
            (false, true, _) when parts.TrueForAll(part => part.Unit is >= TimeUnit.Hour and <= TimeUnit.Second) =>
                TimeKind.TimeOfDay,
            _ => throw at.Error(
                Problem.InvalidValue,
                "these parts make no date, no date with a time, no time of day and no month with a day: give them as 'bits', and compute the rest"
            ),
        };

        bool Has(TimeUnit unit) => parts.Exists(part => part.Unit == unit);
    }
}
