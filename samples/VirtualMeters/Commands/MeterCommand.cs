using System.CommandLine;
using Metergram;
using Metergram.Transports;

namespace VirtualMeters;

/// <summary>A command that runs one kind of meter, with the options that all share.</summary>
internal sealed class MeterCommand : Command
{
    private const int FastestSpeed = 100_000,
        HighestId = 99_999_999;
    private readonly Option<int> id = new("--id") { Description = "The meter's id, of up to eight digits." };
    private readonly Option<int> speed = Number("--speed", "How many times faster the meter's clock runs.", 1);

    public MeterCommand(string name, string description, int defaultId, params Option[] options)
        : base(name, description)
    {
        id.DefaultValueFactory = _ => defaultId;
        Port = new(this);
        Array.ForEach([id, speed, .. options], Add);
    }

    public PortOptions Port { get; }

    public static Option<int> Number(string name, string description, int usual) =>
        new(name) { Description = description, DefaultValueFactory = _ => usual };

    public static int Within(ParseResult parsed, Option<int> option, int least, int most)
    {
        int value = parsed.GetValue(option);
        return value >= least && value <= most
            ? value
            : throw new ArgumentException($"{option.Name} takes {least} to {most}.");
    }

    public int Id(ParseResult parsed) => Within(parsed, id, 0, HighestId);

    public MeterId MeterId(ParseResult parsed, int index = 0) =>
        Metergram.MeterId.FromNumber((Id(parsed) + index) % (HighestId + 1));

    public int Speed(ParseResult parsed) => Within(parsed, speed, 1, FastestSpeed);

    public TimeProvider Time(ParseResult parsed) => new FastTime(Speed(parsed));

    public Task ServeAsync(ParseResult parsed, IDevice device, LineSettings line, CancellationToken cancellation)
    {
        var host = new DeviceHost(device);
        return Jobs.RunTogetherAsync(
            [stop => Port.ServeAsync(parsed, line, host.ServeAsync, stop), host.RunAsync],
            cancellation
        );
    }
}
