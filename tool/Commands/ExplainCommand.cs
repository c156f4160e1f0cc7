using System.CommandLine;
using Metergram.Tool.Export;
using Metergram.Tool.Input;

namespace Metergram.Tool.Commands;

internal static class ExplainCommand
{
    public static Command Create(Terminal terminal)
    {
        var inputs = new Argument<string[]>("INPUT")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "Hex, a file, or - for standard input.",
        };
        var html = new Option<bool>("--html")
        {
            Description = "Print one self-contained page with a byte map of each frame.",
        };
        var command = new Command("explain", "Prints frames byte by byte, as snapshots show them.") { inputs, html };
        var common = new CommonOptions(command);
        command.SetAction(parsed =>
        {
            Settings settings = common.Read(parsed);
            HtmlPage? page = parsed.GetValue(html) ? new(terminal.Text) : null;
            var decoder = new InputDecoder(settings, terminal);
            bool good = !settings.HasBadKeys;
            foreach (InputFrame input in settings.ReadFrames(parsed.GetRequiredValue(inputs), terminal))
            {
                if (input.Fault is not null)
                {
                    terminal.Complain($"{input.Origin}: {input.Fault}");
                    page?.AddFault(input.Fault, input.Origin.ToString());
                    good = false;
                    continue;
                }

                Explanation explanation = decoder.Explain(input);
                if (page is not null)
                {
                    page.Add(explanation, input.Origin.ToString());
                }
                else if (terminal.OutIsScreen)
                {
                    terminal.Screen.Write(new ColouredExplanation(explanation));
                }
                else
                {
                    terminal.Text.WriteLine(explanation);
                }

                good &= explanation.Frame.Ok;
            }

            page?.Finish();
            return good ? ExitCode.Good : ExitCode.BadInput;
        });
        return command;
    }
}
