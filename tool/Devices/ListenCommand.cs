using System.CommandLine;
using System.Globalization;
using Metergram.Tool.Output;
using Metergram.Transports;
using Metergram.Wire;

namespace Metergram.Tool.Devices;

internal sealed class ListenCommand
{
    private const int UsualQuietSeconds = 30,
        LongestQuietSeconds = 86_400;

    private readonly Option<OutputFormat> format = OptionKinds.Choice<OutputFormat>(
        "--format",
        "How to print the frames."
    );
    private readonly Option<RadioStick?> stick = OptionKinds.Choice<RadioStick?>(
        "--stick",
        "The wireless M-Bus receiver. With none, frames come whole, with their CRCs."
    );
    private readonly Option<RadioMode?> mode = OptionKinds.Choice<RadioMode?>(
        "--mode",
        "The radio mode that the stick is set to. C and T, unless said."
    );
    private readonly Option<int?> count = new("--count")
    {
        HelpName = "COUNT",
        Description = "Stop after this many frames, and not at Ctrl+C.",
    };
    private readonly Option<bool> reconnect = new("--reconnect")
    {
        Description = "Wait for a port or converter that is not there or goes away, and go on.",
    };
    private readonly Option<int?> warnAfter = new("--warn-after")
    {
        HelpName = "SECONDS",
        Description = $"When to say that nothing has been heard yet. {UsualQuietSeconds}, unless said.",
    };
    private readonly Command command;
    private readonly Terminal terminal;
    private readonly LinkOptions port;
    private readonly CommonOptions common;

    private ListenCommand(Terminal terminal)
    {
        this.terminal = terminal;
        command = new("listen", "Prints the frames that a meter pushes or a radio stick hears.")
        {
            format,
            stick,
            mode,
            count,
            reconnect,
            warnAfter,
        };
        port = new(command);
        common = new(command);
    }

    public static Command Create(Terminal terminal)
    {
        var listen = new ListenCommand(terminal);
        return listen.command.Runs(listen.RunAsync, whenStopped: ExitCode.Good);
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

    private static bool Print(RadioTelegram heard, Settings settings, IFrameOutput output)
    {
        DateTimeOffset now = TimeProvider.System.GetUtcNow();
        DecodeOptions options = settings.Options with { Frame = heard.Format, Received = now };
        DecodedFrame frame = settings.Catalog.Decode(heard.Frame, options);
        string time = now.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);
        output.Write(frame, new(null, null, Reception: new(time, heard.RssiDBm)));
        return frame.Ok;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Settings settings = common.Read(parsed);
        Listener listener = CreateListener(parsed, settings);
        LineSettings line = UsualLine(listener.Stick, listener.Formats);
        int? left = parsed.GetWithin(count, 1, int.MaxValue);
        var connector = new Connector(stop => port.OpenAsync(parsed, line, stop), terminal)
        {
            Reconnects = parsed.GetValue(reconnect),
        };

        // The output is made once a link is open, so that a port that is not there prints no header.
        IFrameOutput? output = null;
        bool good = true;
        try
        {
            await connector.UseAsync(PrintAllAsync, cancellation);
        }
        finally
        {
            output?.Dispose();
        }

        return good ? ExitCode.Good : ExitCode.BadInput;

        async Task PrintAllAsync(Link link)
        {
            output ??= IFrameOutput.Create(parsed.GetValue(format), terminal, settings.ShowSecrets);
            await foreach (RadioTelegram heard in listener.HearAsync(link, cancellation))
            {
                good &= Print(heard, settings, output);
                if (--left == 0)
                {
                    return;
                }
            }
        }
    }

    private Listener CreateListener(ParseResult parsed, Settings settings)
    {
        RadioStick? receiver = parsed.GetValue(stick);
        if (parsed.GetValue(mode) is not null && receiver is null or RadioStick.None)
        {
            throw new UsageException("--mode sets the mode of a radio stick: say which with --stick.");
        }

        int quietSeconds = parsed.GetWithin(warnAfter, 1, LongestQuietSeconds) ?? UsualQuietSeconds;
        return new(terminal)
        {
            Stick = receiver,
            Mode = parsed.GetValue(mode),
            Formats = receiver is null ? Formats(settings) : [],
            WarnAfter = TimeSpan.FromSeconds(quietSeconds),
        };
    }
}
