using System.Text.RegularExpressions;
using Metergram;

namespace Collector;

/// <summary>What is known of each meter: a radio meter's key, and a LoRaWAN device's definitions. A utility would put its database here.</summary>
internal sealed partial class Fleet : IKeyStore
{
    // Ids are only unique within one make, so a key may be tied to a manufacturer.
    private readonly Dictionary<(MeterId Id, int? Manufacturer), MeterKey> keys = [];
    private readonly Dictionary<string, TelegramCatalog> devices = new(StringComparer.OrdinalIgnoreCase);

    public static TelegramCatalog Catalog => Metergram.Meters.Telegrams.Catalog;

    public static bool IsEui(string text) => text.Length == 16 && text.All(char.IsAsciiHexDigit);

    /// <summary>
    /// Whether this is a device's id on The Things Stack, alone or as <c>application.id</c>. A long run of hex digits alone is none:
    /// it is more likely a mistyped EUI, or a key.
    /// </summary>
    public static bool IsDeviceId(string text) => DeviceId().IsMatch(text);

    /// <exception cref="FormatException">
    /// A line is bad. To skip it would let anyone forge that meter's readings. No message repeats a line.
    /// </exception>
    public static Fleet Parse(IEnumerable<string> keyLines, IEnumerable<string> deviceLines)
    {
        var fleet = new Fleet();
        Dictionary<string, TelegramCatalog> models = [];
        ReadTable("keys", keyLines, fleet.AddKey);
        ReadTable("devices", deviceLines, cells => fleet.AddDevice(cells, models));
        return fleet;
    }

    public MeterKey? FindKey(MeterAddress address) =>
        keys.GetValueOrDefault((address.Id, address.Manufacturer.Letters))
        ?? keys.GetValueOrDefault((address.Id, null));

    public TelegramCatalog? FindDevice(string name) => devices.GetValueOrDefault(name);

    [GeneratedRegex(@"^(?![0-9a-f-]{12,}\z)([a-z0-9-]{1,36}\.)?[a-z0-9-]{1,36}\z")]
    private static partial Regex DeviceId();

    private static void ReadTable(string name, IEnumerable<string> lines, Func<string[], string?> add)
    {
        foreach ((int index, string line) in lines.Index())
        {
            if (line.Trim() is [not '#', ..] && add(line.Split(',', StringSplitOptions.TrimEntries)) is { } fault)
            {
                throw new FormatException($"the {name} file, line {index + 1}: {fault}");
            }
        }
    }

    private string? AddKey(string[] cells)
    {
        if (cells.Length is not (2 or 3))
        {
            return "expected id,key or id,key,manufacturer";
        }

        if (!MeterId.TryParse(cells[0], out MeterId id))
        {
            return "a meter id is up to eight digits";
        }

        if (!MeterKey.TryParse(cells[1], out MeterKey? key))
        {
            return "a key is 32 hex digits";
        }

        int? letters = null;
        if (cells.Length == 3)
        {
            if (!Manufacturer.TryParse(cells[2], out Manufacturer manufacturer))
            {
                return "a manufacturer is three letters";
            }

            letters = manufacturer.Letters;
        }

        return keys.TryAdd((id, letters), key) ? null : $"meter {id} has a key already";
    }

    private string? AddDevice(string[] cells, Dictionary<string, TelegramCatalog> models)
    {
        if (cells is not [var name, var model] || !(IsEui(name) || IsDeviceId(name)))
        {
            return "expected a device EUI of 16 hex digits or a device id, a comma and a definition";
        }

        if (!models.TryGetValue(model, out TelegramCatalog? catalog))
        {
            try
            {
                catalog = Catalog.Select(model);
                models.Add(model, catalog);
            }
            catch (ArgumentException)
            {
                return "the catalogue has no such definition";
            }
        }

        if (!catalog.Formats.Contains(LinkFormat.LoRaWan))
        {
            return "that definition is not for LoRaWAN";
        }

        return devices.TryAdd(name, catalog) ? null : $"device {name} is listed already";
    }
}
