namespace Metergram.BackEnds.Tests.Laws;

/// <summary>Random fields that are worked out from others, together with those others.</summary>
internal sealed class RandomExpressions(Dice dice)
{
    public Piece Computed()
    {
        string[] names = [dice.Name(), dice.Name()];
        Piece first = dice.AnyBytes($"{{ name: {names[0]}, type: {dice.Pick("u8", "s8", "u8, absent: 255")} }}", 1);
        Piece second = dice.AnyBytes($"{{ name: {names[1]}, type: {dice.Pick("u16", "s16", "bcd4")} }}", 2);
        string value = dice.OneIn(4) ? Condition(names, depth: 2) : Number(names, depth: 3);
        return Piece.Join(first, Unsent($"value: \"{value}\""), second);
    }

    public Piece ScaledByAField()
    {
        string exponent = dice.Name();
        Piece selector = dice.OneOf($"{{ name: {exponent}, type: u8, range: 0..4 }}", "00", "02", "04");
        string scale = dice.Pick($"10 ^ ({exponent} - 2)", $"2 ^ {exponent}", $"{exponent} + 0.5");
        Piece scaled = dice.AnyBytes($"{{ name: {dice.Name()}, type: s24, scale: {scale}, unit: l }}", 3);
        return dice.OneIn(2) ? Piece.Join(selector, scaled) : Piece.Join(scaled, selector);
    }

    public Piece Readings()
    {
        (string time, string total, string deltas) = (dice.Name(), dice.Name(), dice.Name());
        string clock = dice.Maybe(2, $", start: {time}, every: {dice.Pick("15 min", "1 d", "1 month")}");
        return Piece.Join(
            dice.AnyBytes($"{{ name: {time}, type: u32, since: 1970-01-01Z }}", 4),
            dice.AnyBytes($"{{ name: {total}, type: u24, unit: {dice.Pick("l", "m3")} }}", 3),
            dice.AnyBytes($"{{ name: {deltas}, type: u8, scale: 0.1, unit: l, absent: 0x7F..0x80, repeat: 3 }}", 3),
            Unsent($"from: {total}, {dice.Pick("add", "subtract")}: {deltas}{dice.Maybe(3, ", gaps: zero")}{clock}")
        );
    }

    private Piece Unsent(string keys) => dice.AnyBytes($"{{ name: {dice.Name()}, {keys} }}", 0);

    private string Number(string[] names, int depth)
    {
        string Inner() => Number(names, depth - 1);
        return depth == 0
            ? dice.Pick(names[0], names[1], names[0], names[1], "3", "0.5")
            : dice.Pick<Func<string>>(
                () => $"({Inner()} {dice.Pick("+", "-")} {Inner()})",
                () => $"({Inner()} * {dice.Pick(names[0], "10", "0.25")})",
                () => $"({dice.Pick(names)} {dice.Pick("& 0x7C", "| 9", "xor 5", ">> 2", "<< 3", "% 7")})",
                () => $"{dice.Pick("round", "floor")}({Inner()} / {dice.Pick(names)})",
                () => $"{dice.Pick("min", "max")}({Number(names, 0)}, {Inner()})",
                () => $"({Condition(names, depth - 1)} ? {Inner()} : {Number(names, 0)})",
                () => $"({dice.Pick(names)} ?? 0)"
            )();
    }

    private string Condition(string[] names, int depth)
    {
        string comparison =
            $"{Number(names, depth)} {dice.Pick("==", "!=", "<", ">=")} {dice.Pick(names[1], "1", "66")}";
        return dice.OneIn(3) ? $"({comparison} {dice.Pick("and", "or")} not {names[0]} > 1)" : $"({comparison})";
    }
}
