namespace Metergram.BackEnds.Tests.Laws;

/// <summary>Random <c>records</c>. To add a construct, write its method and list it in <see cref="AnyRecord"/>.</summary>
internal sealed class RandomRecords(Dice dice)
{
    // The DIF's data field and its size: integers, and then BCD.
    private static readonly (int Coding, int Size)[] Numbers =
    [
        (1, 1),
        (2, 2),
        (3, 3),
        (4, 4),
        (6, 6),
        (7, 8),
        (0xA, 2),
        (0xC, 4),
    ];

    private readonly RandomTypes types = new(dice);
    private int places;

    public Piece Items(int most) => dice.Several(most, AnyRecord);

    public Piece Tail() => dice.Pick<Func<Piece>>(BytesTail, TypedTail, TailForms)();

    private Piece AnyRecord() =>
        dice.Pick<Func<Piece>>(
            Quantity,
            Quantity,
            Unitless,
            ScaleThatCancelsItsVif,
            Date,
            Text,
            Typed,
            Forms,
            Series,
            Occurrence,
            OccurrenceAfterSeries,
            Filler,
            Status,
            MayFail,
            Log,
            OpenSeries,
            Phases,
            Constant,
            Include
        )();

    private Piece Quantity()
    {
        (string vif, string unit) = dice.Pick(
            ("03", "kWh"),
            ("06", "Wh"),
            ("06", "MJ"),
            ("0E", "GJ"),
            ("13", "m3"),
            ("22", "s")
        );
        return Number(vif, $", unit: {unit}");
    }

    private Piece Unitless() => Number(dice.Pick("FD3A", "FF05", "6E"), types.Scaling());

    // Credit comes in thousandths, hundredths and tenths.
    private Piece ScaleThatCancelsItsVif()
    {
        (string vif, int scale) = dice.Pick(("FD00", 1000), ("FD01", 100), ("FD02", 10));
        return Number(vif, $", scale: {scale}");
    }

    private Piece Date() =>
        dice.OneIn(2)
            ? Record(2, "6C", dice.OneOf("", "1F3C", "FFFF"))
            : Record(4, "6D", dice.OneOf("", "3B171F3C", "BB171F3C"));

    private Piece Text() => Record(0xD, "FD11", dice.OneOf("", "00", "024869"));

    private Piece Typed()
    {
        string keys = dice.Pick(
            $"bits: {types.BitParts(mayRefuse: false)}",
            "enum: { low: 0, high: 2 }",
            "type: u16",
            "type: s16",
            "type: bool"
        );
        return Record(2, "FD17", dice.AnyBytes($", {keys}", 2));
    }

    private Piece Forms()
    {
        int place = ++places;
        string narrow = Header(2, place, "13");
        string wide = Header(4, place, dice.Pick("14", "933C"));
        string keys = $"wire: {{ narrow: {Spaced(narrow)}, wide: {Spaced(wide)} }}, form: {dice.Name()}, unit: l";
        return dice.OneOf($"{{ name: {dice.Name()}, {keys} }}", narrow + "0102", narrow + "FFFF", wide + "01020300");
    }

    private Piece Series()
    {
        int place = ++places;
        int step = 1 + dice.Below(2);
        string date = $"{{ name: {dice.Name()}, wire: {Spaced(Header(2, place, "6C"))} }}";
        string flow = $"{{ name: {dice.Name()}, wire: {Spaced(Header(2, place, "3B"))}, unit: l/h }}";
        Piece Item(int storage) =>
            Piece.Join(
                dice.OneOf("", Header(2, place, "6C", storage) + "1F3C"),
                Sent(Header(2, place, "3B", storage), dice.AnyBytes("", 2))
            );
        return MaybeOptional($"repeat: 2, step: {step}, records: [{date}, {flow}]", Piece.Join(Item(0), Item(step)));
    }

    private Piece Occurrence()
    {
        int place = ++places;
        string first = Header(1, place, "FD3A");
        string second = Header(2, place, "FD3A");
        return InTurn(
            Sent(first, dice.AnyBytes("", 1)),
            $"wire: {Spaced(first)}",
            Sent(second, dice.AnyBytes("", 2)),
            $"wire: {Spaced(second)}"
        );
    }

    private Piece OccurrenceAfterSeries()
    {
        int place = ++places;
        string again = Header(4, place, "13");
        Piece Item(int storage) => Sent(Header(2, place, "13", storage), dice.AnyBytes("", 2));
        string series = $"wire: {Spaced(Header(2, place, "13"))}, unit: l, repeat: 2";
        return InTurn(
            Piece.Join(Item(0), Item(1)),
            series,
            Sent(again, dice.AnyBytes("", 4)),
            $"wire: {Spaced(again)}, unit: l"
        );
    }

