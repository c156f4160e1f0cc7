using System.Text.RegularExpressions;
using Metergram.Compiler.Emit;
using Metergram.Compiler.Pipeline;

namespace Metergram.Tool.Authoring.Comparing;

/// <summary>Compares the generated C# as its snapshots list it. Whatever is gone or different breaks a program that uses it.</summary>
internal static partial class ApiChanges
{
    public static IEnumerable<Change> Of(Edition old, Edition current)
    {
        Dictionary<string, List<string>> before = Types(old);
        Dictionary<string, List<string>> after = Types(current);
        return before
            .Keys.Union(after.Keys)
            .SelectMany(type => OfType(type, before.GetValueOrDefault(type), after.GetValueOrDefault(type)));
    }

    private static IEnumerable<Change> OfType(string type, List<string>? before, List<string>? after)
    {
        if (before is not null && after is not null)
        {
            return Members(type, before, after);
        }

        return [new(type, "the type", before?[0], after?[0], Breaks: after is null)];
    }

    private static IEnumerable<Change> Members(string type, List<string> before, List<string> after)
    {
        List<string> added = [.. after.Except(before)];
        foreach (string gone in before.Except(after))
        {
            // A property that only changed its unit keeps the start of its name, and its place.
            string? successor = added.Find(line => NameOf(line) == NameOf(gone))
                ?? added.Find(line =>
                    after.IndexOf(line) == before.IndexOf(gone)
                    && !before.Exists(other => NameOf(other) == NameOf(line))
                );
            added.Remove(successor!);
            yield return new(type, NameOf(gone), gone, successor, Breaks: true);
        }

        foreach (string line in added)
        {
            yield return new(type, NameOf(line), null, line, Breaks: false);
        }
    }

    /// <summary>Each type by its full name: its own declaration, then those of its members.</summary>
    private static Dictionary<string, List<string>> Types(Edition edition)
    {
        Dictionary<string, List<string>> types = [];
        foreach (CompiledFile file in edition.Files)
        {
            List<string> members = [];
            foreach (string line in ApiListing.Of(file.Model).Split('\n', StringSplitOptions.RemoveEmptyEntries))
            {
                string declaration = Boilerplate().Replace(line.Trim(), "");
                if (line.StartsWith("public ", StringComparison.Ordinal))
                {
                    members = [];
                    types[$"{file.Model.Namespace}.{NameOf(declaration)}"] = members;
                }

                members.Add(declaration);
            }
        }

        return types;
    }

    private static string NameOf(string declaration) => Name().Match(declaration).Groups[1].Value;

    [GeneratedRegex(@"^public (readonly |sealed )?(partial )?| \{ get; init; \}$")]
    private static partial Regex Boilerplate();

    // The last word before the parameters, the accessors, the base types or an enum member's number.
    [GeneratedRegex(@"(\w+)(?:\(|\[int | [{:=] |$)")]
    private static partial Regex Name();
}
