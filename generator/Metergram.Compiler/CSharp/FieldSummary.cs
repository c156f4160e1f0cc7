using Metergram.Compiler.Model;

namespace Metergram.Compiler.CSharp;

/// <summary>What an editor shows of a property: its doc, its form on the wire, its step and range, and when it is null.</summary>
internal static class FieldSummary
{
    /// <param name="field">The field.</param>
    /// <param name="place">Where it lies or comes from, as a sentence.</param>
    public static string Of(Field field, string? place)
    {
        Field item = field.Type is RepeatedType list ? list.Item : field;
        string?[] sentences =
        [
            field.Doc,
            place,
            field.Type is UnsentType || FormOf(field.Type) is not { } form
                ? null
                : $"On the wire: {form}{(IsBigEndian(item) ? ", high byte first" : "")}.",
            item.Range.Count > 0 ? $"It is {item.RangeText}." : WhatTheWireHolds(item.Type),
            field.Default is { } stated ? $"Unless given, it is {stated.Text}." : null,
            NullSentence("Null", field),
            field.Type is RepeatedType ? NullSentence("An item is null", item) : null,
        ];
        return string.Join(" ", sentences.OfType<string>().DefaultIfEmpty("Worked out from the frame."));
    }

    /// <summary>The place of each field that has more to it than an offset.</summary>
    public static ILookup<string, string> PlacesIn(Body? body) =>
        (
            body switch
            {
                FieldsBody fields => PlacesIn(fields.Root),
                RecordsBody records =>
                [
                    .. records.Items.SelectMany(PlacesIn),
                    .. records.Computed.SelectMany(PlacesIn),
                    .. records.Lead is null ? [] : PlacesIn(records.Lead.Root),
                ],
                EntriesBody list =>
                [
                    .. list.Entries.Select(entry => (entry.Field, $"The entry {entry.ObisText}.")),
                    .. list.Statuses.Select(status =>
                        (status.Field, $"The status word of {status.CodesText} gives it.")
                    ),
                    .. list.Computed.SelectMany(PlacesIn),
                ],
                _ => [],
            }
        ).ToLookup(place => place.Item1.Name, place => place.Item2);

    private static IEnumerable<(Field, string)> PlacesIn(RecordItem item) =>
        item
            .Fields.Take(item.Wires.Any() ? 1 : 0)
            .Select(field =>
                (
                    field,
                    item is SingleRecord record
                        ? $"The record {record.Wire.Text}."
                        : $"The records from {item.Wires.First().Text} on."
                )
            )
            .Concat(
                ((item as SingleRecord)?.Kept ?? []).Select(kept =>
                    (kept.Field, $"The {kept.Part.Words()} in a record's header.")
                )
            );

    private static IEnumerable<(Field, string)> PlacesIn(Layout root) =>
        root.SelfAndBelow.SelectMany(node =>
            node switch
            {
                ComputedNode computed =>
                [
                    (computed.Field, $"Computed when a frame is decoded, and never sent: {computed.Value.Text}."),
                ],
                ReadingsNode readings =>
                [
                    (readings.Field, $"Computed from {readings.Source.Text} when a frame is decoded, and never sent."),
                ],
                IfNode branch => branch.Fields.Select(field => (field, $"Only when {branch.Condition.Text}.")),
                TaggedItem item => item.Fields.Select(field => (field, $"The item with the tag {item.TagsText}.")),
                BitsNode bits => bits
                    .Parts.Where(part => part.Field is not null)
                    .Select(part => (part.Field!, $"In {part.Place}.")),
                _ => [],
            }
        );

    private static bool IsBigEndian(Field field) => field is { BigEndian: true, Type: RawType { Bits: > 8 } };

    /// <summary>The range of a quantity that states none. That of a plain integer shows in its type.</summary>
    private static string? WhatTheWireHolds(FieldType type)
    {
        if (type is not NumberType { IsExact: true, Step.Divisor: 1, Coding: not Coding.Float } number)
        {
            return null;
        }

        // Beyond these lie limits that no meter reaches, and that a decimal may not hold.
        const int Widest = 48;
        const decimal Greatest = 1e12m;
        if (number.Bits > Widest || Math.Abs(StepOf(number)) > Greatest || Math.Abs(number.Offset) > Greatest)
        {
            return null;
        }

        (long least, long most) = RawLimits(number);
        decimal one = (least * StepOf(number)) + number.Offset;
        decimal other = (most * StepOf(number)) + number.Offset;
        string range = $"{WithoutZeros(Math.Min(one, other))} to {WithoutZeros(Math.Max(one, other))}";
        return $"That holds {range} {number.Unit?.Symbol}".TrimEnd() + ".";
    }

