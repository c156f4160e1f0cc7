using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Checks that a definition's names can be names in C#.</summary>
internal static class Names
{
    // Generated code calls static members of these by their short names, so neither a type nor a property may hide them.
    private static readonly string[] Helpers =
    [
        "BaseUnit",
        "Bcd",
        "BodyWriter",
        "Checksums",
        "FieldValue",
        "RecordFunction",
        "RecordLayout",
        "Refuse",
        "SmlWriter",
        "TelegramCodec",
        "Unsafe",
        "ValueList",
        "VifQuantity",
        "WireDate",
        "WireFloat",
        "WireInteger",
        "WireScale",
        "WireText",
    ];

    private static readonly HashSet<string> ReservedTypes =
    [
        .. Helpers,
        "BodyFit",
        "ByteNotes",
        "ByteString",
        "CollectionBuilder",
        "Crc",
        "CrcBlocks",
        "DateOnly",
        "DateTime",
        "DecodeError",
        "DecodeOptions",
        "EncodeException",
        "Envelope",
        "Explanation",
        "FieldReader",
        "FieldWriter",
        "IContainerTelegram",
        "IFields",
        "ITelegram",
        "InlineArray",
        "LinkFormat",
        "LinkFrame",
        "LinkTraits",
        "Manufacturer",
        "MeterAddress",
        "MeterKey",
        "RecordMatcher",
        "SmlMatcher",
        "TelegramDefinition",
        "TelegramHeader",
        "TelegramShape",
        "Telegrams",
        "TimeOnly",
        "UnscopedRef",
        "IEnumerable",
        "IEnumerator",
    ];

    private static readonly string[] RecordMembers =
    [
        .. Helpers,
        "Clone",
        "Equals",
        "Finalize",
        "GetHashCode",
        "GetType",
        "MemberwiseClone",
        "PrintMembers",
        "ReferenceEquals",
        "ToString",
        "ReadFields",
    ];

    public static readonly HashSet<string> GroupMembers = [.. RecordMembers, "TryRead", "Write"];

    public static readonly HashSet<string> BitsMembers = [.. RecordMembers, "Bits", "OtherBits"];

    public static readonly HashSet<string> TelegramMembers =
    [
        .. RecordMembers,
        "Decode",
        "Encode",
        "Explain",
        "Header",
        "Schema",
        "ToArray",
        "TryDecode",
        "TryReadAsDocumented",
        "TryReadByMeaning",
    ];

    public static readonly HashSet<string> SeriesMembers =
    [
        "Count",
        "Create",
        "Item",
        "Items",
        "Span",
        "GetEnumerator",
    ];

    public static string Namespace(Scalar scalar)
    {
        foreach (string part in scalar.Text.Split('.'))
        {
            Type(new(scalar.Location, part));
        }

        return scalar.Text.Length <= 2 * Limits.NameLength
            ? scalar.Text
            : throw scalar.Error(Problem.InvalidName, "the namespace is too long");
    }

    public static string Type(Scalar scalar) =>
        !IsName(scalar.Text) || scalar.Text[0] is < 'A' or > 'Z'
            ? throw scalar.Error(
                Problem.InvalidName,
                $"'{scalar.Text}' must be PascalCase, such as WaterMeter: A to Z first, then letters and digits"
            )
            : Unreserved(scalar.Text, scalar);

    public static string Unreserved(string type, Node at) =>
        ReservedTypes.Contains(type)
            ? throw at.Error(Problem.NameCollision, $"the generated code needs the name {type} itself: choose another")
            : type;

    public static string Field(Scalar scalar) =>
        IsName(scalar.Text) && scalar.Text[0] is >= 'a' and <= 'z'
            ? scalar.Text
            : throw scalar.Error(
                Problem.InvalidName,
                $"'{scalar.Text}' must be camelCase, such as flowTemperature: a to z first, then letters and digits"
            );

    public static string Label(Scalar scalar) =>
        scalar.Text.Length <= Limits.NameLength && scalar.Text.All(Naming.IsPlain)
            ? scalar.Text
            : throw scalar.Error(
                Problem.InvalidName,
                $"'{scalar.Text}' must be one line of up to {Limits.NameLength} visible characters"
            );

    /// <summary>A name that may be part of a file's name, or a word on the command line.</summary>
    public static string Dashed(Scalar scalar) =>
        IsName(scalar.Text.Replace('-', 'x'))
            ? scalar.Text
            : throw scalar.Error(Problem.InvalidName, $"'{scalar.Text}' must be letters, digits and dashes");

    /// <summary>Reports fields that would be the same key in JSON or the same member in C#.</summary>
    public static void CheckMembers(
        Binder binder,
        TypeName owner,
        IEnumerable<Field> fields,
        HashSet<string> reserved,
        Node otherwise
    )
    {
        if (reserved.Contains(owner.Name))
        {
            binder.Report(
                Problem.NameCollision,
                otherwise.Location,
                $"the type {owner.Name} would have a member of its own name: choose another"
            );
        }

        Dictionary<string, Field> names = [],
            properties = [];
        foreach (Field field in fields)
        {
            if (Clash(field) is { } fault)
            {
                binder.Report(
                    Problem.NameCollision,
                    binder.PlaceOf(field) ?? otherwise.Location,
                    $"{fault}: choose another name"
                );
            }

            names[field.Name] = properties[field.Identifier] = field;
        }

        string? Clash(Field field) =>
            field switch
            {
                _ when names.ContainsKey(field.Name) => $"there are two fields named '{field.Name}'",
                _ when properties.TryGetValue(field.Identifier, out Field? other) =>
                    $"'{field.Name}' and '{other.Name}' would both be the property {field.Identifier}",
                _ when field.Identifier == owner.Name =>
                    $"'{field.Name}' would be a property with the name of its own type",
                _ when reserved.Contains(field.Identifier) =>
                    $"'{field.Name}' would be the property {field.Identifier}, a name that the generated code needs",
                _ => null,
            };
    }

    private static bool IsName(string text) =>
        text.Length is > 0 and <= Limits.NameLength && text.All(Naming.IsLetterOrDigit);
}
