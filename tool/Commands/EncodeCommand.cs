using System.CommandLine;
using System.Text.Json;
using Metergram.Tool.Input;

namespace Metergram.Tool.Commands;

internal static class EncodeCommand
{
    public static Command Create(Terminal terminal)
    {
        var inputs = new Argument<string[]>("INPUT") { Arity = ArgumentArity.OneOrMore, Description = "JSON, a file of JSON lines, or - for standard input." };
        var command = new Command("encode", "Turns JSON, as decode prints it or with only telegram and fields, into frames in hex.") { inputs };
        var common = new CommonOptions(command);
        command.SetAction(parsed =>
        {
            Settings settings = common.Read(parsed);
            int exitCode = ExitCode.Good;
            foreach ((string text, Origin origin) in FrameSource.Lines(parsed.GetRequiredValue(inputs), terminal))
            {
                try
                {
                    using var json = JsonDocument.Parse(text);
                    terminal.Text.WriteLine(Convert.ToHexString(settings.All.Encode(json.RootElement, settings.Options)));
                }
                catch (Exception error) when (error is EncodeException or JsonException)
                {
                    terminal.Complain($"line {origin.Line}: {error.Message}");
                    exitCode = ExitCode.BadInput;
                }
            }

            return exitCode;
        });
        return command;
    }
}
