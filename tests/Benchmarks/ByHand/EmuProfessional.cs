using System.Runtime.CompilerServices;
using System.Text;
using Metergram.Meters.Emu.ProfessionalII;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Metergram.Benchmarks.ByHand;

internal static class EmuProfessional
{
    private const ulong MostEnergy = 999_999_999_999_999;

    private static readonly byte[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];
    private static readonly byte[] Sizes = [.. Enumerable.Range(0, 256).Select(SizeOfItem)];

    public static bool TryDecode(ReadOnlySpan<byte> payload, out Reading reading)
    {
        reading = default;
        if (payload.Length < 5 || Crc(payload) != 0)
        {
            return false;
        }

        uint? logIndex = null;
        DateTimeOffset? time = null;
        DateTimeOffset? previousTime = null;
        decimal? importT1 = null;
        decimal? importT2 = null;
        decimal? exportT1 = null;
        decimal? exportT2 = null;
        decimal? reactiveImportT1 = null;
        decimal? reactiveImportT2 = null;
        decimal? reactiveExportT1 = null;
        decimal? reactiveExportT2 = null;
        decimal? power = null;
        decimal? powerL1 = null;
        decimal? powerL2 = null;
        decimal? powerL3 = null;
        decimal? current = null;
        decimal? currentL1 = null;
        decimal? currentL2 = null;
        decimal? currentL3 = null;
        decimal? currentN = null;
        decimal? voltageL1 = null;
        decimal? voltageL2 = null;
        decimal? voltageL3 = null;
        decimal? powerFactorL1 = null;
        decimal? powerFactorL2 = null;
        decimal? powerFactorL3 = null;
        decimal? frequency = null;
        decimal? meanPower = null;
        ReadingEvents? events = null;
        long? serial = null;
        long? factoryNumber = null;
        ushort? ctPrimary = null;
        ushort? ctSecondary = null;
        ushort? vtPrimary = null;
        ushort? vtSecondary = null;
        byte? meterType = null;
        long? midYear = null;
        long? factoryYear = null;
        string? firmware = null;
        string? midVersion = null;
        string? manufacturer = null;
        string? hardwareIndex = null;
        DateTimeOffset? systemTime = null;
        ReadOnlySpan<byte> items = payload[4..^1];
        while (!items.IsEmpty)
        {
            byte tag = items[0];
            int size = Sizes[tag];
            if (size == 0 || items.Length <= size || (size == 8 && ReadUInt64LittleEndian(items[1..]) > MostEnergy))
            {
                return false;
            }

            ReadOnlySpan<byte> value = items.Slice(1, size);
            items = items[(size + 1)..];
            switch (tag)
            {
                case 0x00:
                    logIndex = ReadUInt32LittleEndian(value);
                    break;
                case 0x01:
                    time = Time(value);
                    break;
                case 0x02:
                    previousTime = Time(value);
                    break;
                case 0x03 or 0x1C or 0x24:
                    importT1 = Energy(tag, value);
                    break;
                case 0x04 or 0x1D or 0x25:
                    importT2 = Energy(tag, value);
                    break;
                case 0x05 or 0x1E or 0x26:
                    exportT1 = Energy(tag, value);
                    break;
                case 0x06 or 0x1F or 0x27:
                    exportT2 = Energy(tag, value);
                    break;
                case 0x07 or 0x20 or 0x28:
                    reactiveImportT1 = Energy(tag, value);
                    break;
                case 0x08 or 0x21 or 0x29:
                    reactiveImportT2 = Energy(tag, value);
                    break;
                case 0x09 or 0x22 or 0x2A:
                    reactiveExportT1 = Energy(tag, value);
                    break;
                case 0x0A or 0x23 or 0x2B:
                    reactiveExportT2 = Energy(tag, value);
                    break;
                case 0x0B:
                    power = ReadInt32LittleEndian(value);
                    break;
                case 0x0C:
                    powerL1 = ReadInt32LittleEndian(value);
                    break;
                case 0x0D:
                    powerL2 = ReadInt32LittleEndian(value);
                    break;
                case 0x0E:
                    powerL3 = ReadInt32LittleEndian(value);
                    break;
                case 0x0F:
                    current = Scaled(ReadInt32LittleEndian(value), 3);
                    break;
                case 0x10:
                    currentL1 = Scaled(ReadInt32LittleEndian(value), 3);
                    break;
                case 0x11:
                    currentL2 = Scaled(ReadInt32LittleEndian(value), 3);
                    break;
                case 0x12:
                    currentL3 = Scaled(ReadInt32LittleEndian(value), 3);
                    break;
                case 0x13:
                    currentN = Scaled(ReadInt32LittleEndian(value), 3);
                    break;
                case 0x14:
                    voltageL1 = Scaled(ReadInt32LittleEndian(value), 1);
                    break;
                case 0x15:
                    voltageL2 = Scaled(ReadInt32LittleEndian(value), 1);
                    break;
                case 0x16:
                    voltageL3 = Scaled(ReadInt32LittleEndian(value), 1);
                    break;
                case 0x17:
                    powerFactorL1 = Scaled((sbyte)value[0], 2);
                    break;
                case 0x18:
                    powerFactorL2 = Scaled((sbyte)value[0], 2);
                    break;
                case 0x19:
                    powerFactorL3 = Scaled((sbyte)value[0], 2);
                    break;
                case 0x1A:
                    frequency = Scaled(ReadInt16LittleEndian(value), 1);
                    break;
                case 0x1B:
                    meanPower = ReadInt32LittleEndian(value);
                    break;
                case 0xF0:
                    events = new ReadingEvents { Bits = value[0] };
                    break;
                case 0xF1:
                    serial = Digits(ReadUInt32LittleEndian(value), 4);
                    break;
                case 0xF2:
                    factoryNumber = Digits(ReadUInt32LittleEndian(value), 4);
                    break;
                case 0xF3:
                    ctPrimary = ReadUInt16LittleEndian(value);
                    break;
                case 0xF4:
                    ctSecondary = ReadUInt16LittleEndian(value);
                    break;
                case 0xF5:
                    vtPrimary = ReadUInt16LittleEndian(value);
                    break;
                case 0xF6:
                    vtSecondary = ReadUInt16LittleEndian(value);
                    break;
                case 0xF7:
                    meterType = value[0];
                    break;
                case 0xF8:
                    midYear = Digits(ReadUInt32BigEndian(value), 8);
                    break;
                case 0xF9:
                    factoryYear = Digits(ReadUInt32BigEndian(value), 8);
                    break;
                case 0xFA:
                    firmware = Text(value);
                    break;
                case 0xFB:
                    midVersion = Text(value);
                    break;
                case 0xFC:
                    manufacturer = Text(value);
                    break;
                case 0xFD:
                    hardwareIndex = Text(value);
                    break;
                case 0xFE:
                    systemTime = Time(value);
                    break;
            }
        }

        reading = reading with
        {
            Header = new() { Frame = LinkFormat.LoRaWan },
            LogTime = Time(payload),
            LogIndex = logIndex,
            Time = time,
            PreviousTime = previousTime,
            ImportT1Wh = importT1,
            ImportT2Wh = importT2,
            ExportT1Wh = exportT1,
            ExportT2Wh = exportT2,
            ReactiveImportT1Varh = reactiveImportT1,
            ReactiveImportT2Varh = reactiveImportT2,
            ReactiveExportT1Varh = reactiveExportT1,
            ReactiveExportT2Varh = reactiveExportT2,
            PowerWatts = power,
            PowerL1Watts = powerL1,
            PowerL2Watts = powerL2,
            PowerL3Watts = powerL3,
            CurrentAmperes = current,
            CurrentL1Amperes = currentL1,
            CurrentL2Amperes = currentL2,
            CurrentL3Amperes = currentL3,
            CurrentNAmperes = currentN,
            VoltageL1Volts = voltageL1,
            VoltageL2Volts = voltageL2,
            VoltageL3Volts = voltageL3,
            PowerFactorL1 = powerFactorL1,
            PowerFactorL2 = powerFactorL2,
            PowerFactorL3 = powerFactorL3,
            FrequencyHertz = frequency,
            MeanPowerWatts = meanPower,
            Events = events,
            Serial = serial,
            FactoryNumber = factoryNumber,
            CtPrimary = ctPrimary,
            CtSecondary = ctSecondary,
            VtPrimary = vtPrimary,
            VtSecondary = vtSecondary,
            MeterType = meterType,
            MidYear = midYear,
            FactoryYear = factoryYear,
            Firmware = firmware,
            MidVersion = midVersion,
            Manufacturer = manufacturer,
            HardwareIndex = hardwareIndex,
            SystemTime = systemTime,
        };
        return true;
    }

