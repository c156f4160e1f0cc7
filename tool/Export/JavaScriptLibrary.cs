using System.Text.RegularExpressions;

namespace Metergram.Tool.Export;

/// <summary>The functions that codecs are made of. A codec carries only those that it reaches, as its size is limited.</summary>
internal static partial class JavaScriptLibrary
{
    private static readonly string[] Files =
    [
        "codec-telegrams.js",
        "codec-items.js",
        "codec-types.js",
        "codec-codings.js",
    ];

    public static IEnumerable<string> FunctionsFor(string code)
    {
        Match[] functions = [.. Files.SelectMany(file => Function().Matches(Resource.Text(file)))];
        Dictionary<string, Match> unused = functions.ToDictionary(function => function.Groups["name"].Value);
        Reach(code);
        return functions.Except(unused.Values).Select(function => function.Value);

        void Reach(string caller)
        {
            foreach (Match name in CallOrCallback().Matches(TextOrComment().Replace(caller, "")))
            {
                if (unused.Remove(name.Value, out Match? function))
                {
                    Reach(function.Value);
                }
            }
        }
    }

    [GeneratedRegex(@"^(//.*\n)*function (?<name>\w+)(.*\n)+?\}\n", RegexOptions.Multiline)]
    private static partial Regex Function();

    [GeneratedRegex(@"""([^""\\]|\\.)*""|//.*")]
    private static partial Regex TextOrComment();

    [GeneratedRegex(@"(?<![.\w])\w+(?=[(),])")]
    private static partial Regex CallOrCallback();
}
