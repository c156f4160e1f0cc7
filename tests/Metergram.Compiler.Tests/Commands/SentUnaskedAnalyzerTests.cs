using Metergram.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Metergram.Compiler.Tests.Commands;

public class SentUnaskedAnalyzerTests
{
    private const string Definition = """
        namespace: Acme
        groups:
          Options: { bits: [{ at: 7, name: months }, { at: 6, name: eightDigits }] }
        telegrams:
          Reading: { frame: lorawan, fields: [{ name: options, type: Options }] }
          Configure:
            frame: lorawan
            direction: downlink
            fields:
              - { name: interval, type: u8 }
              - { name: options, type: Options, optional: true }
        """;

    [Theory]
    [InlineData("return new Configure();", "Interval is")]
    [InlineData("return new Configure { Interval = 0 };", null)]
    [InlineData("return new Configure { Options = new() { Months = true } };", "Interval, Options.EightDigits are")]
    [InlineData("return new Configure { Interval = 1, Options = new() { Bits = 0xC0 } };", null)]
    [InlineData("return new Configure { Interval = 1, Options = reading.Options with { Months = true } };", null)]
    [InlineData("return new Configure() with { Interval = 1 };", null)]
    [InlineData(
        "var options = new Options { Months = true }; return new Configure { Interval = 1, Options = options };",
        "Options.EightDigits is"
    )]
    [InlineData(
        "var options = new Options(); options = reading.Options; return new Configure { Interval = 1, Options = options };",
        null
    )]
    [InlineData("return new Reading { Options = new() { Months = true } };", null)]
    public async Task Names_what_an_initializer_forgets(string statements, string? forgotten)
    {
        var project = new GeneratorProject(("/acme.telegram.yaml", Definition));
        project.AddCSharp(
            $"using Acme; static class Program {{ static object Make(Reading reading) {{ {statements} }} }}"
        );
        SemanticModel model = project.Output.GetSemanticModel(project.Output.SyntaxTrees.First());
        Assert.Empty(model.GetDiagnostics());
        IEnumerable<Diagnostic> warnings = await project
            .Output.WithAnalyzers([new SentUnaskedAnalyzer()])
            .GetAnalyzerSemanticDiagnosticsAsync(model, null, default);
        Assert.Equal(
            forgotten is null ? [] : [$"Configure: {forgotten}"],
            warnings.Select(warning => warning.GetMessage(formatProvider: null).Split(" not given")[0])
        );
    }
}