    private static string WithoutZeros(decimal number)
    {
        string digits = Naming.Number(number);
        return digits.Contains('.') ? digits.TrimEnd('0').TrimEnd('.') : digits;
    }

    private static (long Least, long Most) RawLimits(NumberType number)
    {
        long half = 1L << (number.Bits - 1);
        long decimals = (long)Math.Pow(10, number.Bits / 4);

        // In a record, BCD gives up its top digit for a sign, and the most negative integer is no value.
        return number.Coding switch
        {
            Coding.Unsigned => (0, (2 * half) - 1),
            Coding.Signed => (number.InRecord ? 1 - half : -half, half - 1),
            Coding.SignMagnitude => (1 - half, half - 1),
            Coding.Bcd => (number.InRecord ? 1 - (decimals / 10) : 0, decimals - 1),
            _ => throw Unhandled.Kind(number.Coding),
        };
    }

    private static decimal StepOf(NumberType number)
    {
        decimal tenfold = number.Step.Exponent < 0 ? 0.1m : 10m;
        return Enumerable
            .Repeat(tenfold, Math.Abs(number.Step.Exponent))
            .Aggregate((decimal)number.Step.Multiplier, (a, b) => a * b);
    }

    private static string? NullSentence(string subject, Field field)
    {
        List<string> reasons = field.Nullable ? [.. WhenNull(field)] : [];
        return reasons.Count == 0 ? null : $"{subject} where {string.Join(", or ", reasons)}.";
    }

    private static IEnumerable<string> WhenNull(Field field)
    {
        if (field.Optional)
        {
            yield return "the frame lacks it";
        }

        if (field.Absent.Count > 0)
        {
            yield return $"{string.Join(" or ", field.Absent)} is sent";
        }

        if (field.AbsentWhen is { } condition)
        {
            yield return condition.Text;
        }

        if (field.IsComputed && field.MayBeInvalid)
        {
            yield return "what it needs is null, or it cannot be worked out";
        }
        else if (field.MayBeInvalid || field.Type.MayBeInvalid)
        {
            yield return "what is sent is no valid value";
        }
    }

    private static string? FormOf(FieldType type) =>
        type switch
        {
            NumberType { Converts: true, InRecord: false, Bits: 64 } => "a number with its own unit and scaler",
            NumberType number => FormOf(number),
            ConvertedType converted => $"{FormOf(converted.Wire)}, read as {converted.Read.Text}",
            PartsType parts =>
                $"{string.Join(", ", parts.Parts.Select(part => $"{Naming.Kebab(part.Unit.ToString())} in {part.Place}"))}{(parts.IsBcd ? ", as BCD" : "")}",
            RawType raw => raw.Bits == 1 ? "one bit" : $"{raw.Bits} bits",
            DateType date => $"the M-Bus type {date.Kind}",
            RepeatedType list =>
                $"{(list is SeriesType series ? $"{series.Model.Count} items" : "a list")}{(FormOf(list.Item.Type) is { } each ? $", each {each}" : "")}",
            SizedType { Size: null, Most: < Limits.FrameBytes } sized => $"{sized.Least} to {sized.Most} bytes",
            ProfileType => "a compact profile",
            CustomType custom => $"bytes that {custom.Decoder} decodes",
            { Size: { } size } => size == 1 ? "one byte" : $"{size} bytes",
            GroupType { Model.Layout: null } => null,
            SizedType or GroupType => "as many bytes as the frame says",
            _ => throw Unhandled.Kind(type),
        };

    private static string FormOf(NumberType number)
    {
        string coding = number.Coding switch
        {
            Coding.Unsigned => $"u{number.Bits}",
            Coding.Signed => $"s{number.Bits}",
            Coding.SignMagnitude => $"sm{number.Bits}",
            Coding.Bcd => $"bcd{number.Bits / 4}",
            Coding.Float => $"f{number.Bits}",
            _ => throw Unhandled.Kind(number.Coding),
        };
        string over = number.Step.Divisor == 1 ? "" : $"/{number.Step.Divisor}";
        string from = number.Offset == 0 ? "" : $" from {Naming.Number(number.Offset)}";
        return number.IsExact
            ? $"{coding} in steps of {Naming.Number(StepOf(number))}{over} {number.Unit?.Symbol}".TrimEnd() + from
            : coding;
    }
}
