using System.CommandLine;
using System.Text;
using System.Text.Json;
using Metergram.Transports;

namespace Metergram.Tool.Devices;

internal static class ScanCommand
{
    private enum ScanFormat
    {
        Table,
        Json,
    }

    public static Command Create(Terminal terminal)
    {
        var secondary = new Option<bool>("--secondary")
        {
            Description = "Search by id, which also finds meters that share a primary address.",
        };
        var format = OptionKinds.Choice<ScanFormat>("--format", "How to print the meters.");
        var command = new Command("scan", "Lists the meters on a wired M-Bus.") { secondary, format };
        var port = new LinkOptions(command);
        var asking = new AskingOptions(command, "Search by id among these only, such as 1234FFFF.");
        return command.Runs(
            async (parsed, cancellation) =>
            {
                BusAddress? among = asking.Address(parsed);
                if (among is { Secondary: null })
                {
                    throw new UsageException("--address limits a search by id: give eight digits, with F for any.");
                }

                MBusOptions options = asking.Read<MBusOptions>(parsed, default);
                using Link link = await port.OpenAsync(parsed, LineSettings.MBus, cancellation);
                var master = new MBusMaster(link, options);
                using var progress = new ProgressLine(terminal);
                int exitCode = ExitCode.Good;
                IAsyncEnumerable<FoundMeter> meters =
                    parsed.GetValue(secondary) || among is not null
                        ? master.SearchSecondaryAsync(among, progress, cancellation)
                        : master.ScanPrimaryAsync(progress, cancellation);
                await foreach (FoundMeter found in meters)
                {
                    progress.CountAndClear();
                    terminal.Text.WriteLine(parsed.GetValue(format) == ScanFormat.Json ? Json(found) : Row(found));
                    exitCode = found.Problem is null ? exitCode : ExitCode.BadInput;
                }

                return progress.Found > 0
                    ? exitCode
                    : throw new TransportException(
                        TransportFault.NoAnswer,
                        $"no meter answers on {link} at {link.Line}: check the wiring, --baud and --timeout"
                    );
            }
        );
    }

    private static string Row(FoundMeter found) =>
        PlainText.Escape(
            found switch
            {
                { Problem: { } problem } => $"{"?", 3}  {problem}",
                { Meter: { } meter } =>
                    $"{found.PrimaryAddress, 3}  {new BusAddress(meter), -20}  {DeviceTypes.Describe(meter.DeviceType)}",
                _ => $"{found.PrimaryAddress, 3}  its reply names no meter",
            }
        );

    private static string Json(FoundMeter found)
    {
        using var line = new MemoryStream();
        using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            json.WriteBoolean("ok", found.Problem is null);
            json.WriteString("at", found.Address.ToString());
            if (found.Problem is null)
            {
                json.WriteNumber("primaryAddress", found.PrimaryAddress.GetValueOrDefault());
                WriteMeter(json, found.Meter);
            }
            else
            {
                json.WriteStartObject("error");
                json.WriteString("code", "unreadable");
                json.WriteString("message", found.Problem);
                json.WriteEndObject();
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(line.ToArray());
    }

    private static void WriteMeter(Utf8JsonWriter json, MeterAddress? meter)
    {
        if (meter is var (id, manufacturer, version, deviceType))
        {
            json.WriteStartObject("address");
            json.WriteString("id", id.ToString());
            json.WriteString("manufacturer", manufacturer.ToString());
            json.WriteNumber("version", version);
            json.WriteNumber("deviceType", (byte)deviceType);
            json.WriteEndObject();
        }
    }

    /// <summary>One line on standard error that is written over, where that is a screen.</summary>
    private sealed class ProgressLine(Terminal terminal) : IProgress<double>, IDisposable
    {
        private const int Width = 32;

        public int Found { get; private set; }

        public void Report(double value) => Show($"Scanning: {(int)(100 * value)} %, {Found} found");

        public void CountAndClear()
        {
            Found++;
            Show("");
        }

        public void Dispose() => Show("");

        private void Show(string text)
        {
            if (terminal.ErrorIsScreen)
            {
                terminal.Error.Write($"\r{text, -Width}\r");
            }
        }
    }
}
