using System.CommandLine;
using Metergram.Transports;
using static VirtualMeters.MeterCommand;

namespace VirtualMeters;

internal static class MeterCommands
{
    private const int HighestPrimary = 250;

    public static Command TmpA()
    {
        Option<int> address = Number("--address", "The primary address.", 0);
        Option<int> count = Number(
            "--count",
            "How many share the bus. Their ids count up, and so do their addresses unless that is 0.",
            1
        );
        Option<int> volume = Number("--volume", "The litres that it starts at.", 1_234_567);
        Option<int> flow = Number("--flow", "The litres that it counts in an hour.", 0);
        var command = new MeterCommand(
            "tmp-a",
            "Elster TMP-A water meters on a wired M-Bus.",
            70_112_345,
            address,
            count,
            volume,
            flow
        );
        command.SetAction(
            (parsed, cancellation) =>
            {
                int first = Within(parsed, address, 0, HighestPrimary);
                TimeProvider time = command.Time(parsed);
                VirtualTmpA[] meters =
                [
                    .. Enumerable.Range(0, Within(parsed, count, 1, HighestPrimary + 1 - first)).Select(Make),
                ];
                return command.Port.ServeAsync(
                    parsed,
                    LineSettings.MBus,
                    new MBusSlaveBus(meters).ServeAsync,
                    cancellation
                );

                VirtualTmpA Make(int index)
                {
                    byte primary = (byte)(first == 0 ? 0 : first + index);
                    var meter = new VirtualTmpA(
                        command.MeterId(parsed, index),
                        primary,
                        time,
                        command.Port.BaudRate(parsed, LineSettings.MBus)
                    )
                    {
                        LitresPerHour = Within(parsed, flow, 0, 1_000_000),
                    };
                    meter.Draw((uint)Within(parsed, volume, 0, 9_999_999));
                    return meter;
                }
            }
        );
        return command;
    }

    public static Command Ray()
    {
        var radio = new Option<string>("--radio-tcp")
        {
            HelpName = "[IP:]PORT",
            Description = "Where its radio telegrams can be heard.",
        };
        var command = new MeterCommand(
            "ray",
            "The optical interface of a Diehl RAY RADIO heat meter. Its password is eight zero bytes.",
            12_345_678,
            radio
        );
        command.SetAction(
            (parsed, cancellation) =>
            {
                TimeProvider time = command.Time(parsed);
                var ray = new VirtualRay(new(command.MeterId(parsed), time), TimeProvider.System);
                var air = new DeviceHost(ray.Meter);
                List<Func<CancellationToken, Task>> jobs =
                [
                    stop => command.ServeAsync(parsed, ray, LineSettings.Optical, stop),
                    air.RunAsync,
                ];
                if (parsed.GetValue(radio) is { } address)
                {
                    jobs.Add(stop => PortOptions.ListenAsync(address, air.ServeAsync, stop, "Radio"));
                }

                return Jobs.RunTogetherAsync(jobs, cancellation);
            }
        );
        return command;
    }

    public static Command Dtz541()
    {
        var dataSet = new Option<DataSet>("--data-set")
        {
            Description = "What it pushes each second.",
            DefaultValueFactory = _ => DataSet.Full,
        };
        var loRaWan = new Option<bool>("--lorawan")
        {
            Description = "Serve its LoRaWAN payloads as lines of hex, and not SML.",
        };
        Option<int> power = Number("--power", "The load in W. A negative one is exported.", 460);
        var command = new MeterCommand("dtz541", "A Holley DTZ541 electricity meter.", 43_835, dataSet, power, loRaWan);
        command.SetAction(
            (parsed, cancellation) =>
            {
                TimeProvider time = command.Time(parsed);
                var meter = new VirtualDtz541((uint)command.Id(parsed), time) { DataSet = parsed.GetValue(dataSet) };
                meter.SetLoad(Within(parsed, power, -69_000, 69_000));
                IDevice device = parsed.GetValue(loRaWan) ? new LoRaWanLines(new(meter, time)) : meter;
                return command.ServeAsync(parsed, device, LineSettings.Sml, cancellation);
            }
        );
        return command;
    }
}
