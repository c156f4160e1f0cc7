using System.CommandLine;
using Metergram.Transports;

namespace VirtualMeters;

/// <summary>The options that say where a sample serves, and the way it ends.</summary>
internal sealed class PortOptions
{
    private const string DefaultPort = "10001";

    private readonly Option<string> tcp = new("--tcp")
    {
        HelpName = "[IP:]PORT",
        Description = $"Where to listen. Without this or --serial, 127.0.0.1:{DefaultPort}.",
    };
    private readonly Option<string> serial = new("--serial")
    {
        HelpName = "PORT",
        Description = "The serial port to serve.",
    };
    private readonly Option<int?> baud = new("--baud")
    {
        HelpName = "RATE",
        Description = "The serial port's baud rate, if not the device's usual one.",
    };

    public PortOptions(Command command) => Array.ForEach<Option>([tcp, serial, baud], command.Add);

    /// <summary>Exit 0 after Ctrl+C, 1 when a link fails, 2 for wrong usage.</summary>
    public static async Task<int> RunAsync(RootCommand root, string[] arguments)
    {
        try
        {
            ParseResult parsed = root.Parse(arguments);
            int exitCode = await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false });
            return parsed.Errors.Count > 0 ? 2 : exitCode;
        }
        catch (OperationCanceledException)
        {
            return 0;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or FormatException or ArgumentException)
        {
            Console.Error.WriteLine(error.Message);
            return error is TransportException ? 1 : 2;
        }
    }

    public static async Task ListenAsync(
        string address,
        Func<Link, CancellationToken, Task> serve,
        CancellationToken cancellation,
        string what = "Listening"
    )
    {
        using var listener = new TcpLinkListener(address);
        Console.WriteLine($"{what} on {listener.Address}");
        await listener.ServeAsync(serve, cancellation);
    }

    public int BaudRate(ParseResult parsed, LineSettings usual) => parsed.GetValue(baud) ?? usual.BaudRate;

    public async Task ServeAsync(
        ParseResult parsed,
        LineSettings usual,
        Func<Link, CancellationToken, Task> serve,
        CancellationToken cancellation
    )
    {
        if (parsed.GetValue(serial) is not { } name)
        {
            await ListenAsync(parsed.GetValue(tcp) ?? DefaultPort, serve, cancellation);
            return;
        }

        if (parsed.GetValue(tcp) is not null)
        {
            throw new ArgumentException("Give --tcp or --serial, not both.");
        }

        using SerialLink link = SerialLink.Open(name, usual with { BaudRate = BaudRate(parsed, usual) });
        Console.WriteLine($"Listening on {link}");
        await serve(link, cancellation);
    }
}
