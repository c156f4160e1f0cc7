using Metergram.Wire;

namespace Metergram.Records;

/// <summary>One of the two counters of the fixed data structure (EN 1434-3), which the oldest wired meters send.</summary>
/// <param name="Quantity">What it counts. Reserved where the unit code has no reading as a number.</param>
/// <param name="Value">The value in <paramref name="Unit"/>, or null where the meter has none.</param>
/// <param name="Unit">The base unit.</param>
/// <param name="IsStored">Whether it is a value from a fixed date rather than the current one.</param>
public readonly record struct FixedCounter(VifQuantity Quantity, decimal? Value, BaseUnit Unit, bool IsStored)
{
    /// <summary>Two unit bytes and two counters.</summary>
    internal const int BodyLength = 10;

    private const int SameButStored = 0x3E;

    /// <summary>Reads counter 0 or 1 from the body of a <see cref="BodyKind.FixedData"/> frame.</summary>
    public static FixedCounter Read(ReadOnlySpan<byte> body, byte status, int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)index, 1u, nameof(index));
        int code = body[index] & 0x3F;
        bool historic = index == 1 && code == SameButStored;
        (VifQuantity quantity, BaseUnit unit, int exponent) = Meaning(historic ? body[0] & 0x3F : code);
        ulong raw = WireInteger.Read(body.Slice(2 + (4 * index), 4));
        long? number = (status & 1) != 0 ? WireInteger.SignedOrNull(raw, 32) : Bcd.ReadSigned(raw, 8);
        decimal? value = quantity == VifQuantity.Reserved ? null : WireScale.Scale(number, 1, 1, exponent);
        return new(quantity, value, unit, historic || (status & 2) != 0);
    }

    /// <summary>The medium, which is spread over the top bits of the unit bytes. Codes 10 to 14 repeat others for high-byte-first.</summary>
    internal static DeviceType Medium(ReadOnlySpan<byte> body) =>
        ((body[0] >> 6) | ((body[1] >> 6) << 2)) switch
        {
            0x0A => DeviceType.Gas,
            0x0B => DeviceType.HeatOutlet,
            0x0C => DeviceType.WarmWater,
            0x0D => DeviceType.Water,
            0x0E => DeviceType.HeatCostAllocator,
            0x09 or 0x0F => DeviceType.Unknown,
            var medium => (DeviceType)medium,
        };

    private static (VifQuantity, BaseUnit, int Exponent) Meaning(int code) =>
        code switch
        {
            >= 0x02 and <= 0x0A => (VifQuantity.Energy, BaseUnit.WattHour, code - 0x02),
            >= 0x0B and <= 0x13 => (VifQuantity.Energy, BaseUnit.Joule, code - 0x0B + 3),
            >= 0x14 and <= 0x1C => (VifQuantity.Power, BaseUnit.Watt, code - 0x14),
            >= 0x1D and <= 0x25 => (VifQuantity.Power, BaseUnit.JoulePerHour, code - 0x1D + 3),
            >= 0x26 and <= 0x2E => (VifQuantity.Volume, BaseUnit.CubicMetre, code - 0x26 - 6),
            >= 0x2F and <= 0x37 => (VifQuantity.VolumeFlow, BaseUnit.CubicMetrePerHour, code - 0x2F - 6),
            0x38 => (VifQuantity.ExternalTemperature, BaseUnit.Celsius, -3),
            0x39 => (VifQuantity.HeatCostUnits, BaseUnit.None, 0),
            0x3F => (VifQuantity.Dimensionless, BaseUnit.None, 0),
            _ => (VifQuantity.Reserved, BaseUnit.None, 0),
        };
}
