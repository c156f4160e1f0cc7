using System.CommandLine;
using System.Text.Json.Nodes;
using Metergram.MBus;
using Metergram.Tool.Output;
using Metergram.Transports;
using Metergram.Wire;

namespace Metergram.Tool.Devices;

/// <summary>Sends a telegram in the way that its frame asks for: as an M-Bus master, as an SML request, or in an optical session.</summary>
internal sealed class SendCommand
{
    private const int FileIdDigits = 12;

    private readonly Argument<string> name = new("TELEGRAM") { Description = "The telegram's full name." };
    private readonly Argument<string[]> values = new("FIELD=VALUE")
    {
        Arity = ArgumentArity.ZeroOrMore,
        Description = "Its values. Write a group's as group.field=value.",
    };
    private readonly Option<OutputFormat> format = OptionKinds.Choice<OutputFormat>(
        "--format",
        "How to print an answer."
    );
    private readonly Option<bool> slowWakeUp = new("--slow-wake-up")
    {
        Description = "Wake an optical interface at 2400 baud, and not at 9600.",
    };
    private readonly Command command;
    private readonly Terminal terminal;
    private readonly LinkOptions port;
    private readonly AskingOptions asking;
    private readonly CommonOptions common;

    private SendCommand(Terminal terminal)
    {
        this.terminal = terminal;
        command = new("send", "Sends a telegram to a device, and waits until it is acknowledged or answered.")
        {
            name,
            values,
            format,
            slowWakeUp,
        };
        port = new(command);
        asking = new(command, "The meter on a wired M-Bus, as for read, or 255 for all.");
        common = new(command);
    }

    public static Command Create(Terminal terminal)
    {
        var send = new SendCommand(terminal);
        return send.command.Runs(send.RunAsync);
    }

    private Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Settings settings = common.Read(parsed);
        string wanted = parsed.GetRequiredValue(name);
        TelegramDefinition telegram = settings.All.Find(wanted)
            ?? throw new UsageException(
                $"No telegram is named {wanted}; {Compiler.Naming.Hint(wanted, settings.All.Definitions.Select(known => known.Name))}"
            );
        var outgoing = new OutgoingTelegram(settings, telegram, parsed.GetValue(values) ?? [], terminal);
        if (telegram.Frames.Contains(LinkFormat.MBusLong) || telegram.Type == typeof(Reset))
        {
            return SendWiredAsync(parsed, outgoing, cancellation);
        }

        LinkFormat frame = telegram.Frames[0];
        if (frame.Has(LinkTraits.Sml))
        {
            return SendSmlAsync(parsed, outgoing, cancellation);
        }

        if (frame == LinkFormat.MBusShort)
        {
            throw new UsageException("To ask a meter for its readings, use metergram read.");
        }

        // A device whose own frame has a Reset has an optical session.
        if (settings.All.Find($"{outgoing.Device}.Reset") is { } reset && reset.Frames[0] == frame)
        {
            return SendOpticalAsync(parsed, outgoing, reset, cancellation);
        }

        throw new UsageException(
            $"{telegram.Name} travels in a {frame} frame, which send cannot deliver. metergram encode gives its bytes."
        );
    }

    // Each rate is twice the one before.
    private static int BaudOf(SetBaudRateRate rate) => 300 << (int)(rate - SetBaudRateRate.Baud300);

    private async Task<int> SendWiredAsync(
        ParseResult parsed,
        OutgoingTelegram outgoing,
        CancellationToken cancellation
    )
    {
        BusAddress address = asking.RequiredAddress(parsed);
        MBusOptions options = asking.Read<MBusOptions>(parsed, outgoing.Settings.Options);
        byte[] frame = outgoing.Encode(
            outgoing.Telegram.Type == typeof(Reset) ? LinkFormat.MBusShort : LinkFormat.MBusLong,
            address.Secondary
        );
        using Link link = await port.OpenAsync(parsed, LineSettings.MBus, cancellation);
        var master = new MBusMaster(link, options);
        await (
            TelegramCatalog.Standard.Select("MBus").Decode(frame).Telegram switch
            {
                Reset => master.ResetAsync(address, cancellation),
                SetPrimaryAddress { NewAddress: { } next } when outgoing.Telegram.Type == typeof(SetPrimaryAddress) =>
                    master.SetPrimaryAddressAsync(address, next, cancellation),
                SetBaudRate change => master.SetBaudRateAsync(address, BaudOf(change.Rate), cancellation),
                _ => master.SendFrameAsync(address, frame, cancellation),
            }
        );
        if (address == BusAddress.Selected && outgoing.Telegram.Type == typeof(Reset))
        {
            return Say("Sent. A meter need not confirm the end of its selection.");
        }

        return Say(
            address == BusAddress.Broadcast
                ? "Sent to all meters. None answers a broadcast."
                : $"Acknowledged by address {address}."
        );
    }

    private async Task<int> SendSmlAsync(ParseResult parsed, OutgoingTelegram outgoing, CancellationToken cancellation)
    {
        // A request without a server id is for whichever meter hears it.
        outgoing.Fields["serverId"] ??= JsonValue.Create("");
        outgoing.Fields["fileId"] ??= JsonValue.Create(Random.Shared.GetHexString(FileIdDigits));
        byte[] frame = outgoing.Encode(outgoing.Settings.Options.Frame ?? outgoing.Telegram.Frames[0]);
        DialogueOptions options = asking.Read<DialogueOptions>(parsed, outgoing.Settings.Options);
        using Link link = await port.OpenAsync(parsed, LineSettings.Sml, cancellation);
        return Print(await new SmlSession(link, options).SendFrameAsync(frame, cancellation), parsed, outgoing);
    }

    private async Task<int> SendOpticalAsync(
        ParseResult parsed,
        OutgoingTelegram outgoing,
        TelegramDefinition reset,
        CancellationToken cancellation
    )
    {
        byte[] frame = outgoing.Encode(reset.Frames[0]);
        WakeUp wakeUp = parsed.GetValue(slowWakeUp) ? WakeUp.Slow : WakeUp.Fast;
        OpticalOptions options = asking.Read<OpticalOptions>(parsed, outgoing.Settings.Options) with
        {
            WakeUp = wakeUp,
        };
        using Link link = await port.OpenAsync(parsed, LineSettings.Optical, cancellation);
        var session = new OpticalSession(link, reset.Create(default, reset.DefaultHeader), options);
        if (outgoing.Telegram != reset)
        {
            return Print(await session.SendFrameAsync(frame, cancellation), parsed, outgoing);
        }

        await session.ResetAsync(cancellation);
        return Say("Sent. A meter need not answer a reset.");
    }

    // Answers to commands do not say what they are, so the choice is among the same device's telegrams.
    private int Print(byte[] answer, ParseResult parsed, OutgoingTelegram outgoing)
    {
        Settings settings = outgoing.Settings;
        if (!settings.IsNarrowed)
        {
            settings = settings with { Catalog = settings.All.Select(outgoing.Device) };
        }

        return ReadCommand.Print(new([answer], Interruption: null), settings, parsed.GetValue(format), terminal);
    }

    private int Say(string outcome)
    {
        terminal.Error.WriteLine(PlainText.Escape(outcome));
        return ExitCode.Good;
    }
}
