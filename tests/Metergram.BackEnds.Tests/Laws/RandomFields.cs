namespace Metergram.BackEnds.Tests.Laws;

/// <summary>Random <c>fields</c>. To add a construct, write its method and list it where it may stand.</summary>
internal sealed class RandomFields(Dice dice)
{
    private readonly RandomTypes types = new(dice);
    private readonly RandomExpressions expressions = new(dice);

    /// <summary>Items after which more may follow.</summary>
    public Piece Items(int most) => dice.Several(most, AnyItem);

    /// <summary>What only the end of a body may be.</summary>
    public Piece Ending() =>
        dice.Pick<Func<Piece>>(ListToTheEnd, ListBeforeATrailer, BytesToTheEnd, OptionalFields, Checksum, Tagged)();

    public Piece Value() => Field(types.Any(), dice.Maybe(10, ", secret: true"));

    private Piece AnyItem() =>
        dice.Pick<Func<Piece>>(
            FixedItem,
            FixedItem,
            FixedItem,
            Nested,
            CountedList,
            CountedBytes,
            WhenEnum,
            WhenBit,
            WhenFlag,
            Include,
            expressions.Computed,
            expressions.Computed,
            expressions.ScaledByAField,
            expressions.Readings,
            CountedFromAfar,
            VariableGroups,
            MaskedBlock,
            Packed
        )();

    private Piece FixedItem() => dice.Pick<Func<Piece>>(Value, Value, Value, Constant, Bits, FixedList)();

    private Piece Field(Piece type, string keys = "") =>
        type with
        {
            Yaml = $"{{ name: {dice.Name()}, {type.Yaml}{keys} }}",
        };

    private Piece Constant() =>
        dice.Pick(
            dice.OneOf("{ const: 0x7E }", "7E"),
            dice.OneOf("{ const: 01 02 }", "0102"),
            dice.AnyBytes("{ reserved: 0x05 }", 1)
        );

    private Piece Bits() => dice.AnyBytes($"{{ type: u16, bits: {types.BitParts(mayRefuse: true)} }}", 2);

    private Piece Nested() => Field(GroupType());

    private Piece GroupType()
    {
        Piece items = Piece.Join(Value(), FixedItem());
        string keys = $"endian: {dice.Pick("big", "little")}, fields: [{items.Yaml}]";
        return items with { Yaml = dice.OneIn(3) ? keys : $"type: {dice.Group(keys)}" };
    }

    private Piece Include()
    {
        Piece items = dice.Several(2, FixedItem);
        return items with { Yaml = $"{{ include: {dice.Group($"fields: [{items.Yaml}]")} }}" };
    }

    private Piece FixedList() => List(types.Any(), "2", _ => 2);

    private Piece CountedList() => List(ItemType(), "u8", AppendCount);

    private Piece ListToTheEnd() => List(ItemType(), "to-end", _ => dice.Below(3));

    private Piece ListBeforeATrailer() => Piece.Join(List(ItemType(), "0..3", _ => dice.Below(3)), Value());

    private Piece CountedFromAfar()
    {
        string count = dice.Name();
        int items = 0;
        var counter = new Piece($"{{ name: {count}, type: u8 }}", bytes => items = AppendCount(bytes));
        return Piece.Join(counter, Value(), List(ItemType(), $"{count} + 1", _ => items + 1));
    }

    private Piece VariableGroups()
    {
        Piece items = Piece.Join(Value(), dice.Pick<Func<Piece>>(CountedList, CountedBytes, WhenFlag)());
        return List(items with { Yaml = $"fields: [{items.Yaml}]" }, "u8", AppendCount);
    }

    private Piece MaskedBlock()
    {
        string mask = dice.Name();
        Piece items = Piece.Join(Value(), Value());
        return new($"{{ name: {mask}, type: u8 }}, {{ when: {mask} & 4, fields: [{items.Yaml}] }}", bytes =>
        {
            bytes.Add(dice.Pick<byte>(0, 3, 4, 0xFF));
            if ((bytes[^1] & 4) != 0)
            {
                items.Append(bytes);
            }
        });
    }

