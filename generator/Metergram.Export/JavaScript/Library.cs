using System.Reflection;
using System.Text.RegularExpressions;

namespace Metergram.Export.JavaScript;

/// <summary>The helper functions in the folder Library. A codec carries only those that it reaches, as its size is limited.</summary>
internal static partial class Library
{
    private const string StringOrComment = @"(?<string>""([^""\\]|\\.)*"")|//.*";

    private static readonly OrderedDictionary<string, string> Functions = Load();

    public static IEnumerable<string> Names => Functions.Keys;

    public static bool Has(string name) => Functions.ContainsKey(name);

    public static IEnumerable<string> FunctionsFor(string code)
    {
        HashSet<string> reached = [];
        Reach(code);
        return Functions.Where(function => reached.Contains(function.Key)).Select(function => function.Value);

        void Reach(string caller)
        {
            foreach (Match name in Reference().Matches(Prose().Replace(caller, "")))
            {
                if (Functions.TryGetValue(name.Value, out string? function) && reached.Add(name.Value))
                {
                    Reach(function);
                }
            }
        }
    }

    /// <summary>The code without comments and needless spaces. No regular expression in the library may hold a space or a quote.</summary>
    public static string WithoutLayout(string code)
    {
        string bare = Prose().Replace(code, match => match.Groups["string"].Value);
        return StringOrNeedlessSpace().Replace(bare, match => match.Groups["string"].Value).TrimStart() + "\n";
    }

    private static OrderedDictionary<string, string> Load()
    {
        Assembly assembly = typeof(Library).Assembly;
        OrderedDictionary<string, string> functions = [];
        IEnumerable<string> files = assembly
            .GetManifestResourceNames()
            .Where(name => name.EndsWith(".js", StringComparison.Ordinal));
        foreach (string file in files.Order(StringComparer.Ordinal))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(file)!);
            foreach (Match function in Function().Matches(reader.ReadToEnd().ReplaceLineEndings("\n")))
            {
                functions.Add(function.Groups["name"].Value, function.Value);
            }
        }

        return functions;
    }

    [GeneratedRegex(@"^(//.*\n)*function (?<name>\w+)(.*\n)+?\}\n", RegexOptions.Multiline)]
    private static partial Regex Function();

    [GeneratedRegex(StringOrComment)]
    private static partial Regex Prose();

    // A name that is neither a member nor the key of one.
    [GeneratedRegex(@"(?<![.\w$])\w+(?![\w:])")]
    private static partial Regex Reference();

    // Space stays between two words, between two signs, and before a function that starts a line.
    [GeneratedRegex(
        @"(?<string>""([^""\\]|\\.)*"")|(?<=[^\w$+\-\s])\s+(?!\s)(?<!\n(?=function))|(?<=[\w$])\s+(?![\w$\s])|(?<=[+\-])\s+(?![+\-\s])"
    )]
    private static partial Regex StringOrNeedlessSpace();
}