    /// <summary>Two optional items of one meaning. A meter may only leave out the last ones.</summary>
    private Piece InTurn(Piece first, string firstKeys, Piece second, string secondKeys)
    {
        Piece[] items = [first, second];
        string yaml = $"{Optional(firstKeys, first).Yaml}, {Optional($"{secondKeys}, occurrence: 2", second).Yaml}";
        return new(yaml, bytes => Piece.Join(items[..dice.Below(3)]).Append(bytes));
    }

    private Piece Status()
    {
        string header = Header(2, ++places, "ABFFD1");
        Piece sent = Piece.Join(dice.OneOf("", header + "00", header + "00", header + "15"), dice.AnyBytes("", 2));
        return MaybeOptional($"wire: {Spaced(header)} status, unit: W", sent);
    }

    private Piece MayFail()
    {
        int place = ++places;
        const int ErrorState = 0x30;
        Piece sent = Piece.Join(
            dice.OneOf("", Header(2, place, "65"), Header(ErrorState | 2, place, "65")),
            dice.AnyBytes("", 2)
        );
        return MaybeOptional($"wire: {Spaced(Header(2, place, "65"))}, unit: °C", sent);
    }

    private Piece Log()
    {
        int place = ++places;
        (string date, string energy) = (Header(2, place, "6C"), Header(1, place, "03"));
        string members =
            $"{{ name: {dice.Name()}, wire: {Spaced(date)} }}, {{ name: {dice.Name()}, wire: {Spaced(energy)}, unit: Wh }}";
        string item = $"{date}1F3C{energy}05";
        return dice.OneOf(
            $"{{ name: {dice.Name()}, repeat: any, step: 0, records: [{members}] }}",
            "",
            item,
            item + item
        );
    }

    private Piece OpenSeries()
    {
        int place = ++places;
        (string first, string third) = (Header(1, place, "13") + "07", Header(1, place, "13", storage: 2) + "09");
        string keys = $"wire: {Spaced(Header(1, place, "13"))}, unit: l, repeat: 0..3";
        return dice.OneOf($"{{ name: {dice.Name()}, {keys} }}", "", first, first + third);
    }

    private Piece Phases()
    {
        string header = Header(1, ++places, "ABFF");
        string group = dice.Group($"records: [{{ name: {dice.Name()}, wire: {Spaced(header)} xx, unit: W }}]");
        string uses =
            $"{{ name: {dice.Name()}, type: {group}, vife: 1 }}, {{ name: {dice.Name()}, type: {group}, vife: 2 }}";
        return dice.OneOf(uses, $"{header}0105{header}0280");
    }

    private Piece Constant()
    {
        string header = Header(1, ++places, "FF01");
        return Piece.Join(dice.OneOf($"{{ wire: {Spaced(header)}, const: 0x05 }}", header + "05"), Quantity());
    }

    private Piece Filler() => Piece.Join(dice.OneOf("{ filler: 2 }", "2F2F"), Quantity());

    private Piece Include()
    {
        Piece items = Piece.Join(Quantity(), Unitless());
        return items with { Yaml = $"{{ include: {dice.Group($"records: [{items.Yaml}]")} }}" };
    }

    private Piece BytesTail() => MaybeOptional("wire: 0F", dice.OneOf("", "0F", "0F0102"));

    private Piece TypedTail() => MaybeOptional("wire: 0F, type: u16, endian: big", Sent("0F", dice.AnyBytes("", 2)));

    private Piece TailForms() =>
        dice.OneOf($"{{ name: {dice.Name()}, wire: {{ last: 0F, more: 1F }}, form: {dice.Name()} }}", "0F01", "1F02");

    private Piece Number(string vif, string keys)
    {
        (int coding, int size) = dice.Pick(Numbers);
        return Record(coding, vif, dice.AnyBytes(keys, size));
    }

    private Piece Record(int coding, string vif, Piece value)
    {
        string header = Header(coding, ++places, vif);
        return MaybeOptional($"wire: {Spaced(header)}{value.Yaml}", Sent(header, value));
    }

    private Piece MaybeOptional(string keys, Piece sent) =>
        dice.OneIn(4) ? Optional(keys, sent) : sent with { Yaml = $"{{ name: {dice.Name()}, {keys} }}" };

    private Piece Optional(string keys, Piece sent) =>
        new($"{{ name: {dice.Name()}, {keys}, optional: true }}", bytes =>
        {
            if (!dice.OneIn(3))
            {
                sent.Append(bytes);
            }
        });

    private Piece Sent(string header, Piece value) => Piece.Join(dice.OneOf("", header), value);

    /// <summary>Each place has a tariff, subunit and run of storage numbers of its own, so that no two records mean the same.</summary>
    private static string Header(int coding, int place, string vif, int storage = 0)
    {
        storage += 4 * (place / 8);
        int dif = 0x80 | ((storage & 1) << 6) | coding;
        int dife = ((place % 8) << 4) | (storage >> 1);
        return $"{dif:X2}{dife:X2}{vif}";
    }

    private static string Spaced(string hex) => string.Join(' ', hex.Chunk(2).Select(pair => new string(pair)));
}
