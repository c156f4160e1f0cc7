using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace Metergram;

/// <summary>
/// Gives a telegram its values by name, from JSON as <c>metergram decode</c> prints it. A value may also be text as a person
/// types it, such as <c>"12.5 kWh"</c> or <c>"0x1F"</c>. Whatever is doubtful is an <see cref="EncodeException"/> that names the field.
/// </summary>
public readonly struct FieldReader
{
    private static readonly string[] DateAndTimeFormats =
    [
        "s",
        "yyyy-MM-ddTHH:mm",
        "yyyy-MM-dd HH:mm:ss",
        "yyyy-MM-dd HH:mm",
        FieldWriter.WithMilliseconds,
    ];
    private static readonly string[] InstantFormats =
    [
        "yyyy-MM-ddTHH:mm:ssK",
        "yyyy-MM-ddTHH:mmK",
        FieldWriter.WithMilliseconds + "K",
    ];
    private static readonly string[] TimeFormats = ["HH:mm:ss", "HH:mm"];

    private readonly JsonElement element;
    private readonly string? path;

    /// <param name="fields">An object with a property for each field.</param>
    public FieldReader(JsonElement fields) => element = fields;

    internal FieldReader(JsonElement element, string path) => (this.element, this.path) = (element, path);

    private delegate bool Parser<T>(string text, out T value);

    /// <summary>Where computed fields are read from: these values if they were stored, and none if they are to be encoded.</summary>
    public FieldReader Stored => IsStored ? this : default;

    internal bool IsStored { get; init; }

    internal bool IsObject => element.ValueKind == JsonValueKind.Object;

    /// <summary>Refuses a name that is in neither list, and a required one that is left out.</summary>
    public void Expect(ReadOnlySpan<string> required, ReadOnlySpan<string> optional)
    {
        var given = new HashSet<string>();
        if (element.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty property in element.EnumerateObject())
            {
                if (!required.Contains(property.Name) && !optional.Contains(property.Name))
                {
                    string known = string.Join(", ", [.. required, .. optional]);
                    throw Fault(
                        PlainText.Escape(property.Name),
                        $"is unknown: there are {(known.Length == 0 ? "no fields" : known)}"
                    );
                }

                if (!given.Add(property.Name))
                {
                    throw Fault(property.Name, "is given twice");
                }
            }
        }
        else if (element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null))
        {
            throw Fault(null, "must be an object");
        }

        foreach (string name in required)
        {
            if (!given.Contains(name))
            {
                throw Missing(name);
            }
        }
    }

    /// <summary>The exception for a field that cannot be null.</summary>
    public EncodeException Missing(string? name) => Fault(name, "is needed");

    /// <summary>A number. If it comes with a unit, that must be <paramref name="unit"/>.</summary>
    public decimal? Number(string? name, string? unit = null)
    {
        (string? text, string? given) = NumberAndUnit(name);
        return given is null || given == unit
            ? Exact(name, text)
            : throw Fault(name, unit is null ? "has no unit" : $"must be given in {unit}");
    }

    /// <summary>A number with whichever unit it comes with.</summary>
    public Quantity? Quantity(string? name)
    {
        (string? text, string? unit) = NumberAndUnit(name);
        return Exact(name, text) is { } value ? new(value, unit) : null;
    }

    /// <summary>A time with its zone.</summary>
    public DateTimeOffset? Instant(string? name) =>
        Parse<DateTimeOffset>(name, TryParseInstant, "a time with its zone, such as 2024-12-31T23:59:00Z");

    public YearlyDate? YearlyDate(string? name) =>
        Parse<YearlyDate>(name, Metergram.YearlyDate.TryParse, "a month and a day, such as --12-31");

    public T? Integer<T>(string? name)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> =>
        Number(name) is not { } number
            ? null
            : Wire.WireScale.Whole<T>(number)
                ?? throw Fault(
                    name,
                    FormattableString.Invariant($"must be a whole number from {T.MinValue} to {T.MaxValue}")
                );

    public bool? Flag(string? name) => Parse<bool>(name, bool.TryParse, "true or false");

    public string? Text(string? name) =>
        Child(name).element switch
        {
            { ValueKind: JsonValueKind.Undefined or JsonValueKind.Null } => null,
            { ValueKind: JsonValueKind.Object or JsonValueKind.Array } => throw Fault(name, "must be a single value"),
            { ValueKind: not JsonValueKind.String } other => other.GetRawText(),
            var text when text.ValueEquals(FieldWriter.Mask) => throw Fault(
                name,
                "is masked: decode with --show-secrets to get its value"
            ),
            var text => text.GetString(),
        };

    public ByteString? Bytes(string? name) => Parse<ByteString>(name, ByteString.TryFromHex, "bytes in hex");

    public DateOnly? Date(string? name) =>
        Parse(
            name,
            (string text, out DateOnly value) =>
                DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, default, out value),
            "a date such as 2024-12-31"
        );

    public DateTime? DateAndTime(string? name) =>
        Parse(
            name,
            (string text, out DateTime value) =>
                DateTime.TryParseExact(text, DateAndTimeFormats, CultureInfo.InvariantCulture, default, out value),
            "the meter's own time without a zone, such as 2024-12-31T23:59:00"
        );

    public TimeOnly? Time(string? name) =>
        Parse(
            name,
            (string text, out TimeOnly value) =>
                TimeOnly.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, default, out value),
            "a time such as 23:59:00"
        );

    public Manufacturer? Manufacturer(string? name) =>
        Parse(
            name,
            (string text, out Manufacturer value) => Metergram.Manufacturer.TryParse(text, out value),
            "three letters or four hex digits"
        );

    /// <summary>An enum, by its label or by a number up to <paramref name="most"/>.</summary>
    public ulong? Label(string? name, ulong most, ReadOnlySpan<ulong> values, ReadOnlySpan<string> labels) =>
        Text(name) switch
        {
            null => null,
            var text when labels.IndexOf(text) is >= 0 and var index => values[index],
            var text
                when ExactNumber.TryParse(text, out decimal number)
                    && decimal.IsInteger(number)
                    && number >= 0
                    && number <= most => (ulong)number,
            _ => throw Fault(name, $"must be one of {string.Join(", ", labels!)}"),
        };

    public MeterAddress? Address(string? name)
    {
        if (Group(name) is not { } address)
        {
            return null;
        }

        address.Expect(["id", "manufacturer", "version", "deviceType"], []);
        return new(
            address.Parse("id", (string text, out MeterId id) => MeterId.TryParse(text, out id), "up to eight digits")
                ?? throw address.Missing("id"),
            address.Manufacturer("manufacturer") ?? throw address.Missing("manufacturer"),
            address.Integer<byte>("version") ?? throw address.Missing("version"),
            (DeviceType)(address.Integer<byte>("deviceType") ?? throw address.Missing("deviceType"))
        );
    }

    public FieldReader? Group(string? name) =>
        Child(name) is { element.ValueKind: not (JsonValueKind.Undefined or JsonValueKind.Null) } group ? group : null;

    /// <summary>A list of <paramref name="count"/> items, or of any number. Each item is read under the name null.</summary>
    public T[]? List<T>(string? name, int? count, Func<FieldReader, T> read)
    {
        if (Group(name) is not { } list)
        {
            return null;
        }

        return
            list.element.ValueKind == JsonValueKind.Array && (count is null || list.element.GetArrayLength() == count)
            ?
            [
                .. list
                    .element.EnumerateArray()
                    .Select((item, index) => read(list.Inner(item, $"{list.path}[{index}]"))),
            ]
            : throw Fault(name, count is null ? "must be a list" : $"must be a list of {count} items");
    }

    /// <summary>Whether a path such as <c>months[2].volume</c> leads to anything but null.</summary>
    internal bool HasValueAt(string valuePath)
    {
        JsonElement found = element;
        foreach (string step in valuePath.Split('.', '['))
        {
            bool isItem = step.EndsWith(']') && found.ValueKind == JsonValueKind.Array;
            found = isItem
                ? found[int.Parse(step[..^1], CultureInfo.InvariantCulture)]
                : new FieldReader(found).Child(step).element;
        }

        return found.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);
    }

    internal EncodeException Fault(string? name, string problem) => new(PathOf(name), problem);

    private static bool TryParseInstant(string text, out DateTimeOffset time)
    {
        bool hasZone = text is [.., 'Z'] or [.., '+' or '-', _, _, ':', _, _];
        return DateTimeOffset.TryParseExact(
                text,
                InstantFormats,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
                out time
            ) && hasZone;
    }

    private (string? Number, string? Unit) NumberAndUnit(string? name)
    {
        if (Child(name) is { IsObject: true } quantity)
        {
            quantity.Expect(["value"], ["unit", "exact"]);
            return (quantity.Text("value"), quantity.Text("unit"));
        }

        string[]? parts = Text(name)?.Split(' ', 2, StringSplitOptions.TrimEntries);
        return (parts?[0], parts is [_, var symbol] ? symbol : null);
    }

    private decimal? Exact(string? name, string? text) =>
        text is null ? null
        : ExactNumber.TryParse(text, out decimal number) ? number
        : throw Fault(name, "must be a number of up to 28 digits, with a point before any decimals");

    private string PathOf(string? name) =>
        name is null ? path ?? "fields"
        : path is null ? name
        : $"{path}.{name}";

    private FieldReader Child(string? name) =>
        name is null
            ? this
            : Inner(
                element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out JsonElement child)
                    ? child
                    : default,
                PathOf(name)
            );

    private FieldReader Inner(JsonElement inner, string innerPath) => new(inner, innerPath) { IsStored = IsStored };

    private T? Parse<T>(string? name, Parser<T> parse, string kind)
        where T : struct =>
        Text(name) is not { } text ? null
        : parse(text, out T value) ? value
        : throw Fault(name, $"must be {kind}");
}
