using System.Globalization;

namespace Metergram;

/// <summary>One value of a telegram, as text that is the same in every culture.</summary>
/// <param name="Path">Its place, such as <c>months[2].volume</c>.</param>
/// <param name="Text">The value, or null where there is none. Text from a meter may hold any character.</param>
/// <param name="Unit">The unit of a number that has one.</param>
/// <param name="IsNumber">Whether <paramref name="Text"/> is a number, and not text that may look like one.</param>
public readonly record struct FieldValue(string Path, string? Text, string? Unit = null, bool IsNumber = false)
{
    /// <summary>The exact number, in <see cref="Unit"/>. Null for any other value, and for a masked secret.</summary>
    public decimal? Number =>
        IsNumber && decimal.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : null;

    /// <summary>The value with its unit, safe to print on a terminal.</summary>
    public string Display => Text is null ? "null" : PlainText.Escape(Unit is null ? Text : $"{Text} {Unit}");

    /// <summary>All values of a telegram or group, in the order of the definition.</summary>
    public static IReadOnlyList<FieldValue> List(IFields fields, bool showSecrets = false)
    {
        var list = new Lister(showSecrets);
        fields.WriteFields(list);
        return list.Values;
    }

    /// <summary>What the generated types' <c>ToString</c> gives. Secrets are masked.</summary>
    public static string Describe(string typeName, IFields fields)
    {
        IEnumerable<string> parts = List(fields).Select(value => value.ToString());
        if (fields is ITelegram { Header.Address: { } address })
        {
            parts = parts.Prepend($"meter = {address.Id}");
        }

        return parts.Any() ? $"{typeName} {{ {string.Join(", ", parts)} }}" : $"{typeName} {{ }}";
    }

    public override string ToString() => $"{Path} = {Display}";

    internal static FieldValue Of(string path, decimal? number, string? unit) =>
        new(path, number?.ToString(CultureInfo.InvariantCulture), number is null ? null : unit, number is not null);

    private sealed class Lister(bool showSecrets) : FieldWriter(showSecrets)
    {
        private readonly Stack<(string Path, int Index)> outer = new();
        private string path = "";
        private int index;

        public List<FieldValue> Values { get; } = [];

        public override void StartList(string? name) => StartGroup(name);

        public override void EndList() => EndGroup();

        protected override void StartGroup(string? name)
        {
            string inner = PathOf(name);
            outer.Push((path, index));
            (path, index) = (inner, 0);
        }

        protected override void EndGroup() => (path, index) = outer.Pop();

        protected override void WriteNull(string? name) => Values.Add(new(PathOf(name), null));

        protected override void WriteNumber(string? name, decimal value, string? unit) =>
            Values.Add(Of(PathOf(name), value, unit));

        protected override void WriteFlag(string? name, bool value) => WriteText(name, value ? "true" : "false");

        protected override void WriteText(string? name, ReadOnlySpan<char> text) =>
            Values.Add(new(PathOf(name), text.ToString()));

        private string PathOf(string? name) =>
            name is null ? $"{path}[{index++}]"
            : path.Length == 0 ? name
            : $"{path}.{name}";
    }
}
