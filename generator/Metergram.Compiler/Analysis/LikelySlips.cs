using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Analysis;

/// <summary>Warns of what a definition may say, but what is more often a slip that gives plausible wrong values.</summary>
internal static class LikelySlips
{
    private const int Extension = 0x80;
    private const byte TimesOne = 0x76;
    private const int DateSize = 2;

    public static IEnumerable<Finding> ScaleIsNotAppliedTwice(Claimed claimed)
    {
        foreach (RecordForm form in FormsIn(claimed).Where(form => claimed.Written(form.Field, "scale") is not null))
        {
            if (ScalingVife(form.Wire) is var (vife, exponent))
            {
                string message =
                    $"the VIFE {vife:X2} multiplies '{form.Field.Name}' by 10^{exponent} already, and 'scale' comes on top of that";
                yield return new(Problem.ScaledTwice, form.Field, message);
            }
            else if (form.Field.Type is NumberType number && RepeatsItsVif(number))
            {
                string message =
                    $"the VIF gives '{form.Field.Name}' this step already, and 'scale' comes on top of that";
                yield return new(Problem.ScaledTwice, form.Field, message);
            }
        }
    }

    public static IEnumerable<Finding> VendorsRecordsStateTheirSign(Claimed claimed) =>
        FormsIn(claimed)
            .Where(form => form.Wire.Header.Vif.Quantity == VifQuantity.ManufacturerSpecific)
            .Select(form => form.Field)
            .Where(field => NumberOf(field) is { Coding: Coding.Signed })
            .Where(field => claimed.Written(field, "type") is null && claimed.Written(field, "signed") is null)
            .GroupBy(field => field.OwnName, (_, forms) => forms.First())
            .Select(field => new Finding(
                Problem.SignNotStated,
                field,
                $"'{field.Name}' is read with a sign, so {1UL << (NumberOf(field)!.Bits - 1)} and more would be negative or null: say 'signed: true' or 'signed: false'"
            ));

    public static IEnumerable<Finding> SentinelsAreExtremes(Claimed claimed)
    {
        HashSet<string> records = [.. FormsIn(claimed).Select(form => form.Field.OwnName)];
        foreach (
            Field field in Commands
                .WithMembers(claimed.Telegram.Fields)
                .Where(field => claimed.Written(field, "absent") is Scalar)
        )
        {
            if (
                field.Absent is not [var only]
                || only.First != only.Last
                || NumberOf(field) is not { Coding: not Coding.Float } number
                || IsExtreme(only.First, number.Bits, number.Coding)
            )
            {
                continue;
            }

            // Payloads have sentinels of all kinds, so among fields only a miscounted one is a likely slip.
            int narrower = Enumerable
                .Range(1, (number.Bits - 1) / 8)
                .Select(bytes => 8 * bytes)
                .FirstOrDefault(bits => IsExtreme(only.First, bits, number.Coding));
            if (narrower > 0 || records.Contains(field.Name))
            {
                string extreme =
                    narrower > 0
                        ? $"an extreme of {narrower} bits, but '{field.Name}' has"
                        : $"no extreme of '{field.Name}', which has";
                yield return new(
                    Problem.OddSentinel,
                    field,
                    $"{only} is {extreme} {number.Bits} bits: if it is meant, write 'absent: [{only}]'"
                );
            }
        }
    }

    public static IEnumerable<Finding> NegativeSentinelsHaveASign(Claimed claimed) =>
        from field in Commands.WithMembers(claimed.Telegram.Fields)
        where NumberOf(field) is { Coding: Coding.Unsigned }
        where claimed.Written(field, "absent") is Scalar { Text: ['-', ..] }
        select new Finding(
            Problem.OddSentinel,
            field,
            $"'absent' is negative, but '{field.Name}' is read without a sign: if that is meant, write 'absent: {field.Absent[0]}'"
        );

    // Manuals head the column of positions "offset", and count it from 0, from 1 or from the frame's start.
    public static IEnumerable<Finding> OffsetsAreNoPositions(Claimed claimed)
    {
        if (claimed.Telegram.Body is not FieldsBody body)
        {
            yield break;
        }

        List<(Field Field, decimal Start)> offsets =
        [
            .. from placed in Sizes.Placed(body.Root)
            let field = (placed.Node as ValueNode)?.Field
            where placed.Bit is not null && field?.Type is NumberType && claimed.Written(field, "offset") is not null
            select (field, ((NumberType)field.Type).Offset - (placed.Bit.GetValueOrDefault() / 8)),
        ];
        if (
            offsets is [var first, var second, ..]
            && first.Start >= 0
            && offsets.All(each => each.Start == first.Start)
        )
        {
            string message =
                $"the offsets of '{first.Field.Name}' and '{second.Field.Name}' lie as far apart as their bytes, but 'offset' is added to the value";
            yield return new(Problem.OffsetAsPosition, second.Field, message);
        }
    }

