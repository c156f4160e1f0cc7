using System.CommandLine;
using System.Globalization;
using Metergram.Tool.Output;
using Metergram.Transports;
using Metergram.Wire;

namespace Metergram.Tool.Devices;

internal static class ListenCommand
{
    public static Command Create(Terminal terminal)
    {
        var format = OptionKinds.Choice<OutputFormat>("--format", "How to print the frames.");
        var stick = OptionKinds.Choice<RadioStick?>(
            "--stick",
            "The wireless M-Bus receiver. With none, frames come whole, with their CRCs."
        );
        var count = new Option<int?>("--count")
        {
            HelpName = "COUNT",
            Description = "Stop after this many frames, and not at Ctrl+C.",
        };
        var command = new Command("listen", "Prints the frames that a meter pushes or a radio stick hears.")
        {
            format,
            stick,
            count,
        };
        var port = new LinkOptions(command);
        var common = new CommonOptions(command);
        return command.Runs(
            async (parsed, cancellation) =>
            {
                Settings settings = common.Read(parsed);
                RadioStick? receiver = parsed.GetValue(stick);
                LinkFormat[] formats = receiver is null ? Formats(settings) : [];
                int? left = parsed.GetWithin(count, 1, int.MaxValue);
                using Link link = await port.OpenAsync(parsed, UsualLine(receiver, formats), cancellation);
                using var output = IFrameOutput.Create(parsed.GetValue(format), terminal, settings.ShowSecrets);
                bool good = true;
                IAsyncEnumerable<RadioTelegram> telegrams = receiver is null
                    ? new FrameReader(link, formats)
                        .ReadAllAsync(cancellation)
                        .Select(frame => new RadioTelegram(frame.Bytes, frame.Format!))
                    : new RadioReceiver(link, receiver.Value).ReadAllAsync(cancellation);
                await foreach (RadioTelegram heard in telegrams)
                {
                    DecodedFrame frame = settings.Catalog.Decode(
                        heard.Frame,
                        settings.Options with
                        {
                            Frame = heard.Format,
                        }
                    );
                    string time = TimeProvider
                        .System.GetUtcNow()
                        .ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);
                    output.Write(frame, new(null, null, Reception: new(time, heard.RssiDBm)));
                    good &= frame.Ok;
                    if (--left == 0)
                    {
                        break;
                    }
                }

                return good ? ExitCode.Good : ExitCode.BadInput;
            },
            whenStopped: ExitCode.Good
        );
    }

    private static LineSettings UsualLine(RadioStick? receiver, LinkFormat[] formats)
    {
        if (receiver is { } stick)
        {
            return RadioReceiver.LineOf(stick);
        }

        bool isWired = formats.All(format => format.Has(LinkTraits.PrimaryAddress));
        return isWired ? LineSettings.MBus : LineSettings.Sml;
    }

    // Any byte may start a radio frame, so looking for those unasked would hold up the others.
    private static LinkFormat[] Formats(Settings settings)
    {
        LinkFormat[] checkable = Array.FindAll(settings.Formats, format => format.Has(LinkTraits.Checksum));
        if (checkable.Length == 0)
        {
            throw new UsageException(
                "Frames without a checksum cannot be told from noise. For a radio receiver, give --stick."
            );
        }

        LinkFormat[] marked = Array.FindAll(checkable, format => format.FixedBytes > 0);
        return marked.Length > 0 ? marked : checkable;
    }
}
