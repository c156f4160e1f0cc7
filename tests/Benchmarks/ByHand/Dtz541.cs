using System.Buffers.Binary;
using Metergram.Meters.Holley.Dtz541;
using static Metergram.Benchmarks.ByHand.Primitives;

namespace Metergram.Benchmarks.ByHand;

internal static class Dtz541
{
    public static bool TryDecode(ReadOnlySpan<byte> payload, out MeterReading reading)
    {
        reading = default;
        if (payload.Length != 51 || payload[0] >> 1 != 8)
        {
            return false;
        }

        reading = reading with
        {
            Header = new() { Frame = LinkFormat.LoRaWan },
            Healthy = (payload[0] & 1) != 0,
            EnergyImportKWh = Energy(payload[1..]),
            EnergyImportT1KWh = Energy(payload[6..]),
            EnergyImportT2KWh = Energy(payload[11..]),
            EnergyExportKWh = Energy(payload[16..]),
            EnergyExportT1KWh = Energy(payload[21..]),
            EnergyExportT2KWh = Energy(payload[26..]),
            PowerWatts = Power(payload[31..]),
            PowerL1Watts = Power(payload[34..]),
            PowerL2Watts = Power(payload[37..]),
            PowerL3Watts = Power(payload[40..]),
            Status = new() { Bits = BinaryPrimitives.ReadUInt32BigEndian(payload[43..]) },
            SecondsIndexSeconds = BinaryPrimitives.ReadUInt32BigEndian(payload[47..]),
        };
        return true;
    }

    public static int Encode(in MeterReading reading, Span<byte> destination)
    {
        Span<byte> payload = destination[..51];
        payload[0] = (byte)(reading.Healthy ? 0x11 : 0x10);
        Energy(payload[1..], reading.EnergyImportKWh);
        Energy(payload[6..], reading.EnergyImportT1KWh);
        Energy(payload[11..], reading.EnergyImportT2KWh);
        Energy(payload[16..], reading.EnergyExportKWh);
        Energy(payload[21..], reading.EnergyExportT1KWh);
        Energy(payload[26..], reading.EnergyExportT2KWh);
        Power(payload[31..], reading.PowerWatts);
        Power(payload[34..], reading.PowerL1Watts);
        Power(payload[37..], reading.PowerL2Watts);
        Power(payload[40..], reading.PowerL3Watts);
        BinaryPrimitives.WriteUInt32BigEndian(payload[43..], reading.Status.Bits);
        BinaryPrimitives.WriteUInt32BigEndian(payload[47..], checked((uint)Whole(reading.SecondsIndexSeconds, 1)));
        return payload.Length;
    }

    private static decimal Energy(ReadOnlySpan<byte> bytes) =>
        new(BinaryPrimitives.ReadInt32BigEndian(bytes[1..]), bytes[0], 0, false, 4);

    private static decimal Power(ReadOnlySpan<byte> bytes) =>
        BinaryPrimitives.ReadInt32BigEndian(bytes) >> 8 is var raw ? new decimal(Math.Abs(raw), 0, 0, raw < 0, 1) : 0;

    private static void Energy(Span<byte> bytes, decimal value)
    {
        long raw = Whole(value, 10_000);
        bytes[0] = checked((byte)(raw >> 32));
        BinaryPrimitives.WriteUInt32BigEndian(bytes[1..], (uint)raw);
    }

    private static void Power(Span<byte> bytes, decimal value)
    {
        long raw = Whole(value, 10);
        bytes[0] = (byte)checked((sbyte)(raw >> 16));
        Word(bytes, 1, (ushort)raw);
    }
}
