namespace Metergram.Compiler.CSharp;

/// <summary>A generated type. The file and the listing of its API are both printed from this.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Declaration">Its first line.</param>
/// <param name="Members">Its members.</param>
internal sealed record CSharpType(string Name, string Declaration, IEnumerable<Member> Members)
{
    public string[] Attributes { get; init; } = [];

    /// <summary>Plumbing that it implements in a second declaration, which is no part of its API.</summary>
    public string? SecondDeclaration { get; init; }
}

/// <summary>A member of a generated type.</summary>
/// <param name="Print">Writes it. Nothing is planned or printed until this is called.</param>
internal sealed record Member(Action Print)
{
    /// <summary>How the API's listing has it, if it is public.</summary>
    public ApiMember? Listed { get; init; }

    public string? Doc { get; init; }

    public string[] Attributes { get; init; } = [];
}

/// <summary>Makes members of the usual forms.</summary>
internal static class Members
{
    public const string Hidden =
        "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]";

    public static Member Private(this CSharpWriter code, string line) => new(() => code.Line(line));

    /// <summary>A public member of one line. What follows its signature is no part of the API.</summary>
    public static Member Public(
        this CSharpWriter code,
        string name,
        string signature,
        string rest,
        string? doc = null
    ) => new(() => code.Line($"public {signature}{rest}")) { Listed = new(name, signature), Doc = doc };

    public static Member Method(this CSharpWriter code, string signature, Action body) =>
        new(() => code.Block(signature, body));

    public static Member PublicMethod(this CSharpWriter code, string name, string signature, Action body) =>
        code.Method($"public {signature}", body) with
        {
            Listed = new(name, signature),
        };

    /// <param name="code">Where it goes.</param>
    /// <param name="type">Its type.</param>
    /// <param name="name">Its name.</param>
    /// <param name="doc">Its summary.</param>
    /// <param name="accessors">Writes them, unless it is an automatic property.</param>
    public static Member Property(
        this CSharpWriter code,
        string type,
        string name,
        string? doc,
        Action? accessors = null
    )
    {
        string automatic = $"{type} {name} {{ get; init; }}";
        Action print = accessors is null
            ? () => code.Line($"public {automatic}")
            : () => code.Block($"public {type} {name}", accessors);
        return new(print) { Listed = new(name, automatic), Doc = doc };
    }
}
