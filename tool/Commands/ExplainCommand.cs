using System.CommandLine;
using Metergram.Tool.Input;

namespace Metergram.Tool.Commands;

internal static class ExplainCommand
{
    public static Command Create(Terminal terminal)
    {
        var inputs = new Argument<string[]>("INPUT") { Arity = ArgumentArity.OneOrMore, Description = "Hex, a file, or - for standard input." };
        var command = new Command("explain", "Prints frames byte by byte, as snapshots show them.") { inputs };
        var common = new CommonOptions(command);
        command.SetAction(parsed =>
        {
            Settings settings = common.Read(parsed);
            bool good = true;
            foreach (InputFrame input in settings.ReadFrames(parsed.GetRequiredValue(inputs), terminal))
            {
                if (input.Fault is not null)
                {
                    terminal.Complain($"line {input.Origin.Line}: {input.Fault}");
                    good = false;
                    continue;
                }

                Explanation explanation = settings.Catalog.Explain(input.Bytes.Span, settings.OptionsFor(input), settings.ShowSecrets);
                terminal.Text.WriteLine(explanation);
                good &= explanation.Frame.Ok;
            }

            return good ? ExitCode.Good : ExitCode.BadInput;
        });
        return command;
    }
}
