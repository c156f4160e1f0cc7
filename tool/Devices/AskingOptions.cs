using System.CommandLine;
using Metergram.Transports;

namespace Metergram.Tool.Devices;

/// <summary>The options of the commands that ask a device: whom, how long and how often.</summary>
internal sealed class AskingOptions
{
    private const int LongestTimeoutMs = 3_600_000,
        MostRetries = 100;
    private const string UsualAddressHelp =
        "The meter: 0 to 250, 253 for the selected one, 254 for the only one, an id of eight digits, 12345678.ACM.2.7, or 16 hex digits.";

    private readonly Option<string> address = new("--address") { HelpName = "ADDRESS" };
    private readonly Option<int?> timeout = new("--timeout")
    {
        HelpName = "MS",
        Description = "How long an answer may take, if not what the baud rate and the link suggest.",
    };
    private readonly Option<int?> retries = new("--retries")
    {
        HelpName = "COUNT",
        Description = "How often to ask again. 2, unless said.",
    };

    public AskingOptions(Command command, string addressHelp = UsualAddressHelp)
    {
        address.Description = addressHelp;
        Array.ForEach<Option>([address, timeout, retries], command.Add);
    }

    public BusAddress? Address(ParseResult parsed)
    {
        try
        {
            return parsed.GetValue(address) is { } text ? BusAddress.Parse(text) : (BusAddress?)null;
        }
        catch (FormatException error)
        {
            throw new UsageException($"--address: {error.Message}");
        }
    }

    public BusAddress RequiredAddress(ParseResult parsed) =>
        Address(parsed)
        ?? throw new UsageException("Give the meter's --address. metergram scan lists those on the bus.");

    public T Read<T>(ParseResult parsed, DecodeOptions keys)
        where T : DialogueOptions, new()
    {
        DialogueOptions usual = new T();
        return (T)(
            usual with
            {
                Timeout = parsed.GetWithin(timeout, 1, LongestTimeoutMs) is { } milliseconds
                    ? TimeSpan.FromMilliseconds(milliseconds)
                    : null,
                Retries = parsed.GetWithin(retries, 0, MostRetries) ?? usual.Retries,
                Decoding = keys,
            }
        );
    }
}
