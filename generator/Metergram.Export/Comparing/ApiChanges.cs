using Metergram.Compiler.CSharp;
using Metergram.Compiler.Model;

namespace Metergram.Export.Comparing;

/// <summary>Compares the generated C# as its snapshots list it. Whatever is gone or different breaks a program that uses it.</summary>
internal static class ApiChanges
{
    private const string WholeType = "the type";
    private const string UsualAccessors = " { get; init; }";
    private static readonly string[] UsualModifiers = ["public", "readonly", "sealed", "partial"];

    public static IEnumerable<Change> Of(IEnumerable<DefinitionModel> old, IEnumerable<DefinitionModel> current)
    {
        Dictionary<string, ApiType> before = Types(old);
        Dictionary<string, ApiType> after = Types(current);
        return before
            .Keys.Union(after.Keys)
            .SelectMany(name => OfType(name, before.GetValueOrDefault(name), after.GetValueOrDefault(name)));
    }

    private static Dictionary<string, ApiType> Types(IEnumerable<DefinitionModel> definitions) =>
        definitions
            .SelectMany(
                definition => ApiListing.Types(definition),
                (definition, type) => ($"{definition.Namespace}.{type.Name}", type)
            )
            .ToDictionary();

    private static IEnumerable<Change> OfType(string name, ApiType? was, ApiType? now)
    {
        if (was?.Declaration != now?.Declaration)
        {
            yield return new(
                name,
                WholeType,
                Short(was?.Declaration),
                Short(now?.Declaration),
                Breaks: was is not null
            );
        }

        if (was is null || now is null)
        {
            yield break;
        }

        List<ApiMember> before = [.. was.Members];
        List<ApiMember> after = [.. now.Members];
        List<ApiMember> added = [.. after.Except(before)];
        foreach (ApiMember gone in before.Except(after))
        {
            // A property that only changed its unit has another name, in the same place.
            ApiMember? successor = added.Find(member => member.Name == gone.Name)
                ?? added.Find(member => after.IndexOf(member) == before.IndexOf(gone) && HasNewName(member));
            added.RemoveAll(member => member == successor);
            yield return new(name, gone.Name, Short(gone.Declaration), Short(successor?.Declaration), Breaks: true);
        }

        foreach (ApiMember member in added)
        {
            yield return new(name, member.Name, null, Short(member.Declaration), Breaks: false);
        }

        bool HasNewName(ApiMember member) => !before.Exists(other => other.Name == member.Name);
    }

    /// <summary>A declaration for display, without what nearly all have.</summary>
    private static string? Short(string? declaration)
    {
        if (declaration is null)
        {
            return null;
        }

        string[] words = declaration.Replace(UsualAccessors, "", StringComparison.Ordinal).Trim().Split(' ');
        return string.Join(' ', words.SkipWhile(UsualModifiers.Contains));
    }
}
