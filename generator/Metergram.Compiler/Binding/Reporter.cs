using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Collects diagnostics, each under the telegram and the field that was being read.</summary>
internal class Reporter(List<Diagnostic> diagnostics)
{
    private readonly List<string> subjects = [];

    public int Errors { get; private set; }

    public void Report(Problem problem, Location location, string message)
    {
        Errors += problem.IsWarning ? 0 : 1;
        diagnostics.Add(
            new(problem, location, subjects.Count == 0 ? message : $"{string.Join(".", subjects)}: {message}")
        );
    }

    /// <summary>Reads one item. If it has a mistake, that is reported and the result is the default.</summary>
    public T? Try<T>(string? subject, Func<T> read)
    {
        int depth = subjects.Count;
        if (subject is not null)
        {
            subjects.Add(subject);
        }

        try
        {
            return read();
        }
        catch (DefinitionException error)
        {
            Report(error.Problem, error.Location, error.Message);
            return default;
        }
        finally
        {
            subjects.RemoveRange(depth, subjects.Count - depth);
        }
    }

    public void Try(string? subject, Action read) => Try(subject, () =>
        {
            read();
            return true;
        });

    /// <summary>Reads each node under its <c>name</c>, and gives the results of those without a mistake.</summary>
    public List<T> Each<T>(IEnumerable<Node> nodes, Func<Node, T> read)
        where T : class => [.. nodes.Select(node => Try(Mapping.NameOf(node), () => read(node))).OfType<T>()];
}
