using Metergram.Sml;

namespace Metergram.Tool.Authoring.Drafting;

/// <summary>Field names for the OBIS codes of IEC 62056-61 that household meters send.</summary>
internal static class ObisNames
{
    public const string DeviceId = "deviceId";

    private const int Electricity = 1;
    private const int CurrentValue = 255;
    private const int QuantitiesPerPhase = 20;

    public static string Of(Obis obis)
    {
        int a = Group('A'),
            c = Group('C'),
            d = Group('D'),
            e = Group('E'),
            f = Group('F');
        if (Abstract(a, c, d, e) is { } known)
        {
            return known;
        }

        if (a == Electricity && Measured(c, d, e) is { } name)
        {
            return f == CurrentValue ? name : $"{name}Period{f}";
        }

        return $"entry{c}x{d}x{e}";

        // The value groups are a byte each, with F the lowest.
        int Group(char letter) => (byte)(obis.Code >> (8 * ('F' - letter)));
    }

    private static string? Abstract(int a, int c, int d, int e) =>
        (a, c, d, e) switch
        {
            (_, 96, 1, 0) or (Electricity, 0, 0, 9) => DeviceId,
            (Electricity, 0, 0, 0) => "ownerNumber",
            (_, 96, 1, 255) => "serialNumber",
            (Electricity, 0, 2, 0) => "firmware",
            (_, 96, 90, 2) => "firmwareChecksum",
            (_, 96, 5, _) => "status",
            (_, 96, 50, 1) or (129, 199, 130, 3) => "manufacturer",
            (129, 199, 130, 5) => "publicKey",
            _ => null,
        };

    // Group C counts twenty quantities for the sum of all phases, then the same twenty for each phase.
    private static string? Measured(int c, int d, int e)
    {
        (int phase, int quantity) = Math.DivRem(c - 1, QuantitiesPerPhase);
        string? name = (quantity + 1, d) switch
        {
            _ when phase > 3 => null,
            (1, 8) => "energyImport",
            (2, 8) => "energyExport",
            (3, 8) => "reactiveEnergyImport",
            (4, 8) => "reactiveEnergyExport",
            (15, 8) => "energyAbsolute",
            (16, 8) => "energyNet",
            (1, 7) => "powerImport",
            (2, 7) => "powerExport",
            (11, 7) => "current",
            (12, 7) => "voltage",
            (13, 7) => "powerFactor",
            (14, 7) => "frequency",
            (15, 7) => "powerAbsolute",
            (16, 7) => "power",
            _ => null,
        };
        return (c, d, e) switch
        {
            (81, 7, 1 or 2) => $"voltageAngleL{e + 1}",
            (81, 7, 4 or 15 or 26) => $"currentAngleL{(e / 11) + 1}",
            _ when name is null || (d == 7 && e != 0) => null,
            _ => name + (phase > 0 ? $"L{phase}" : "") + (e > 0 ? $"T{e}" : ""),
        };
    }
}
