using Metergram.Compiler;
using Metergram.Wire;
using static Metergram.Tool.Authoring.Drafting.YamlText;

namespace Metergram.Tool.Authoring.Drafting;

/// <summary>Lays a draft out as a person would write it.</summary>
internal static class DraftWriter
{
    private const int BytesPerLine = 32;
    private const int ListWidth = 110;

    public static string Write(string name, List<TelegramDraft> telegrams)
    {
        List<string> lines =
        [
            "# Drafted from captured frames. The names say what the standard knows: hold them against the meter's manual.",
            $"namespace: {name}",
            "required: true   # C# must give each value of a command",
            "",
            "telegrams:",
        ];
        foreach (
            (TelegramDraft telegram, string title) in Numbered(
                telegrams,
                telegram => telegram.Pattern.IsCommand ? "Command" : "Reading",
                ""
            )
        )
        {
            lines.AddRange([$"  {title}:", .. Indented(4, Telegram(telegram)), ""]);
        }

        return string.Join('\n', lines);
    }

    private static IEnumerable<string> Telegram(TelegramDraft telegram)
    {
        Capture pattern = telegram.Pattern.Capture;
        List<TelegramHeader> headers = [pattern.Header, .. telegram.Examples.Select(example => example.Capture.Header)];
        yield return $"frame: {(pattern.IsSml ? "sml" : OneOrMore(headers.Select(MBusFrame)))}";
        if (!pattern.IsSml)
        {
            yield return $"control: {OneOrMore(headers.Select(header => Hex(header.Control)))}";
            yield return $"ci: {OneOrMore(headers.Select(header => Hex(header.Ci.GetValueOrDefault())))}";
        }

        yield return Match(pattern, [.. headers.Select(header => header.Address).OfType<MeterAddress>()]);
        if (headers.Exists(header => header.Security != SecurityMode.None))
        {
            string boundary = telegram.Pattern.Body.LastEncrypted is { } last ? $", to: {last}" : "";
            yield return $"encryption: {{ modes: {OneOrMore(headers.Select(header => SecurityModes.Name(header.Security)))}{boundary} }}";
        }

        IEnumerable<string> examples = Numbered(telegram.Examples, Title, "-")
            .SelectMany(pair => Indented(4, Example(pair.Item)).Prepend($"  - name: {pair.Title}"));
        foreach (string line in telegram.Pattern.Body.Lines.Append("examples:").Concat(examples))
        {
            yield return line;
        }
    }

    private static string MBusFrame(TelegramHeader header) =>
        header.Frame!.Has(LinkTraits.MeterAddress) ? "wmbus" : "mbus.long";

    private static string Match(Capture pattern, List<MeterAddress> addresses)
    {
        if (pattern.Manufacturer is not { } manufacturer)
        {
            return "# The frame does not say who made the meter, so there is no 'match': ask for this telegram by name.";
        }

        if (pattern.IsSml)
        {
            return $"match: {{ manufacturer: {Scalar(manufacturer)} }}";
        }

        string versions = OneOrMore(addresses.Select(address => Hex(address.Version)));
        string types = OneOrMore(addresses.Select(address => Hex((byte)address.DeviceType)));
        string typeNames = string.Join(
            ", ",
            addresses.Select(address => DeviceTypes.Describe(address.DeviceType)).Distinct()
        );
        return $"match: {{ manufacturer: {Scalar(manufacturer)}, version: {versions}, device-type: {types} }}   # {typeNames}";
    }

    private static string Title(ExampleDraft example) =>
        example.Capture switch
        {
            { Header.Coding: BodyCoding.Compact } => "compact",
            { Key: null } => "captured",
            _ => "encrypted",
        };

    private static IEnumerable<string> Example(ExampleDraft example)
    {
        Capture capture = example.Capture;
        string?[] lines =
        [
            capture.Damage is null
                ? null
                : $"# Cut off after its last whole record. As captured it is refused: {Comment(capture.Damage)}.",
            capture.Secrets.Count == 0
                ? null
                : "# The secret values are zeros in the place of those that were captured.",
            "hex: >",
            .. capture.Frame.Chunk(BytesPerLine).Select(bytes => $"  {Naming.Hex(bytes)}"),
            capture.Format is { } format ? $"frame: {format}" : null,
            capture.Key is null ? null : $"key: {capture.Key}   # a test key, under which the frame was encrypted anew",
            example.Values.Count == 0 ? null : "values:",
            .. Indented(2, example.Values.GroupBy(value => value.Path.Split('[')[0]).SelectMany(Field)),
            example.RoundTripNote is null ? null : $"round-trip: {example.RoundTripNote}",
        ];
        return lines.OfType<string>();
    }

    // A draft's field is one value, a series of values, or a series of groups of values.
    private static IEnumerable<string> Field(IGrouping<string, FieldValue> field)
    {
        string firstPath = field.First().Path;
        if (firstPath.Contains('.', StringComparison.Ordinal))
        {
            return [$"{field.Key}:", .. field.GroupBy(value => value.Path.Split('.')[0]).Select(Group)];
        }

        List<string> items = [.. field.Select(Value)];
        return firstPath == field.Key ? [$"{field.Key}: {items[0]}"] : WrappedList(field.Key, items);
    }

    private static string Group(IEnumerable<FieldValue> members) =>
        $"  - {{ {string.Join(", ", members.Select(value => $"{value.Path.Split('.')[1]}: {Value(value)}"))} }}";

    private static IEnumerable<string> WrappedList(string key, List<string> items)
    {
        int itemWidth = items.Max(item => item.Length) + ", ".Length;
        List<string> rows = [.. items.Chunk(Math.Max(1, ListWidth / itemWidth)).Select(row => string.Join(", ", row))];
        if (rows is [var only])
        {
            yield return $"{key}: [{only}]";
            yield break;
        }

        yield return $"{key}:";
        foreach ((int index, string row) in rows.Index())
        {
            yield return $"  {(index == 0 ? '[' : ' ')}{row}{(index == rows.Count - 1 ? ']' : ',')}";
        }
    }

    private static string Value(FieldValue value) =>
        value is { IsNumber: true, Text: { } number } && number.Contains('.', StringComparison.Ordinal)
            ? number.TrimEnd('0').TrimEnd('.')
            : Scalar(value.Text);

    /// <summary>Each item with its title, which from the second of a kind on ends in a number.</summary>
    private static IEnumerable<(T Item, string Title)> Numbered<T>(
        List<T> items,
        Func<T, string> titleOf,
        string separator
    )
    {
        foreach ((int index, T item) in items.Index())
        {
            string title = titleOf(item);
            int before = items.Take(index).Count(earlier => titleOf(earlier) == title);
            yield return (item, before == 0 ? title : $"{title}{separator}{before + 1}");
        }
    }

    private static IEnumerable<string> Indented(int depth, IEnumerable<string> lines) =>
        lines.Select(line => new string(' ', depth) + line);

    private static string Hex(byte value) => $"0x{value:X2}";
}
