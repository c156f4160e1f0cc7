using System.Threading.Channels;
using Metergram.Transports;
using VirtualMeters;

namespace Metergram.Tool.Tests.Devices;

/// <summary><c>listen</c> on the system's clock. Each test waits for what the command says, and never for a time.</summary>
public sealed class ListenTests : IDisposable
{
    private readonly TcpLinkListener listener = new();
    private readonly CancellationTokenSource stop = new(TimeSpan.FromMinutes(2));
    private readonly Remarks remarks = new();
    private readonly MemoryStream output = new();
    private readonly Beacon meter = new();

    [Theory]
    [InlineData("amb8465"), InlineData("im871a"), InlineData("iu891a"), InlineData("cul")]
    public async Task A_stick_from_the_factory_gives_readings(string name)
    {
        Serve(VirtualStick.Create(Enum.Parse<RadioStick>(name, ignoreCase: true), meter));
        Run run = await ListenAsync("--stick", name, "--count", "1");
        Assert.Equal((0, 20_000), (run.ExitCode, Energy(run).Single()));
        Assert.Equal(name == "iu891a", run.Error.Contains("permanent memory", StringComparison.Ordinal));
    }

    [Fact]
    public async Task In_another_mode_it_says_that_nothing_is_heard()
    {
        Serve(new VirtualCul(meter));
        Task<Run> running = ListenAsync("--stick", "cul", "--mode", "s", "--warn-after", "1");
        await remarks.WaitForAsync("nothing has been heard", stop.Token);
        await stop.CancelAsync();
        Run run = await running;
        Assert.Equal((0, ""), (run.ExitCode, run.Out));
        Assert.Contains("check --mode", run.Error);
    }

    [Fact]
    public async Task Another_kind_of_stick_does_not_answer_and_its_bytes_are_counted()
    {
        Serve(new StickOutput(meter, RadioStick.Cul));
        Task<Run> running = ListenAsync("--stick", "amb8465");
        await remarks.WaitForAsync("does not answer at 9600 baud", stop.Token);
        await stop.CancelAsync();
        Assert.Contains("bytes were no message of this stick", (await running).Error);
    }

    [Fact]
    public async Task A_mode_that_was_asked_for_and_is_refused_is_an_error()
    {
        Serve(new VirtualCul(meter) { HasModeC = false });
        Run run = await ListenAsync("--stick", "cul", "--mode", "c");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("firmware without mode C", run.Error);
    }

    [Fact]
    public async Task It_reconnects_and_sets_up_the_stick_that_has_lost_its_power()
    {
        // Each connection finds a new stick, which gives one telegram and is gone.
        _ = listener.ServeAsync(
            async (link, cancellation) =>
            {
                var stick = new VirtualAmb8465(meter);
                var reader = new FrameReader(link, []);
                while (stick.Poll().Count == 0)
                {
                    ReceivedFrame bytes = await reader.ReadAsync(Timeout.InfiniteTimeSpan, cancellation);
                    await link.WriteAsync(stick.Hear(bytes).SelectMany(answer => answer).ToArray(), cancellation);
                }

                await link.WriteAsync(stick.Poll()[0], cancellation);
            },
            stop.Token
        );
        Run run = await ListenAsync("--stick", "amb8465", "--reconnect", "--count", "2");
        Assert.Equal([20_000, 20_000], Energy(run));
        Assert.Equal(0, run.ExitCode);
        Assert.Matches("was closed; trying again.*\n.*connected to", run.Error);
    }

    [Fact]
    public async Task It_waits_for_a_port_that_is_not_there_yet()
    {
        using var folder = new TempFolder();
        string[] arguments = ["listen", "--serial", Path.Combine(folder.Path, "ttyUSB0"), "--reconnect"];
        Task<int> running = Cli.RunAsync(arguments, new(Stream.Null, output, remarks), stop.Token);
        await remarks.WaitForAsync("trying again until it is back", stop.Token);
        await stop.CancelAsync();
        Assert.Equal(0, await running);
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
        listener.Dispose();
        remarks.Dispose();
        output.Dispose();
    }

    private static IEnumerable<int> Energy(Run run) =>
        run.Json.Select(frame => frame.GetProperty("fields").GetProperty("energy").GetProperty("value").GetInt32());

    private void Serve(IDevice device)
    {
        var host = new DeviceHost(device);
        _ = listener.ServeAsync(host.ServeAsync, stop.Token);
        _ = host.RunAsync(stop.Token);
    }

    private async Task<Run> ListenAsync(params string[] options)
    {
        string[] arguments = ["listen", "--tcp", listener.Address, "--format", "json", .. options];
        int exitCode = await Cli.RunAsync(arguments, new(Stream.Null, output, remarks), stop.Token);
        return new(exitCode, System.Text.Encoding.UTF8.GetString(output.ToArray()), remarks.ToString());
    }

    /// <summary>A meter that sends whenever it is polled.</summary>
    private sealed class Beacon : IDevice
    {
        public IReadOnlyList<byte[]> Poll()
        {
            var module = new VirtualWzuRfOms(new(1), TimeProvider.System);
            module.PressButton();
            return module.Poll();
        }
    }

    /// <summary>Standard error, whose lines can be waited for.</summary>
    private sealed class Remarks : StringWriter
    {
        private readonly Channel<string> lines = Channel.CreateUnbounded<string>();

        public override void WriteLine(string? value)
        {
            base.WriteLine(value);
            lines.Writer.TryWrite(value);
        }

        public async Task WaitForAsync(string words, CancellationToken cancellation) =>
            await lines
                .Reader.ReadAllAsync(cancellation)
                .FirstAsync(line => line.Contains(words, StringComparison.Ordinal), cancellation);
    }
}
