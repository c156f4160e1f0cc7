using System.CommandLine;
using System.Text.RegularExpressions;
using Metergram.Compiler.Model;
using Metergram.Compiler.Pipeline;

namespace Metergram.Tool.Definitions;

/// <summary>The C# beside a user's definitions, with the methods that <c>decoded-by</c> and <c>encoded-by</c> name.</summary>
internal static partial class OwnCode
{
    private const string Flag = "--allow-code";

    public static Option<bool> Option() =>
        new(Flag) { Description = "Run the C# methods beside your definitions. Give it only for code that you trust." };

    /// <summary>The catalogue with the user's methods, or null where they are not allowed or there are none.</summary>
    public static TelegramCatalog? Load(CompiledProject project, bool isAllowed) =>
        isAllowed && project.Files.Where(NamesMethods).ToList() is { Count: > 0 } files
            ? OwnCodeBuild.Load(project, files)
            : null;

    /// <summary>Generated C# in which each of the user's methods only says that it was not run.</summary>
    public static string WithoutMethods(string generated) =>
        Declaration()
            .Replace(
                generated,
                "${indent}private static ${signature} => throw new global::Metergram.EncodeException("
                    + $"\"${{name}}\", \"is C# beside the definition, which only runs with {Flag}\");"
            );

    private static bool NamesMethods(CompiledFile file) =>
        file.Model.Declarations.SelectMany(FieldsOf).Any(field => field.Type is CustomType);

    private static IEnumerable<Field> FieldsOf(Declaration type) =>
        (type as TelegramModel)?.Fields ?? (type as GroupModel)?.Fields ?? [];

    [GeneratedRegex(
        @"^(?<indent> *)private static partial (?<signature>\w+ (?<name>\w+)\(.*\));",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();
}
