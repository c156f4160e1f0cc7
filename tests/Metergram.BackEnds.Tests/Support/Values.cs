using System.Text.Json;
using System.Text.Json.Nodes;

namespace Metergram.BackEnds.Tests.Support;

/// <summary>Compares the JSON of fields. Numbers count by their value, so 1.50 is 1.5.</summary>
internal static class Values
{
    public static bool AreSame(JsonNode? one, JsonNode? other) => JsonNode.DeepEquals(one, other);

    /// <summary>As <see cref="AreSame"/>, but a quantity may be expected without its unit, and null by leaving it out.</summary>
    public static bool Meet(JsonNode? expected, JsonNode? actual) =>
        (expected, actual) switch
        {
            (JsonObject wanted, JsonObject found) => wanted.All(field => found.ContainsKey(field.Key))
                && found.All(field => Meet(wanted[field.Key], field.Value)),
            (JsonArray wanted, JsonArray found) => wanted.Count == found.Count
                && wanted.Zip(found).All(pair => Meet(pair.First, pair.Second)),
            (JsonValue number, JsonObject quantity) => number.GetValueKind() == JsonValueKind.Number
                && quantity.ContainsKey("unit")
                && AreSame(number, quantity["value"]),
            _ => AreSame(expected, actual),
        };
}
