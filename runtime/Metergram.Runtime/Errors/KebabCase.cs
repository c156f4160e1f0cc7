using System.Text.Json;

namespace Metergram;

/// <summary>The names of an enum with consecutive values from 0, as the command line prints them.</summary>
internal static class KebabCase<T>
    where T : struct, Enum
{
    private static readonly string[] Names = Array.ConvertAll(
        Enum.GetNames<T>(),
        JsonNamingPolicy.KebabCaseLower.ConvertName
    );

    public static string Of(T value) => Names[value.GetHashCode()];
}