    private Piece Packed()
    {
        string fields =
            $"{{ name: {dice.Name()}, type: u3 }}, {{ name: {dice.Name()}, type: s7, repeat: 3{types.Scaling()} }}";
        return dice.AnyBytes($"{{ packed: {dice.Pick("low", "high")}-bit-first, fields: [{fields}] }}", 3);
    }

    private Piece Tagged()
    {
        Piece[] items = [Value(), Field(GroupType()), Field(types.Any(), ", many: true")];
        bool hasLength = dice.OneIn(2);
        string listed = string.Join(", ", items.Select((item, index) => $"{index + 1}: {item.Yaml}"));
        return new($"{{ tagged: u8{(hasLength ? ", length: u8" : "")}, items: {{ {listed} }} }}", bytes =>
        {
            for (int left = dice.Below(4); left > 0; left--)
            {
                int index = dice.Below(items.Length);
                List<byte> value = [];
                items[index].Append(value);
                bytes.Add((byte)(index + 1));
                bytes.AddRange(hasLength ? [(byte)value.Count, .. value] : value);
            }
        });
    }

    private Piece ItemType() => dice.OneIn(3) ? GroupType() : types.Any();

    private Piece List(Piece item, string repeat, Func<List<byte>, int> count) =>
        new(Field(item, $", repeat: {repeat}").Yaml, bytes =>
        {
            for (int left = count(bytes); left > 0; left--)
            {
                item.Append(bytes);
            }
        });

    private int AppendCount(List<byte> bytes)
    {
        bytes.Add((byte)dice.Below(3));
        return bytes[^1];
    }

    private Piece CountedBytes()
    {
        string type = dice.Pick("text", "bytes");
        return Field(
            dice.Pick(
                dice.OneOf($"type: {type}, size: u8", "00", "024869"),
                dice.OneOf($"type: {type}, size: u16, endian: little", "0000", "02004869")
            )
        );
    }

    private Piece BytesToTheEnd() =>
        Field(dice.OneOf($"type: {dice.Pick("text", "bytes")}{dice.Maybe(2, ", size: 1..3")}", "41", "414243"));

    private Piece WhenEnum() =>
        When(tag => $"{{ name: {tag}, type: u8, enum: {{ idle: 0, water: 1, heat: 2 }} }}", "[water, heat]", 2);

    private Piece WhenBit() => When(tag => $"{{ bits: [{{ at: 3, name: {tag} }}] }}", "true", 0x88);

    private Piece WhenFlag() => When(tag => $"{{ name: {tag}, type: bool }}", "true", 0xFF);

    private Piece When(Func<string, string> selector, string values, byte holding)
    {
        string tag = dice.Name();
        Piece field = Field(types.Any(), $", when: {{ {tag}: {values} }}");
        return new($"{selector(tag)}, {field.Yaml}", bytes =>
        {
            bytes.Add(dice.OneIn(3) ? (byte)0 : holding);
            if (bytes[^1] != 0)
            {
                field.Append(bytes);
            }
        });
    }

    private Piece OptionalFields()
    {
        Piece[] fields = [Field(types.Any(), ", optional: true"), Field(types.Any(), ", optional: true")];
        return new(Piece.Join(fields).Yaml, bytes => Piece.Join(fields[..dice.Below(3)]).Append(bytes));
    }

    private Piece Checksum() =>
        dice.Pick<Piece>(
            new Piece("{ checksum: sum8 }", bytes => bytes.Add((byte)bytes.Sum(value => value))),
            new Piece("{ checksum: xor8 }", bytes => bytes.Add((byte)bytes.Aggregate(0, (sum, value) => sum ^ value)))
        );
}
