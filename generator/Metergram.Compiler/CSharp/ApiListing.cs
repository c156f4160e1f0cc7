using Metergram.Compiler.Model;

namespace Metergram.Compiler.CSharp;

/// <summary>A public type, with its declaration from after the word <c>public</c> on.</summary>
internal sealed record ApiType(string Name, string Declaration, Seq<ApiMember> Members, bool IsEnum);

internal sealed record ApiMember(string Name, string Declaration);

/// <summary>The public declarations of a definition's C#, without their bodies: what programs can rely on.</summary>
internal static class ApiListing
{
    public static Seq<ApiType> Types(DefinitionModel definition)
    {
        var code = new CSharpWriter("", definition.Namespace);
        return
        [
            .. definition.Declarations.Select(declaration =>
                Of(FileEmitter.TypeOf(code, declaration), declaration is EnumModel)
            ),
        ];
    }

    public static string Of(DefinitionModel definition)
    {
        IEnumerable<string> types = Types(definition)
            .SelectMany(type =>
                (string[])
                    [
                        "",
                        $"public {type.Declaration}",
                        .. type.Members.Select(member => $"    {(type.IsEnum ? "" : "public ")}{member.Declaration}"),
                    ]
            );
        return string.Join("\n", types.Prepend($"namespace {definition.Namespace}")) + "\n";
    }

    private static ApiType Of(CSharpType type, bool isEnum)
    {
        IEnumerable<ApiMember> members = type.Members.Select(member => member.Listed).OfType<ApiMember>();
        return new(
            type.Name,
            Plain(type.Declaration),
            [.. members.Select(member => member with { Declaration = Plain(member.Declaration) })],
            isEnum
        );
    }

    private static string Plain(string declaration) => declaration.Replace("global::", "");
}
