using System.CommandLine;
using Gateway;
using Metergram.Transports;
using VirtualMeters;

var whitelist = new Option<string>("--whitelist")
{
    HelpName = "FILE",
    Description = "The meters to serve: ID.MAKE.VERSION.TYPE [PRIMARY] [KEY] on each line.",
};
var radioTcp = new Option<string>("--radio-tcp")
{
    HelpName = "[HOST:]PORT",
    Description = "The receiver or virtual meter to connect to.",
};
var radioSerial = new Option<string>("--radio-serial")
{
    HelpName = "PORT",
    Description = "The receiver's serial port.",
};
var stick = new Option<RadioStick>("--stick")
{
    Description = "The kind of receiver, unless it gives whole frames with their CRCs.",
};
var mode = new Option<RadioMode>("--mode") { Description = "The radio mode that the stick is set to." };
var rssi = new Option<bool>("--rssi") { Description = "Add the signal strength to each reply." };
var age = new Option<bool>("--age") { Description = "Add the telegram's age to each reply." };
var root = new RootCommand("A RelAir R2M: wireless M-Bus telegrams in, wired M-Bus slaves out.")
{
    whitelist,
    radioTcp,
    radioSerial,
    stick,
    mode,
    rssi,
    age,
};
var port = new PortOptions(root);
root.SetAction(
    async (parsed, cancellation) =>
    {
        IReadOnlyList<WhitelistEntry> meters = Whitelist.Parse(
            parsed.GetValue(whitelist) is { } file ? File.ReadLines(file) : []
        );
        var gateway = new RelAirGateway(meters, new(parsed.GetValue(rssi), parsed.GetValue(age)), TimeProvider.System);
        gateway.Discovered += meter =>
        {
            string level = meter.RssiDBm is null ? "" : FormattableString.Invariant($" at {meter.RssiDBm} dBm");
            Console.WriteLine($"Heard {new BusAddress(meter.Address)}{level}");
        };
        LineSettings line = RadioReceiver.LineOf(parsed.GetValue(stick));
        using Link radio = (parsed.GetValue(radioTcp), parsed.GetValue(radioSerial)) switch
        {
            ({ } address, null) => await TcpLink.ConnectAsync(address, line, cancellation),
            (null, { } name) => SerialLink.Open(name, line),
            _ => throw new ArgumentException("Give either --radio-tcp or --radio-serial."),
        };
        await Jobs.RunTogetherAsync(
            [stop => port.ServeAsync(parsed, LineSettings.MBus, gateway.Bus.ServeAsync, stop), ListenAsync],
            cancellation
        );

        async Task ListenAsync(CancellationToken stop)
        {
            var receiver = new RadioReceiver(radio, parsed.GetValue(stick));
            try
            {
                await receiver.SetUpAsync(parsed.GetValue(mode), Console.Error.WriteLine, stop);
            }
            catch (TransportException error) when (error.Fault is TransportFault.NoAnswer or TransportFault.Refused)
            {
                Console.Error.WriteLine($"{error.Message}, so its mode is not set. Listening anyway.");
            }

            await gateway.ListenAsync(receiver, stop);
        }
    }
);
return await PortOptions.RunAsync(root, args);
