using System.CommandLine;
using Metergram.Tool.Output;
using Metergram.Transports;

namespace Metergram.Tool.Devices;

internal static class ReadCommand
{
    private const int MostTelegrams = 10_000;

    public static Command Create(Terminal terminal)
    {
        var format = OptionKinds.Choice<OutputFormat>("--format", "How to print the reply.");
        var telegrams = new Option<int?>("--telegrams")
        {
            HelpName = "COUNT",
            Description = "Ask for only the first so many telegrams of the reply.",
        };
        var anyReplyAddress = new Option<bool>("--any-reply-address")
        {
            Description = "Accept a reply whose A field is not the primary address that was asked.",
        };
        var join = new Option<bool>("--join")
        {
            Description =
                "Print all telegrams of the reply as one result, as happens anyway if a definition spans them.",
        };
        var command = new Command("read", "Reads a meter on a wired M-Bus, and prints its reply as decode would.")
        {
            format,
            telegrams,
            anyReplyAddress,
            join,
        };
        var port = new LinkOptions(command);
        var asking = new AskingOptions(command);
        var common = new CommonOptions(command);
        return command.Runs(
            async (parsed, cancellation) =>
            {
                Settings settings = common.Read(parsed);
                BusAddress address = asking.RequiredAddress(parsed);
                if (address == BusAddress.Broadcast)
                {
                    throw new UsageException("No meter answers on address 255. The only one on a bus answers on 254.");
                }

                int? first = parsed.GetWithin(telegrams, 1, MostTelegrams);
                MBusOptions options = asking.Read<MBusOptions>(parsed, settings.Options) with
                {
                    AnyReplyAddress = parsed.GetValue(anyReplyAddress),
                };
                using Link link = await port.OpenAsync(parsed, LineSettings.MBus, cancellation);
                MBusReadout readout = await new MBusMaster(link, options).ReadOutAsync(address, first, cancellation);
                return Print(readout, settings, parsed.GetValue(format), terminal, parsed.GetValue(join));
            }
        );
    }

    public static int Print(
        MBusReadout readout,
        Settings settings,
        OutputFormat format,
        Terminal terminal,
        bool join = false
    )
    {
        DecodeOptions options = settings.Options with { Received = TimeProvider.System.GetUtcNow() };
        DecodedFrame[] frames = [.. readout.Frames.Select(bytes => settings.Catalog.Decode(bytes, options))];
        DecodedFrame whole = settings.Catalog.DecodeReadout(readout.Frames, options);
        if (frames.Length > 1 && (join || Spans(whole, frames)))
        {
            frames = [whole];
        }

        string? warning = Warning(readout);

        // A program that reads the JSON may never see standard error.
        if (warning is not null && format == OutputFormat.Json)
        {
            frames[^1].Warn(warning);
        }

        using (var output = IFrameOutput.Create(format, terminal, settings.ShowSecrets))
        {
            foreach ((int index, DecodedFrame frame) in frames.Index())
            {
                output.Write(frame, new(null, index + 1));
            }
        }

        if (warning is not null)
        {
            terminal.Complain($"warning: {warning}");
        }

        // Some meters go round for ever, and asking them again would give no more.
        bool brokeOff = readout.Interruption is { Fault: not TransportFault.TooManyTelegrams };
        return !brokeOff && frames.All(frame => frame.Ok) ? ExitCode.Good : ExitCode.BadInput;
    }

    // One definition has values in several telegrams, and no telegram has a definition of its own.
    private static bool Spans(DecodedFrame whole, DecodedFrame[] frames) =>
        whole.Telegram is { } telegram
        && frames.All(frame =>
            frame.Telegram is not { } part || (part.Definition == telegram.Definition && !part.HasSameValues(telegram))
        );

    private static string? Warning(MBusReadout readout) =>
        readout.Interruption switch
        {
            null => null,
            { Fault: TransportFault.TooManyTelegrams } endless =>
                $"{endless.Message}, so the readout stops there; --telegrams says how many to ask for",
            var fault => $"the readout breaks off after telegram {readout.Frames.Count}: {fault.Message}",
        };
}
