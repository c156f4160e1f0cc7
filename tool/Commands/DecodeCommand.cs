using System.CommandLine;
using Metergram.Tool.Input;
using Metergram.Tool.Output;

namespace Metergram.Tool.Commands;

internal static class DecodeCommand
{
    public static Command Create(Terminal terminal)
    {
        var inputs = new Argument<string[]>("INPUT")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "Hex, a file, or - for standard input.",
        };
        var format = OptionKinds.Choice<OutputFormat>(
            "--format",
            "A table, a line of JSON for each frame, or a row of CSV for each value."
        );
        var join = new Option<bool>("--join")
        {
            Description = "Print the telegrams of a wired meter's readout as one result.",
        };
        var command = new Command("decode", "Prints the values of frames.") { inputs, format, join };
        var common = new CommonOptions(command);
        command.SetAction(parsed =>
        {
            Settings settings = common.Read(parsed);
            var output = IFrameOutput.Create(parsed.GetValue(format), terminal, settings.ShowSecrets, buffered: true);
            IEnumerable<InputFrame> frames = settings.ReadFrames(
                parsed.GetRequiredValue(inputs),
                terminal,
                output.Flush
            );
            using (output)
            {
                bool good = parsed.GetValue(join)
                    ? PrintJoined(frames, settings, output)
                    : Print(frames, settings, output);
                return good && !settings.HasBadKeys ? ExitCode.Good : ExitCode.BadInput;
            }
        });
        return command;
    }

    private static bool PrintJoined(IEnumerable<InputFrame> frames, Settings settings, IFrameOutput output)
    {
        var joiner = new ReadoutJoiner(settings, output);
        foreach (InputFrame input in frames)
        {
            joiner.Add(input);
        }

        joiner.Finish();
        return joiner.IsGood;
    }

    private static bool Print(IEnumerable<InputFrame> frames, Settings settings, IFrameOutput output)
    {
        bool good = true;
        foreach (InputFrame input in frames)
        {
            if (input.Fault is not null)
            {
                output.WriteFault(input.Fault, input.Origin);
                good = false;
                continue;
            }

            DecodedFrame frame = settings.Catalog.Decode(input.Bytes.Span, settings.OptionsFor(input));
            output.Write(frame, input.Origin);
            good &= frame.Ok;
        }

        return good;
    }
}
