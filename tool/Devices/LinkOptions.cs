using System.CommandLine;
using Metergram.Transports;

namespace Metergram.Tool.Devices;

/// <summary>The options that say where a device is.</summary>
internal sealed class LinkOptions
{
    private const int SlowestBaudRate = 300,
        FastestBaudRate = 4_000_000;

    private readonly Option<string> serial = new("--serial")
    {
        HelpName = "PORT",
        Description = "The serial port, such as /dev/ttyUSB0 or COM3.",
    };
    private readonly Option<string> tcp = new("--tcp")
    {
        HelpName = "HOST:PORT",
        Description = "The TCP converter or virtual meter.",
    };
    private readonly Option<int?> baud = new("--baud")
    {
        HelpName = "RATE",
        Description = "The baud rate, if not the protocol's usual one.",
    };
    private readonly Option<Parity?> parity = OptionKinds.Choice<Parity?>(
        "--parity",
        "The parity, if not the protocol's usual one."
    );

    public LinkOptions(Command command) => Array.ForEach<Option>([serial, tcp, baud, parity], command.Add);

    private enum Parity
    {
        None,
        Even,
    }

    public async Task<Link> OpenAsync(ParseResult parsed, LineSettings usual, CancellationToken cancellation)
    {
        int baudRate = parsed.GetWithin(baud, SlowestBaudRate, FastestBaudRate) ?? usual.BaudRate;
        bool evenParity = parsed.GetValue(parity) is { } given ? given == Parity.Even : usual.EvenParity;
        var line = new LineSettings(baudRate, evenParity);
        try
        {
            return (parsed.GetValue(serial), parsed.GetValue(tcp)) switch
            {
                ({ } name, null) => SerialLink.Open(name, line),
                (null, { } address) => await TcpLink.ConnectAsync(address, line, cancellation),
                _ => throw new UsageException("Give either --serial PORT or --tcp HOST:PORT."),
            };
        }
        catch (FormatException error)
        {
            throw new UsageException($"--tcp: {error.Message}");
        }
    }
}
