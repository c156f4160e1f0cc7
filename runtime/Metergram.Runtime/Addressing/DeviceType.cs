using System.Globalization;
using System.Text.Json;

namespace Metergram;

/// <summary>What a device measures or does (EN 13757-7). Codes that are not named here pass through unchanged.</summary>
public enum DeviceType : byte
{
    Other = 0x00,
    Oil = 0x01,
    Electricity = 0x02,
    Gas = 0x03,
    HeatOutlet = 0x04,
    Steam = 0x05,
    WarmWater = 0x06,
    Water = 0x07,
    HeatCostAllocator = 0x08,
    CompressedAir = 0x09,
    CoolingOutlet = 0x0A,
    CoolingInlet = 0x0B,
    HeatInlet = 0x0C,
    HeatAndCooling = 0x0D,
    BusComponent = 0x0E,
    Unknown = 0x0F,
    IrrigationWater = 0x10,
    WaterLogger = 0x11,
    GasLogger = 0x12,
    GasConverter = 0x13,
    CalorificValue = 0x14,
    HotWater = 0x15,
    ColdWater = 0x16,
    DualWater = 0x17,
    Pressure = 0x18,
    AnalogConverter = 0x19,
    SmokeDetector = 0x1A,
    RoomSensor = 0x1B,
    GasDetector = 0x1C,
    Breaker = 0x20,
    Valve = 0x21,
    CustomerUnit = 0x25,
    WasteWater = 0x28,
    Garbage = 0x29,
    CommunicationController = 0x31,
    UnidirectionalRepeater = 0x32,
    BidirectionalRepeater = 0x33,
    SystemSideRadioConverter = 0x36,
    MeterSideRadioConverter = 0x37,
    WiredAdapter = 0x38,
}

internal static class DeviceTypes
{
    private const string Unnamed = "device type ";

    public static string Describe(DeviceType type) =>
        Enum.GetName(type) is { } name
            ? JsonNamingPolicy.KebabCaseLower.ConvertName(name).Replace('-', ' ')
            : $"{Unnamed}{(byte)type:X2}";

    /// <summary>Undoes <see cref="Describe"/>. A code in hex is also taken where it has a name.</summary>
    public static DeviceType? Find(ReadOnlySpan<char> text)
    {
        if (text.StartsWith(Unnamed, StringComparison.Ordinal))
        {
            ReadOnlySpan<char> hex = text[Unnamed.Length..];
            bool isCode = byte.TryParse(
                hex,
                NumberStyles.AllowHexSpecifier,
                CultureInfo.InvariantCulture,
                out byte code
            );
            return isCode ? (DeviceType)code : null;
        }

        return Named(text.ToString());
    }

    /// <summary>The type with this name, in any case and with any marks between its words.</summary>
    public static DeviceType? Named(string name)
    {
        string letters = string.Concat(name.Where(letter => letter is not (' ' or '-' or '_')));
        bool isName = letters.All(char.IsAsciiLetter);
        return isName && Enum.TryParse(letters, ignoreCase: true, out DeviceType type) ? type : null;
    }
}
