using System.CommandLine;
using Metergram;
using Metergram.Transports;
using static VirtualMeters.MeterCommand;

namespace VirtualMeters;

internal static class WzuRfCommands
{
    private const int UsualId = 12_345_678;
    private const string UsualIndividualKey = "00112233445566778899AABBCCDDEEFF";

    private static readonly Option<string> IndividualKey = new("--individual-key")
    {
        HelpName = "HEX",
        Description = "The module's key from the factory.",
        DefaultValueFactory = _ => UsualIndividualKey,
    };

    private static readonly Option<bool> PlainTime = new("--plain-time")
    {
        Description = "Let the clock be set without encryption too.",
    };

    public static Command Oms()
    {
        var key = new Option<string>("--key") { HelpName = "HEX", Description = "Encrypt with this key." };
        var stick = new Option<RadioStick>("--stick")
        {
            Description = "Be heard through this stick, which starts as it leaves the factory.",
        };
        Option<int> interval = Number("--interval", "The seconds between two telegrams.", 8);
        var command = new MeterCommand(
            "wzu-rf",
            "A Landis+Gyr WZU-RF heat meter module that sends by OMS.",
            UsualId,
            key,
            stick,
            interval
        );
        command.SetAction(
            (parsed, cancellation) =>
            {
                var module = new VirtualWzuRfOms(
                    command.MeterId(parsed),
                    command.Time(parsed),
                    KeyIfAny(parsed.GetValue(key))
                )
                {
                    Interval = TimeSpan.FromSeconds(parsed.GetValue(interval)),
                };
                module.PressButton();
                RadioStick receiver = parsed.GetValue(stick);
                IDevice device = receiver == RadioStick.None ? module : VirtualStick.Create(receiver, module);
                return command.ServeAsync(parsed, device, RadioReceiver.LineOf(receiver), cancellation);
            }
        );
        return command;
    }

    public static Command Dsmr()
    {
        var command = new MeterCommand(
            "wzu-rf-dsmr",
            "A WZU-RF that asks for a DSMR master. Type button, store or debind to work it.",
            UsualId,
            IndividualKey,
            PlainTime
        );
        command.SetAction(
            (parsed, cancellation) =>
            {
                VirtualWzuRfDsmr module = Module(command, parsed, command.Time(parsed), 0);
                new Thread(() => ObeyKeyboard(module)) { IsBackground = true }.Start();
                return command.ServeAsync(parsed, module, RadioReceiver.LineOf(RadioStick.None), cancellation);
            }
        );
        return command;
    }

    public static Command Master()
    {
        var module = new Argument<string>("[HOST:]PORT") { Description = "Where wzu-rf-dsmr listens." };
        var key = new Option<string>("--key")
        {
            HelpName = "HEX",
            Description = "The key that the module is to encrypt with.",
            Required = true,
        };
        Option<int> id = Number("--id", "The module's id.", UsualId);
        var command = new Command(
            "dsmr-master",
            "Binds a WZU-RF, gives it a key, sets its clock and prints its readings."
        )
        {
            module,
            id,
            key,
            IndividualKey,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                byte[] newKey =
                    ByteString.TryFromHex(parsed.GetRequiredValue(key), out ByteString bytes)
                    && bytes.Length == MeterKey.Size
                        ? bytes.ToArray()
                        : throw new FormatException("--key takes 32 hex digits.");
                var master = new DsmrMaster(
                    MeterId.FromNumber(parsed.GetValue(id)),
                    MeterKey.Parse(parsed.GetValue(IndividualKey)),
                    newKey,
                    TimeProvider.System
                );
                master.Received += reading => Console.WriteLine(reading);
                using TcpLink link = await TcpLink.ConnectAsync(
                    parsed.GetRequiredValue(module),
                    cancellation: cancellation
                );
                Console.WriteLine(
                    "Waiting for the module, which asks for a master each minute and sends a reading each hour."
                );
                await new DeviceHost(master).ServeAsync(link, cancellation);
            }
        );
        return command;
    }

    public static Command Dongle()
    {
        Option<int> count = Number("--count", "How many modules ask to be bound. Their ids count up.", 1);
        var command = new MeterCommand(
            "dongle",
            "A dongle that serves up to four WZU-RF on a wired M-Bus.",
            UsualId,
            count,
            IndividualKey,
            PlainTime
        );
        command.SetAction(
            (parsed, cancellation) =>
            {
                TimeProvider time = command.Time(parsed);
                var dongle = new VirtualDongle(MeterId.FromNumber(1), time);
                int moduleCount = Within(parsed, count, 1, VirtualDongle.MostModules);
                VirtualWzuRfDsmr[] modules =
                [
                    .. Enumerable.Range(0, moduleCount).Select(index => Module(command, parsed, time, index)),
                ];
                dongle.PressButton();
                var air = new DeviceHost(new Air([dongle, .. modules]));
                air.Poll();
                return Jobs.RunTogetherAsync(
                    [
                        stop => command.Port.ServeAsync(parsed, LineSettings.MBus, dongle.Bus.ServeAsync, stop),
                        air.RunAsync,
                    ],
                    cancellation
                );
            }
        );
        return command;
    }

    private static MeterKey? KeyIfAny(string? hex) => hex is null ? null : MeterKey.Parse(hex);

    private static VirtualWzuRfDsmr Module(MeterCommand command, ParseResult parsed, TimeProvider time, int index)
    {
        var module = new VirtualWzuRfDsmr(
            command.MeterId(parsed, index),
            MeterKey.Parse(parsed.GetValue(IndividualKey)),
            time
        )
        {
            AcceptsPlainTime = parsed.GetValue(PlainTime),
            BackChannel = TimeSpan.FromSeconds(5) * command.Speed(parsed),
        };
        module.PressButton();
        return module;
    }

    private static void ObeyKeyboard(VirtualWzuRfDsmr module)
    {
        while (Console.ReadLine() is { } line)
        {
            Action? action = line.Trim() switch
            {
                "button" => module.PressButton,
                "store" => module.Store,
                "debind" => module.Debind,
                _ => null,
            };
            action?.Invoke();
            Console.WriteLine($"The module is {module.State.ToString().ToLowerInvariant()}.");
        }
    }
}
