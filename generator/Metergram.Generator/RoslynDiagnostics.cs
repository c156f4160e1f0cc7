using Metergram.Compiler;
using Metergram.Compiler.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using Diagnostic = Metergram.Compiler.Diagnostics.Diagnostic;

namespace Metergram.Generator;

/// <summary>Hands the compiler's diagnostics to Roslyn, which prints them at the YAML's line and column.</summary>
internal static class RoslynDiagnostics
{
    private static readonly Dictionary<Problem, DiagnosticDescriptor> Descriptors = Problem.All.ToDictionary(
        problem => problem,
        problem => new DiagnosticDescriptor(
            problem.Id,
            problem.Title,
            "{0}",
            "Metergram",
            problem.IsWarning ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
            isEnabledByDefault: true,
            problem.Remedy
        )
    );

    public static DiagnosticDescriptor DescriptorOf(Problem problem) => Descriptors[problem];

    public static void Report(SourceProductionContext output, Seq<Diagnostic> diagnostics)
    {
        foreach (Diagnostic diagnostic in diagnostics)
        {
            (string path, int line, int column, int length) = diagnostic.Location;
            var start = new LinePosition(Math.Max(line - 1, 0), Math.Max(column - 1, 0));
            var place = Microsoft.CodeAnalysis.Location.Create(
                path,
                default,
                new(start, new(start.Line, start.Character + length))
            );
            output.ReportDiagnostic(
                Microsoft.CodeAnalysis.Diagnostic.Create(Descriptors[diagnostic.Problem], place, diagnostic.Message)
            );
        }
    }
}
