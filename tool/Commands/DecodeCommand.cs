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
                var decoder = new InputDecoder(settings, terminal);
                bool good = parsed.GetValue(join)
                    ? PrintJoined(frames, new(settings, decoder, output))
                    : Print(frames, decoder, output);
                return good && !settings.HasBadKeys ? ExitCode.Good : ExitCode.BadInput;
            }
        });
        return command;
    }

    private static bool PrintJoined(IEnumerable<InputFrame> frames, ReadoutJoiner joiner)
    {
        foreach (InputFrame input in frames)
        {
            joiner.Add(input);
        }

        joiner.Finish();
        return joiner.IsGood;
    }

    private static bool Print(IEnumerable<InputFrame> frames, InputDecoder decoder, IFrameOutput output)
    {
        bool good = true;
        foreach (InputFrame input in frames)
        {
            if (input is { Fault: not null, Code: DecodeErrorCode.None })
            {
                output.WriteFault(input.Fault, input.Origin);
                good = false;
                continue;
            }

            DecodedFrame frame = decoder.Decode(input);
            output.Write(frame, input.Origin);
            good &= frame.Ok;
        }

        return good;
    }
}
