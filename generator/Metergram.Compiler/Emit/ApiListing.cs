using System.Text.RegularExpressions;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.Emit;

/// <summary>The public declarations of a definition's C#, without their bodies: what programs can rely on.</summary>
internal static class ApiListing
{
    private static readonly Regex Accessors = new(@" \{ get =>.*");
    private static readonly Regex Implementation = new(@"( => | : this\(|(?<=\}) = ).*");

    public static string Of(DefinitionModel definition)
    {
        List<string> listing = [];
        bool inEnum = false;
        foreach (string line in FileEmitter.Emit(definition, "").Split('\n'))
        {
            bool isType = line.StartsWith("public ", StringComparison.Ordinal);
            inEnum = isType ? line.StartsWith("public enum ", StringComparison.Ordinal) : inEnum && line != "}";
            if (
                isType
                || line.StartsWith("    public ", StringComparison.Ordinal)
                || line.StartsWith("namespace ", StringComparison.Ordinal)
                || (
                    inEnum
                    && line.StartsWith("    ", StringComparison.Ordinal)
                    && !line.StartsWith("    //", StringComparison.Ordinal)
                )
            )
            {
                string declaration = Implementation
                    .Replace(Accessors.Replace(line, " { get; init; }"), "")
                    .Replace("global::", "")
                    .TrimEnd(';', ',');
                if (isType)
                {
                    listing.Add("");
                }

                listing.Add(declaration);
            }
        }

        return string.Join("\n", listing) + "\n";
    }
}
