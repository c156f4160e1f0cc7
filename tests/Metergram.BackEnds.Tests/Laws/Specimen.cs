namespace Metergram.BackEnds.Tests.Laws;

/// <summary>A definition with frames to try on it.</summary>
/// <param name="Definition">The definition.</param>
/// <param name="Documented">Frames that are laid out as it says, whatever their values.</param>
/// <param name="Damaged">The same with a byte changed, cut off or added.</param>
internal sealed record Specimen(Definition Definition, IReadOnlyList<Input> Documented, IReadOnlyList<Input> Damaged)
{
    private const int FramesOfEachKind = 24;

    public IEnumerable<Input> Inputs => Documented.Concat(Damaged);

    /// <summary>Makes a definition at random. One in three has records, and the others are LoRaWAN payloads.</summary>
    public static Specimen Random(int seed)
    {
        var dice = new Dice(seed);
        List<Piece> telegrams = seed % 3 == 0 ? WithRecords(dice) : WithFields(dice);
        IEnumerable<string> lines = telegrams.Select((telegram, index) => $"  T{index}: {{ {telegram.Yaml} }}");
        string text = $"groups: {{ {dice.Groups} }}\ntelegrams:\n{string.Join('\n', lines)}";
        List<Input> documented =
        [
            .. Enumerable.Range(0, FramesOfEachKind).Select(_ => Frame(dice.Pick<Piece>(telegrams), dice)),
        ];
        List<Input> damaged = documented.ConvertAll(input => input with { Bytes = Damage(input.Bytes, dice) });
        return new(new($"Seed{seed}", text), documented, damaged);
    }

    private static List<Piece> WithFields(Dice dice)
    {
        var fields = new RandomFields(dice);
        if (dice.OneIn(4))
        {
            return [Rival(fields, dice), Rival(fields, dice), Rival(fields, dice)];
        }

        string endian = $"endian: {dice.Pick("big", "little")}";
        Piece items = fields.Items(4);
        if (dice.OneIn(4))
        {
            Piece added = fields.Ending();
            return [Telegram($"port: 1, {endian}", "fields", items), Extension("port: 2, fields", items, added)];
        }

        return [Telegram(endian, "fields", dice.OneIn(2) ? items : Piece.Join(items, fields.Ending()))];
    }

    /// <summary>A short telegram that may share its port, its constant and its length with the next.</summary>
    private static Piece Rival(RandomFields fields, Dice dice)
    {
        string tag = dice.Pick("01", "02");
        Piece constant = dice.OneOf($"{{ const: 0x{tag} }}", tag);
        Piece level = dice.AnyBytes($"{{ name: {dice.Name()}, type: u8{dice.Maybe(2, ", range: 0..100")} }}", 1);
        Piece counter = dice.OneOf($"{{ name: {dice.Name()}, type: u16 }}", "01FF", "0205", "0300");
        Piece items = dice.Pick(
            Piece.Join(constant, level),
            Piece.Join(constant, fields.Value()),
            counter,
            Piece.Join(level, fields.Ending())
        );
        return Telegram($"frame: lorawan{dice.Maybe(3, $", port: {dice.Pick(1, 2)}")}", "fields", items);
    }

    // A telegram that extends another with more records is its rival too.
    private static List<Piece> WithRecords(Dice dice)
    {
        var records = new RandomRecords(dice);
        Piece items = records.Items(4);
        if (dice.OneIn(4))
        {
            return [Telegram("doc: The shorter one", "records", items), Extension("records", items, records.Items(1))];
        }

        return [Telegram("doc: The only one", "records", dice.OneIn(2) ? items : Piece.Join(items, records.Tail()))];
    }

    private static Piece Telegram(string keys, string bodyKey, Piece items) =>
        items with
        {
            Yaml = $"{keys}, {bodyKey}: [{items.Yaml}]",
        };

    private static Piece Extension(string keys, Piece inherited, Piece added) =>
        new($"extends: T0, {keys}: [{added.Yaml}]", Piece.Join(inherited, added).Append);

    private static Input Frame(Piece telegram, Dice dice)
    {
        List<byte> bytes = [];
        telegram.Append(bytes);
        return new([.. bytes]) { Port = dice.Pick<byte?>(1, 1, 2, 2, null) };
    }

    private static byte[] Damage(byte[] bytes, Dice dice)
    {
        if (bytes.Length == 0 || dice.OneIn(6))
        {
            return [.. bytes, .. dice.Bytes(1)];
        }

        int at = dice.Below(bytes.Length);
        return dice.OneIn(4) ? bytes[..at] : [.. bytes[..at], (byte)dice.Below(256), .. bytes[(at + 1)..]];
    }
}
