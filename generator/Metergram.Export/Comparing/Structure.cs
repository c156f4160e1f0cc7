using System.Collections;
using System.Globalization;
using System.Reflection;

namespace Metergram.Export.Comparing;

/// <summary>The first property in which two nodes differ.</summary>
internal sealed record Difference(string Property, string Before, string After);

/// <summary>
/// Record equality of model nodes, but for what <see cref="Bearing"/> takes out of each. It finds a node's properties by
/// reflection, so one that is added to the model is compared without a change here.
/// </summary>
internal static class Structure
{
    /// <summary>How two nodes differ, or null if they do not.</summary>
    public static Difference? Compare(object? old, object? current) => Compare(old, current, property: "");

    private static Difference? Compare(object? old, object? current, string property)
    {
        object? was = Bearing.Of(old);
        object? now = Bearing.Of(current);
        if (Equals(was, now))
        {
            return null;
        }

        if (was is null || now is null || was.GetType() != now.GetType() || was is IConvertible)
        {
            return new(property, Show(was), Show(now));
        }

        return was is IEnumerable items
            ? CompareItems([.. items], [.. (IEnumerable)now], property)
            : CompareProperties(was, now);
    }

    private static Difference? CompareItems(object?[] was, object?[] now, string property)
    {
        if (was.Length != now.Length)
        {
            return new($"count of {property}", $"{was.Length}", $"{now.Length}");
        }

        return was.Zip(now, (old, current) => Compare(old, current, property))
            .FirstOrDefault(found => found is not null);
    }

    private static Difference? CompareProperties(object was, object now) =>
        StateOf(was.GetType())
            .Select(state => Compare(state.GetValue(was), state.GetValue(now), NameOf(state)))
            .FirstOrDefault(found => found is not null);

    // These are the very fields that a record's Equals compares.
    private static IEnumerable<FieldInfo> StateOf(Type? type)
    {
        const BindingFlags Own =
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        return type is null ? [] : type.GetFields(Own).Concat(StateOf(type.BaseType));
    }

    // The field behind a property is named as in <Size>k__BackingField.
    private static string NameOf(FieldInfo state) => state.Name.TrimStart('<').Split('>')[0];

    private static string Show(object? value) =>
        value switch
        {
            null => "none",
            IConvertible plain => plain.ToString(CultureInfo.InvariantCulture),
            _ => value.GetType().Name,
        };
}
