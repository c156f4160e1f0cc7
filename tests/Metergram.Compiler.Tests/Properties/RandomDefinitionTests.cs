using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Pipeline;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Tests.Properties;

public class RandomDefinitionTests
{
    private const int Count = 200;

    /// <summary>Set METERGRAM_SEED to try other definitions than the usual ones.</summary>
    private static readonly int Seed = int.TryParse(Environment.GetEnvironmentVariable("METERGRAM_SEED"), out int seed)
        ? seed
        : 1;

    [Fact]
    public void A_random_definition_gets_a_diagnostic_or_compiles_without_warnings_and_round_trips()
    {
        var writer = new RandomDefinitions(new Random(Seed));
        SourceFile[] files =
        [
            .. Enumerable
                .Range(0, Count)
                .Select(number => new SourceFile($"/random{number}.telegram.yaml", writer.File(number))),
        ];
        IReadOnlyList<Diagnostic> diagnostics = new CompiledProject(files).Diagnostics;
        Assert.DoesNotContain(diagnostics, diagnostic =>
            diagnostic.Problem == Problem.CompilerFault || diagnostic.Problem == Problem.InvalidYaml
        );

        SourceFile[] sound =
        [
            .. files.ExceptBy(diagnostics.Select(diagnostic => diagnostic.Location.Path), file => file.Path),
        ];
        var definitions = new Definitions(sound);
        Assert.NotEmpty(definitions.Catalog.Definitions);
        Assert.InRange(
            sound.Count(file => RoundTrips(definitions.Find($"R{file.Path[2..file.Path.IndexOf('.')]}.Sample"), file)),
            Count / 2,
            Count
        );
    }

    private static bool RoundTrips(Subject subject, SourceFile file)
    {
        try
        {
            var random = new Random(Seed);
            List<(byte[] Frame, DecodeOptions Options)> frames = Laws.RoundTrip(subject, 25, Seed);
            foreach ((byte[] frame, DecodeOptions options) in frames)
            {
                Laws.Survives(subject, frame, options);
                for (int round = 0; round < 20; round++)
                {
                    Laws.Survives(
                        subject,
                        Laws.Repaired(options.Frame, frame, payload =>
                            Laws.Flipped(payload, random.Next(8 * payload.Length))
                        ),
                        options
                    );
                }
            }

            return frames.Count > 0;
        }
        catch (Exception error)
        {
            throw new InvalidOperationException(file.Text, error);
        }
    }
}
