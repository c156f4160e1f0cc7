using System.Text.Json.Nodes;

namespace Metergram.Compiler.Tests.Commands;

/// <summary>A value of a made-up command, as its definition, JSON and C# have it.</summary>
/// <param name="Name">Its name, which no other has.</param>
/// <param name="Keys">Its YAML after the name.</param>
/// <param name="Json">A good value.</param>
/// <param name="CSharp">The same in C#.</param>
internal sealed record Slot(string Name, string Keys, JsonNode Json, string CSharp)
{
    public IReadOnlyList<Slot> Members { get; init; } = [];

    /// <summary>Whether its definition says what it is if it is not given.</summary>
    public bool IsExcused { get; init; }

    /// <summary>What it is then, as a listing has it.</summary>
    public string Default { get; init; }

    public string Yaml => $"{{ name: {Name}, {Keys} }}";
}

/// <summary>A caller's attempt at a command, with the paths of all that it gives.</summary>
internal sealed record Call(
    string Telegram,
    IReadOnlyList<Slot> Slots,
    JsonObject Json,
    string CSharp,
    HashSet<string> Given
);

/// <summary>Commands of all kinds, and calls of them that forget some values.</summary>
internal sealed class RandomCommands(int seed)
{
    private static readonly string[] Headers =
    [
        "frame: mbus.long, control: 0x53, ci: 0x51",
        "frame: mbus.long, control: 0x73, ci: 0xA1",
        "frame: lorawan, direction: downlink",
    ];

    private readonly Random random = new(seed);
    private int count;

    public (string Yaml, List<Call> Calls) Next(string name, int calls)
    {
        bool hasRecords = OneIn(2);
        List<Slot> slots = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => Any(hasRecords, depth: 0))];
        string items = string.Join(", ", slots.Select(slot => slot.Yaml));
        if (!hasRecords && OneIn(2))
        {
            List<Slot> parts = Parts();
            items += $", {{ bits: {ListOf(parts)} }}";
            slots.AddRange(parts);
        }

        string required = OneIn(3) ? ", required: true" : "";
        string yaml = $"  {name}: {{ {Pick(Headers)}{required}, {(hasRecords ? "records" : "fields")}: [{items}] }}";
        return (yaml, [.. Enumerable.Range(0, calls).Select(index => CallOf(name, slots, forgets: index > 0))]);
    }

    private static string ListOf(IEnumerable<Slot> slots) => $"[{string.Join(", ", slots.Select(slot => slot.Yaml))}]";

    private bool OneIn(int chances) => random.Next(chances) == 0;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private Call CallOf(string name, List<Slot> slots, bool forgets)
    {
        HashSet<string> given = [];
        (JsonObject json, string initializer) = Give(slots, "");
        return new(name, slots, json, $"new Acme.{name} {initializer}", given);

        (JsonObject, string) Give(IReadOnlyList<Slot> wanted, string outer)
        {
            JsonObject values = [];
            List<string> assignments = [];
            foreach (Slot slot in wanted)
            {
                if (forgets && OneIn(4))
                {
                    if (OneIn(2))
                    {
                        values[slot.Name] = null;
                    }

                    continue;
                }

                given.Add(outer + slot.Name);
                (JsonNode value, string code) =
                    slot.Members.Count == 0
                        ? (slot.Json.DeepClone(), slot.CSharp)
                        : Give(slot.Members, $"{outer}{slot.Name}.");
                values[slot.Name] = value;
                assignments.Add($"{Naming.Pascal(slot.Name)} = {(slot.Members.Count == 0 ? "" : "new() ")}{code}");
            }

            return (values, $"{{ {string.Join(", ", assignments)} }}");
        }
    }

    private Slot Any(bool isRecord, int depth)
    {
        string name = $"v{count++}";
        (string dif, Slot slot) = random.Next(depth < 2 ? 9 : 8) switch
        {
            0 => ("01", Number(new(name, "type: u8", 7, "7"), "0xFF")),
            1 => ("02", Number(new(name, "type: s16", -7, "-7"), "0x7FFF")),
            2 => ("0A", Number(new(name, "type: bcd4", 1234, "1234"), "0x9999")),
            3 => ("05", Number(new(name, "type: f32", 1.5m, "1.5m"), "0x7FC00000")),
            4 => ("02", Defaulted(new(name, "type: date-g", "2026-03-14", "new System.DateOnly(2026, 3, 14)"), "null")),
            5 => ("01", Defaulted(new(name, "type: bool", true, "true"), "true")),
            6 => ("01", Defaulted(new(name, "enum: Mode", "fast", "Acme.Mode.Fast"), "slow")),
            7 => ("02", Holding(name, "type: u16, bits", Parts())),
            _ => ("0D", Holding(name, "fields", [Any(false, depth + 1), Any(false, depth + 1)])),
        };
        if (!isRecord)
        {
            return slot;
        }

        // The VIFE makes each record's meaning its own.
        slot = slot with { Keys = $"wire: {dif} FF {count % 0x80:X2}, {slot.Keys}" };
        return !slot.IsExcused && OneIn(4)
            ? slot with
            {
                Keys = $"{slot.Keys}, optional: true",
                IsExcused = true,
            }
            : slot;
    }

    private static Slot Holding(string name, string key, List<Slot> members) =>
        new(name, $"{key}: {ListOf(members)}", null, null) { Members = members };

    private List<Slot> Parts() =>
        [
            Defaulted(new($"v{count++}", "at: 0", true, "true"), "true"),
            Defaulted(new($"v{count++}", "at: 1", false, "false"), "false"),
            Defaulted(new($"v{count++}", "at: 7..4", 9, "9"), "3"),
            new($"v{count++}", "at: 15..8, type: bcd2", 42, "42"),
        ];

    private Slot Number(Slot slot, string sentinel) =>
        OneIn(5) ? slot with { Keys = $"{slot.Keys}, absent: {sentinel}", IsExcused = true } : Defaulted(slot, "3");

    private Slot Defaulted(Slot slot, string value) =>
        OneIn(4)
            ? slot with
            {
                Keys = $"{slot.Keys}, default: {value}",
                IsExcused = true,
                Default = value == "null" ? null : value,
            }
            : slot;
}