    public static IEnumerable<Finding> DatesHaveTheirSize(Claimed claimed)
    {
        foreach (RecordForm form in FormsIn(claimed).Where(form => form.Field.Type is DateType or BytesType))
        {
            RecordHeader header = form.Wire.Header;
            string? fault = (header.Vif.Quantity, header.Size) switch
            {
                (VifQuantity.Date, > 0 and not DateSize) =>
                    $"VIF 6C is a date of two bytes, but DIF {header.Dif:X2} gives '{form.Field.Name}' {header.Size}: a date and time has the VIF 6D",
                (VifQuantity.DateTime, DateSize) =>
                    $"VIF 6D is a date and time, but DIF {header.Dif:X2} gives '{form.Field.Name}' two bytes: a date alone has the VIF 6C",
                _ => null,
            };
            if (fault is not null && claimed.Written(form.Field, "type") is null)
            {
                yield return new(Problem.OddDateSize, form.Field, fault);
            }
        }
    }

    // With a step of two or more, an item may well take several storage numbers.
    public static IEnumerable<Finding> SeriesStartTogether(Claimed claimed) =>
        from series in ItemsIn(claimed).SelectMany(SeriesIn)
        let first = series.Members[0]
        from member in series.Members
        where Math.Abs(member.Wire.Header.Storage - first.Wire.Header.Storage) >= series.Step
        select new Finding(
            Problem.UnevenSeries,
            member.Field,
            $"'{member.Field.Name}' starts at storage {member.Wire.Header.Storage} but '{first.Field.Name}' at {first.Wire.Header.Storage}, so each item of '{series.Field.Name}' mixes two periods"
        );

    private static IEnumerable<(Field Field, Seq<RecordForm> Members, int Step)> SeriesIn(RecordItem item) =>
        item switch
        {
            RecordSeries series => [(series.Field, series.Members, series.Step)],
            RecordList { IsLog: false } list =>
            [
                (list.Field, [.. list.Members.Select(member => member.Forms[0])], list.Step),
            ],
            _ => [],
        };

    private static Seq<RecordItem> ItemsIn(Claimed claimed) => (claimed.Telegram.Body as RecordsBody)?.Items ?? [];

    private static IEnumerable<RecordForm> FormsIn(Claimed claimed) =>
        ItemsIn(claimed)
            .SelectMany(item =>
                item switch
                {
                    SingleRecord record => record.Forms,
                    RecordSeries series => series.Members,
                    RecordList list => list.Members.SelectMany(member => member.Forms),
                    _ => [],
                }
            )
            .Where(form => !form.Wire.IsTail);

    private static NumberType? NumberOf(Field field) => (field.Type as ConvertedType)?.Wire ?? field.Type as NumberType;

    // The step is the VIF's times the scale, so it is the scale's square where the two are the same.
    private static bool RepeatsItsVif(NumberType number) =>
        number.Scale is { Multiplier: 1, Exponent: not 0 and var exponent }
        && number.Step == new Ratio(1, 1, 2 * exponent);

    private static bool IsExtreme(ulong raw, int bits, Coding coding)
    {
        ulong allOnes = ulong.MaxValue >> (64 - bits);
        ulong mostPositive = allOnes >> 1;

        // Meters fill BCD with any one digit, such as 9, D or E.
        bool isOneDigit = coding == Coding.Bcd && raw == allOnes / 0xF * (raw & 0xF) && (raw & 0xF) >= 9;
        return raw == 0 || raw == allOnes || raw == mostPositive || raw == mostPositive + 1 || isOneDigit;
    }

    // A byte after the VIF is such a VIFE if "times one" in its place gives another power of ten.
    private static (byte Vife, int Exponent)? ScalingVife(RecordWire wire)
    {
        byte[] bytes = [.. wire.HeaderBytes];
        int vif = 1 + bytes.TakeWhile(value => value >= Extension).Count();
        int firstVife = vif + (bytes[vif] is 0xFB or 0xFD ? 2 : 1);
        for (int index = firstVife; index < bytes.Length; index++)
        {
            var neutral = new RecordWire([
                .. bytes.Take(index),
                (byte)((bytes[index] & Extension) | TimesOne),
                .. bytes.Skip(index + 1),
            ]);
            int exponent = wire.Header.Vif.Measure.Exponent - neutral.Header.Vif.Measure.Exponent;
            if ((bytes[index] & ~Extension) is (>= 0x70 and <= 0x77) or 0x7D && exponent != 0)
            {
                return (bytes[index], exponent);
            }
        }

        return null;
    }
}
