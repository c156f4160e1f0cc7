using System.CommandLine;
using Collector;
using MQTTnet;

var broker = new Option<string>("--broker")
{
    HelpName = "URL",
    Description = "mqtt://HOST[:PORT], or mqtts:// for TLS.",
    Required = true,
};
var id = new Option<string>("--id")
{
    HelpName = "NAME",
    Description = "This instance's client id. Keep it across restarts, and give each its own.",
    Required = true,
};
var group = new Option<string>("--group")
{
    HelpName = "NAME",
    Description = "Share the load with the other instances of this group.",
};
var ca = new Option<string>("--ca")
{
    HelpName = "FILE",
    Description = "Trust these authorities for mqtts://, and not the system's: certificates in PEM, or one in DER.",
};
var keys = new Option<string>("--keys")
{
    HelpName = "FILE",
    Description = "Radio meters' keys, as lines of id,key or id,key,manufacturer.",
};
var devices = new Option<string>("--devices")
{
    HelpName = "FILE",
    Description =
        "LoRaWAN devices, as lines such as 0011223344556677,Holley.Dtz541. One without an EUI goes by its id.",
};
var command = new RootCommand("Turns telegrams from MQTT into readings. With no arguments, it runs a demo.")
{
    broker,
    id,
    group,
    ca,
    keys,
    devices,
};
command.SetAction(
    async (parsed, stop) =>
    {
        HeadEnd headEnd;
        try
        {
            MqttClientOptionsBuilder options = HeadEnd.Options(
                parsed.GetRequiredValue(broker),
                parsed.GetRequiredValue(id),
                parsed.GetValue(ca)
            );
            if (Environment.GetEnvironmentVariable("COLLECTOR_USER") is { } user)
            {
                options.WithCredentials(user, Environment.GetEnvironmentVariable("COLLECTOR_PASSWORD"));
            }

            var fleet = Fleet.Parse(Lines(parsed.GetValue(keys)), Lines(parsed.GetValue(devices)));
            headEnd = new(options.Build(), new Router(fleet), Console.Error, parsed.GetValue(group));
        }
        catch (Exception error)
            when (error is FormatException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            Console.Error.WriteLine($"collector: {error.Message}");
            return 2;
        }

        await headEnd.RunAsync(stop);
        return 0;
    }
);
return args.Length == 0 ? await Demo.RunAsync(Console.Out) : await command.Parse(args).InvokeAsync();

static IEnumerable<string> Lines(string? file) => file is null ? [] : File.ReadLines(file);
