namespace Metergram.BackEnds.Tests.Laws;

/// <summary>The keys of a random value of a fixed size. To add a type, write its method and list it in <see cref="Any"/>.</summary>
internal sealed class RandomTypes(Dice dice)
{
    public Piece Any() =>
        dice.Pick<Func<Piece>>(
            Integer,
            Integer,
            Integer,
            WideInteger,
            Bcd,
            Float,
            Flag,
            Date,
            Address,
            Text,
            Enum,
            NamedBits,
            Epoch,
            TimeParts,
            Converted
        )();

    public string Scaling() =>
        dice.Maybe(3, $", scale: {dice.Pick("0.1", "0.25", "15", "1000", "-0.5", "0.001", "1/16")}")
        + dice.Maybe(5, $", offset: {dice.Pick("-40", "0.5")}")
        + dice.Maybe(2, $", unit: {dice.Pick("kWh", "°C", "pulses")}")
        + dice.Maybe(8, $", range: {dice.Pick("-50..100", "[..1, 30..]", "..60")}")
        + dice.Maybe(5, ", absent: 1");

    /// <summary>The parts of sixteen bits. Only those that are a telegram's own fields may refuse a value.</summary>
    public string BitParts(bool mayRefuse)
    {
        List<string> parts = [];
        int low = dice.Below(2);
        while (parts.Count < 3)
        {
            int width = dice.Pick(1, 1, 2, 4);
            bool isFixed = parts.Count > 0 && dice.OneIn(4);
            string keys = isFixed
                ? $"{(mayRefuse && width == 1 ? "const" : "reserved")}: 0"
                : $"name: {dice.Name()}{BitType(width)}";
            parts.Add($"{{ at: {low + width - 1}..{low}, {keys} }}");
            low += width + dice.Below(2);
        }

        return $"[{string.Join(", ", parts)}]";
    }

    private string BitType(int width) =>
        width == 1
            ? ""
            : dice.Pick("", $", type: s{width}", ", scale: 0.5", ", absent: 3", ", enum: { low: 0, high: 1 }");

    private Piece Integer()
    {
        int size = 1 + dice.Below(4);
        return dice.AnyBytes($"type: {dice.Pick("u", "u", "s", "sm")}{8 * size}{Scaling()}", size);
    }

    private Piece WideInteger() => dice.AnyBytes($"type: {dice.Pick("u", "s")}48", 6);

    private Piece Bcd()
    {
        int size = 1 + dice.Below(4);
        return dice.AnyBytes($"type: bcd{2 * size}{Scaling()}", size);
    }

    // Each is a short decimal in both byte orders, or no number.
    private Piece Float() =>
        dice.OneOf($"type: f32{dice.Maybe(2, ", unit: kWh")}", "00000000", "41000041", "C20000C2", "FFFFFFFF");

    private Piece Flag() => dice.AnyBytes("type: bool", 1);

    private Piece Date() =>
        dice.Pick(
            dice.OneOf("type: date-g", "1F3C", "61C1", "FFFF"),
            dice.OneOf("type: date-f", "3B171F3C", "00001D32", "BB171F3C"),
            dice.OneOf("type: date-i", "1E3B171F3C00", "FFFFFFFFFFFF"),
            dice.OneOf("type: time-j", "03020D", "000018")
        );

    private Piece Epoch() =>
        dice.Pick(
            dice.AnyBytes($"type: u32, since: {dice.Pick("1970-01-01Z", "2000-01-01")}", 4),
            dice.AnyBytes($"type: u16, since: 2020-01-01, unit: {dice.Pick("d", "h", "min, scale: 15")}", 2)
        );

    private Piece TimeParts() =>
        dice.Pick(
            dice.AnyBytes("type: u16, parts: { year: 15..9, month: 8..5, day: 4..0 }", 2),
            dice.OneOf("type: bcd8, parts: [hour, day, month, year]", "23311299", "00290224", "00290223"),
            dice.OneOf("type: u16, parts: [month, day]", "021D", "0C1F", "0D01")
        );

    private Piece Converted() =>
        dice.Pick(
            dice.AnyBytes($"type: u16, scale: {dice.Pick("1/3", "1/450")}, round: 0.001", 2),
            dice.OneOf("type: u8, table: { 0: 15, 1: 60, 2: 0.5 }, unit: min", "00", "01", "02")
        );

    private Piece Address() =>
        dice.Pick(
            dice.AnyBytes("type: address", 8),
            dice.AnyBytes("type: radio-address", 8),
            dice.AnyBytes("type: manufacturer", 2)
        );

    private Piece Text() =>
        dice.AnyBytes($"type: {dice.Pick("bytes", "text", "text, reversed: true", "text, pad: 0x00")}, size: 3", 3);

    private Piece Enum() => dice.AnyBytes($"type: u8, enum: {{ low: 0, high: 2 }}{dice.Maybe(3, ", absent: 255")}", 1);

    private Piece NamedBits()
    {
        string keys = $"type: u16, bits: {BitParts(mayRefuse: false)}";
        return dice.AnyBytes(dice.OneIn(2) ? keys : $"type: {dice.Group(keys)}", 2);
    }
}
