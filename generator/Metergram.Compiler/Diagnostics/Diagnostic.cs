namespace Metergram.Compiler.Diagnostics;

/// <summary>A place in a definition. Lines and columns count from 1.</summary>
internal readonly record struct Location(string Path, int Line, int Column, int Length = 1)
{
    public override string ToString() => $"{Path}({Line},{Column})";
}

/// <summary>A mistake in a definition. Each one fails the build, unless its problem is a warning.</summary>
internal sealed record Diagnostic(Problem Problem, Location Location, string Message)
{
    private const int LongestMessage = 600;

    /// <summary>One line that is safe to print: it quotes the user's text, which may hold anything.</summary>
    public string Message { get; } =
        string.Concat(Message.Take(LongestMessage).Select(c => Naming.IsPlain(c) ? $"{c}" : $"\\u{(int)c:X4}"));

    public string Severity => Problem.IsWarning ? "warning" : "error";

    public override string ToString() => $"{Location}: {Severity} {Problem.Id}: {Message}";
}

/// <summary>Gives up the item that is being read. The rest of the file is still checked.</summary>
internal sealed class DefinitionException(Problem problem, Location location, string message) : Exception(message)
{
    public Problem Problem { get; } = problem;

    public Location Location { get; } = location;
}
