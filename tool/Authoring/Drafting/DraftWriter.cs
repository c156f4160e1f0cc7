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
        List<string> lines = ["# Drafted from captured frames. The names say what the standard knows: hold them against the meter's manual.",
            $"namespace: {name}", "", "telegrams:"];
        foreach ((TelegramDraft telegram, string title) in Numbered(telegrams, telegram => telegram.Pattern.IsCommand ? "Command" : "Reading", ""))
        {
            lines.AddRange([$"  {title}:", .. Indented(4, Telegram(telegram)), ""]);
        }

        return string.Join('\n', lines);
    }

    private static IEnumerable<string> Telegram(TelegramDraft telegram)
    {
        Capture pattern = telegram.Pattern.Capture;
        List<TelegramHeader> headers = [pattern.Header, .. telegram.Examples.Select(example => example.Capture.Header)];
        yield return $"frame: {OneOrMore(headers.Select(header => pattern.IsSml ? "sml" : header.Frame!.Has(LinkTraits.MeterAddress) ? "wmbus" : "mbus.long"))}";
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

    private static string Match(Capture pattern, List<MeterAddress> addresses) =>
        pattern.Manufacturer is not { } manufacturer
            ? "# The frame does not say who made the meter, so there is no 'match': ask for this telegram by name."
        : pattern.IsSml ? $"match: {{ manufacturer: {Scalar(manufacturer)} }}"
        : $"match: {{ manufacturer: {Scalar(manufacturer)}, version: {OneOrMore(addresses.Select(address => Hex(address.Version)))}, "
            + $"device-type: {OneOrMore(addresses.Select(address => Hex((byte)address.DeviceType)))} }}"
            + $"   # {string.Join(", ", addresses.Select(address => DeviceTypes.Describe(address.DeviceType)).Distinct())}";

    private static string Title(ExampleDraft example) =>
        example.Capture.Header.Coding == BodyCoding.Compact ? "compact" : example.Capture.Key is null ? "captured" : "encrypted";

    private static IEnumerable<string> Example(ExampleDraft example)
    {
        Capture capture = example.Capture;
        string?[] lines =
        [
            capture.Damage is null ? null : $"# Cut off after its last whole record. As captured it is refused: {Comment(capture.Damage)}.",
            capture.Secrets.Count == 0 ? null : "# The secret values are zeros in the place of those that were captured.",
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
        if (field.First().Path.Contains('.', StringComparison.Ordinal))
        {
            return field.GroupBy(value => value.Path.Split('.')[0])
                .Select(item => $"  - {{ {string.Join(", ", item.Select(value => $"{value.Path.Split('.')[1]}: {Value(value)}"))} }}")
                .Prepend($"{field.Key}:");
        }

        List<string> items = [.. field.Select(Value)];
        if (field.First().Path == field.Key)
        {
            return [$"{field.Key}: {items[0]}"];
        }

        List<string> rows = [.. items.Chunk(Math.Max(1, ListWidth / (items.Max(item => item.Length) + 2))).Select(row => string.Join(", ", row))];
        return rows is [var only] ? [$"{field.Key}: [{only}]"] : rows.Select((row, index) =>
            $"  {(index == 0 ? '[' : ' ')}{row}{(index == rows.Count - 1 ? ']' : ',')}").Prepend($"{field.Key}:");
    }

    private static string Value(FieldValue value) =>
        value is { IsNumber: true, Text: { } number } && number.Contains('.', StringComparison.Ordinal) ? number.TrimEnd('0')
            .TrimEnd('.') : Scalar(value.Text);

    /// <summary>Each item with its title, which from the second of a kind on ends in a number.</summary>
    private static IEnumerable<(T Item, string Title)> Numbered<T>(List<T> items, Func<T, string> title, string separator) => items.Select((item, index) =>
        (item, title(item) + (items.Take(index).Count(earlier => title(earlier) == title(item)) is > 0 and var before ? $"{separator}{before + 1}" : "")));

    private static IEnumerable<string> Indented(int depth, IEnumerable<string> lines) => lines.Select(line => new string(' ', depth) + line);

    private static string Hex(byte value) => $"0x{value:X2}";
}
