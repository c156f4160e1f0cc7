using YamlDotNet.RepresentationModel;

namespace Metergram.BackEnds.Tests.Laws;

/// <summary>Small edits of a definition, as an author makes them. To add a key, list it with some of its values.</summary>
internal static class Mutations
{
    private static readonly Dictionary<string, string[]> Choices = new()
    {
        ["endian"] = ["big", "little"],
        ["type"] = ["u8", "s8", "u16", "s16", "bcd4", "u32", "s32", "f32", "text", "bytes", "address", "radio-address"],
        ["scale"] = ["2", "0.1", "100"],
        ["offset"] = ["1"],
        ["unit"] = ["Wh", "l"],
        ["range"] = ["1..50"],
        ["absent"] = ["0", "2"],
        ["enum"] = ["{ low: 1, high: 2 }"],
        ["size"] = ["2", "u8", "u16", "0..2"],
        ["pad"] = ["0x42"],
        ["reversed"] = ["true"],
        ["repeat"] = ["3", "u8", "u16", "to-end"],
        ["step"] = ["3"],
        ["optional"] = ["true"],
        ["secret"] = ["true"],
        ["const"] = ["0x01", "0x03"],
        ["at"] = ["15"],
        ["checksum"] = ["sum8", "crc8"],
        ["port"] = ["1", "3"],
        ["occurrence"] = ["2", "3"],
        ["value"] = ["1", "port"],
        ["round"] = ["0.1"],
        ["table"] = ["{ 0: 15, 1: 30, 2: 0.5 }"],
        ["since"] = ["1970-01-01", "2001-01-01Z"],
        ["parts"] = ["[day, month]", "{ year: 15..9, month: 3..0, day: 8..4 }"],
        ["every"] = ["1 h"],
        ["gaps"] = ["unknown"],
        ["packed"] = ["low-bit-first", "high-bit-first"],
        ["tagged"] = ["u16"],
        ["length"] = ["u16"],
        ["many"] = ["false"],
        ["wire"] = ["02 13", "02 FD 3A", "1F"],
    };

    // These mean something on most items, so they are also added where they are not.
    private static readonly string[] Additions =
    [
        "endian",
        "endian",
        "endian",
        "scale",
        "offset",
        "range",
        "absent",
        "optional",
        "secret",
        "reversed",
        "pad",
    ];

    /// <summary>Mutants that pass <c>check</c>, under the original's namespace.</summary>
    public static IEnumerable<Definition> Of(Definition original, Dice dice, int attempts)
    {
        List<Action<YamlMappingNode>> edits = [];
        for (int attempt = 0; attempt < attempts; attempt++)
        {
            Action<YamlMappingNode, Dice> edit = dice.Pick<Action<YamlMappingNode, Dice>>(
                Change,
                Change,
                Add,
                Add,
                Remove,
                Swap
            );
            edits.Add(file => edit(file, dice));
        }

        // A byte order shows in no name or type, so each one is tried.
        int orders = ItemsWithByteOrder(Yaml.Parse(original.ShortForm)).Count;
        for (int index = 0; index < orders; index++)
        {
            int place = index;
            edits.Add(file => TurnByteOrder(ItemsWithByteOrder(file)[place]));
        }

        return edits
            .Select(edit => Edited(original, edit))
            .DistinctBy(mutant => mutant.Text)
            .Where(mutant => mutant.Text != original.Text && !mutant.HasErrors);
    }

    private static Definition Edited(Definition original, Action<YamlMappingNode> edit)
    {
        YamlMappingNode file = Yaml.Parse(original.ShortForm);
        edit(file);
        return new(original.Namespace, Yaml.Print(file));
    }

    private static List<YamlMappingNode> ItemsWithByteOrder(YamlMappingNode file) =>
        [.. Mappings(file).Where(item => item.Find("endian") is not null)];

    private static void TurnByteOrder(YamlMappingNode item) =>
        item.Children["endian"] = item.Text("endian") == "big" ? "little" : "big";

    private static void Change(YamlMappingNode file, Dice dice) =>
        WithSomeKey(file, dice, (item, key) => Set(item, key, dice));

    private static void Remove(YamlMappingNode file, Dice dice) =>
        WithSomeKey(file, dice, (item, key) => item.Take(key));

    private static void Add(YamlMappingNode file, Dice dice)
    {
        List<YamlMappingNode> items =
        [
            .. Mappings(file)
                .Where(item => (item.Find("name") ?? item.Find("fields") ?? item.Find("bits")) is not null),
        ];
        if (items.Count > 0)
        {
            Set(dice.Pick<YamlMappingNode>(items), dice.Pick(Additions), dice);
        }
    }

    private static void Swap(YamlMappingNode file, Dice dice)
    {
        List<YamlSequenceNode> lists =
        [
            .. file.AllNodes.OfType<YamlSequenceNode>().Where(list => list.Children.Count > 1),
        ];
        if (lists.Count > 0)
        {
            IList<YamlNode> items = dice.Pick<YamlSequenceNode>(lists).Children;
            int at = dice.Below(items.Count - 1);
            (items[at], items[at + 1]) = (items[at + 1], items[at]);
        }
    }

    private static void WithSomeKey(YamlMappingNode file, Dice dice, Action<YamlMappingNode, string> edit)
    {
        List<(YamlMappingNode Item, string Key)> places =
        [
            .. Mappings(file)
                .SelectMany(item => Choices.Keys.Where(key => item.Find(key) is not null), (item, key) => (item, key)),
        ];
        if (places.Count > 0)
        {
            (YamlMappingNode item, string key) = places[dice.Below(places.Count)];
            edit(item, key);
        }
    }

    private static void Set(YamlMappingNode item, string key, Dice dice) =>
        item.Children[key] = Yaml.Parse($"value: {dice.Pick(Choices[key])}")["value"];

    private static IEnumerable<YamlMappingNode> Mappings(YamlMappingNode file) =>
        file.AllNodes.OfType<YamlMappingNode>();
}