    private static byte Crc(ReadOnlySpan<byte> bytes)
    {
        byte[] table = CrcTable;
        byte crc = 0;
        foreach (byte value in bytes)
        {
            crc = table[crc ^ value];
        }

        return crc;
    }

    private static byte CrcOfByte(int value) =>
        (byte)Enumerable.Range(0, 8).Aggregate(value, (crc, _) => (crc & 0x80) != 0 ? (crc << 1) ^ 0x07 : crc << 1);

    private static byte SizeOfItem(int tag) =>
        tag switch
        {
            (>= 0x17 and <= 0x19) or 0xF0 or 0xF7 => 1,
            0x1A or (>= 0xF3 and <= 0xF6) => 2,
            >= 0x24 and <= 0x2B => 8,
            <= 0x23 or (>= 0xF1 and <= 0xFE) => 4,
            _ => 0,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static decimal Energy(byte tag, ReadOnlySpan<byte> value) =>
        tag >= 0x24 ? ReadUInt64LittleEndian(value) : ReadUInt32LittleEndian(value) * (tag >= 0x1C ? 1000UL : 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static decimal Scaled(int raw, byte places) => new((int)Math.Abs((long)raw), 0, 0, raw < 0, places);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DateTimeOffset Time(ReadOnlySpan<byte> value) =>
        DateTimeOffset.FromUnixTimeSeconds(ReadUInt32LittleEndian(value));

    private static string Text(ReadOnlySpan<byte> value) => Encoding.Latin1.GetString(value.TrimEnd((byte)0));

    private static long? Digits(uint raw, int bitsOfDigit)
    {
        long number = 0;
        for (int shift = 32 - bitsOfDigit; shift >= 0; shift -= bitsOfDigit)
        {
            uint digit = (raw >> shift) & 15;
            if (digit > 9)
            {
                return null;
            }

            number = (10 * number) + digit;
        }

        return number;
    }
}
