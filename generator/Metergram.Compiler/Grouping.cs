namespace Metergram.Compiler;

internal static class Grouping
{
    /// <summary>The list under a key, which starts empty.</summary>
    public static List<T> ListAt<T>(this Dictionary<string, List<T>> lists, string key)
    {
        if (!lists.TryGetValue(key, out List<T>? list))
        {
            list = [];
            lists[key] = list;
        }

        return list;
    }
}
