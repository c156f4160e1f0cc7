using Metergram;
using Metergram.Meters.LandisGyr.WzuRf;

namespace Collector.Tests;

internal static class Sample
{
    public const string Key = "000102030405060708090A0B0C0D0E0F",
        Eui = "00112233445566AA";

    public static Router Router() =>
        new(Fleet.Parse(["# id,key", "", $"12345678,{Key}", $"22222222,{Key},ELS"], [$"{Eui},Holley.Dtz541"]));

    public static byte[] Telegram(string id = "12345678", string? key = Key, decimal energy = 120) =>
        new OmsReading
        {
            Address = new(id, "LUG", 4, DeviceType.HeatOutlet),
            EnergyKWh = energy,
            VolumeCubicMetres = 1,
            PowerKW = 1,
            FlowCubicMetresPerHour = 1,
            FlowTemperatureCelsius = 70,
            ReturnTemperatureCelsius = 40,
            ErrorCode = 0,
        }.ToArray(key is null ? null : MeterKey.Parse(key));
}
