using System.Buffers.Binary;
using Metergram.Meters.Elster.TmpA;
using static Metergram.Benchmarks.ByHand.Primitives;

namespace Metergram.Benchmarks.ByHand;

internal static class TmpA
{
    public static bool TryDecode(ReadOnlySpan<byte> frame, out ShortReadout reading)
    {
        reading = default;
        if (!Holds(frame, 50))
        {
            return false;
        }

        reading = reading with
        {
            Header = Header(frame),
            VolumeLitres = Bcd(frame.Slice(21, 4)),
            Time = Time(Date(frame[29..], (frame[28] >> 5) & 3), frame[28], frame[27], 0),
            LastDueDate = Date(frame[33..]),
            DueDateVolumeLitres = Bcd(frame.Slice(37, 4)),
            NextDueDate = Date(frame[44..]),
            Options = new() { Bits = frame[47] },
        };
        return true;
    }

    public static bool TryDecode(ReadOnlySpan<byte> frame, out LongReadout reading)
    {
        reading = default;
        if (!Holds(frame, 230) || frame[13] != 2)
        {
            return false;
        }

        Span<LongReadoutMonthsItem> months = stackalloc LongReadoutMonthsItem[15];
        for (int i = 0; i < months.Length; i++)
        {
            ReadOnlySpan<byte> month = frame.Slice(46 + (12 * i), 12);
            int storage = 0x8000 | ((i & 1) << 14) | (1 + (i >> 1));
            if (
                Word(month, 0) != (storage | 0x0200)
                || month[2] != 0x6C
                || Word(month, 5) != (storage | 0x0C00)
                || month[7] != 0x13
            )
            {
                return false;
            }

            months[i] = new() { Date = Date(month[3..]), VolumeLitres = Bcd(month.Slice(8, 4)) };
        }

        reading = reading with
        {
            Header = Header(frame),
            VolumeLitres = Bcd(frame.Slice(21, 4)),
            Time = Time(Date(frame[29..], (frame[28] >> 5) & 3), frame[28], frame[27], 0),
            LastDueDate = Date(frame[33..]),
            DueDateVolumeLitres = Bcd(frame.Slice(37, 4)),
            NextDueDate = Date(frame[44..]),
            Months = new(months),
            Options = new() { Bits = frame[227] },
        };
        return true;
    }

    public static int Encode(in ShortReadout reading, Span<byte> destination)
    {
        Span<byte> frame = destination[..50];
        TelegramHeader header = reading.Header;
        MeterAddress address = header.Address.GetValueOrDefault();
        if (
            !IsTmpA(address.Manufacturer.Code, address.Version, (byte)address.DeviceType)
            || (header.Control & 0xCF) != 0x08
        )
        {
            throw new ArgumentException("The header is not a TMP-A's.", nameof(reading));
        }

        ReadOnlySpan<byte> start = [0x68, 0x2C, 0x2C, 0x68, header.Control, header.PrimaryAddress, 0x72];
        start.CopyTo(frame);
        address.Write(frame[7..]);
        (frame[15], frame[16]) = (header.AccessNumber, header.Status);
        BinaryPrimitives.WriteUInt16LittleEndian(frame[17..], header.Configuration);
        Word(frame, 19, 0x0C13);
        Bcd(frame.Slice(21, 4), reading.VolumeLitres, 1);
        Word(frame, 25, 0x046D);
        DateTime time = reading.Time.GetValueOrDefault();
        (frame[27], frame[28]) =
            time.Ticks % TimeSpan.TicksPerMinute != 0
                ? throw new OverflowException()
                : ((byte)(reading.Time is null ? 0x80 : time.Minute), (byte)time.Hour);
        Date(frame[29..], reading.Time is null ? null : DateOnly.FromDateTime(time));
        Word(frame, 31, 0x426C);
        Date(frame[33..], reading.LastDueDate);
        Word(frame, 35, 0x4C13);
        Bcd(frame.Slice(37, 4), reading.DueDateVolumeLitres, 1);
        Word(frame, 41, 0x42EC);
        frame[43] = 0x7E;
        Date(frame[44..], reading.NextDueDate);
        (frame[46], frame[47]) = (0x0F, reading.Options.Bits);
        (frame[48], frame[49]) = (Sum(frame[4..48]), 0x16);
        return frame.Length;
    }

    private static bool IsTmpA(int manufacturer, byte version, byte type) =>
        (manufacturer & 0x7FFF) == 0x1593 && version is 1 or 2 && type is 0x06 or 0x07 or 0x16 or 0x17;

    private static bool Holds(ReadOnlySpan<byte> frame, int length) =>
        frame.Length == length
        && frame[0] == 0x68
        && frame[1] == length - 6
        && frame[2] == length - 6
        && frame[3] == 0x68
        && frame[^1] == 0x16
        && Sum(frame[4..^2]) == frame[^2]
        && (frame[4] & 0xCF) == 0x08
        && frame[6] == 0x72
        && (frame[18] & 0x1F) == 0
        && IsTmpA(BinaryPrimitives.ReadUInt16LittleEndian(frame[11..]), frame[13], frame[14])
        && Word(frame, 19) == 0x0C13
        && Word(frame, 25) == 0x046D
        && Word(frame, 31) == 0x426C
        && Word(frame, 35) == 0x4C13
        && Word(frame, 41) == 0x42EC
        && frame[43] == 0x7E
        && frame[^4] == 0x0F;

    private static TelegramHeader Header(ReadOnlySpan<byte> frame) =>
        new()
        {
            Frame = LinkFormat.MBusLong,
            Control = frame[4],
            PrimaryAddress = frame[5],
            Ci = frame[6],
            Address = MeterAddress.Read(frame[7..]),
            AccessNumber = frame[15],
            Status = frame[16],
            Configuration = BinaryPrimitives.ReadUInt16LittleEndian(frame[17..]),
        };
}
