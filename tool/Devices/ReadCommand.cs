using System.CommandLine;
using Metergram.Tool.Output;
using Metergram.Transports;

namespace Metergram.Tool.Devices;

internal static class ReadCommand
{
    public static Command Create(Terminal terminal)
    {
        var format = OptionKinds.Choice<OutputFormat>("--format", "How to print the reply.");
        var command = new Command("read", "Reads a meter on a wired M-Bus, and prints its reply as decode would.")
        {
            format,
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

                MBusOptions options = asking.Read<MBusOptions>(parsed, settings.Options);
                using Link link = await port.OpenAsync(parsed, LineSettings.MBus, cancellation);
                return Print(
                    await new MBusMaster(link, options).RequestAsync(address, cancellation),
                    settings,
                    parsed.GetValue(format),
                    terminal
                );
            }
        );
    }

    public static int Print(IEnumerable<byte[]> frames, Settings settings, OutputFormat format, Terminal terminal)
    {
        using var output = IFrameOutput.Create(format, terminal, settings.ShowSecrets);
        bool good = true;
        foreach ((int index, byte[] bytes) in frames.Index())
        {
            DecodedFrame frame = settings.Catalog.Decode(bytes, settings.Options);
            output.Write(frame, new(null, index + 1));
            good &= frame.Ok;
        }

        return good ? ExitCode.Good : ExitCode.BadInput;
    }
}
