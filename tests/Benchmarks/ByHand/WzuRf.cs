using System.Buffers.Binary;
using System.Runtime.Intrinsics;
using Metergram.Meters.LandisGyr.WzuRf;
using static Metergram.Benchmarks.ByHand.Primitives;

namespace Metergram.Benchmarks.ByHand;

/// <summary>Format A, plain or in mode 5. The key's prepared AES engines are the same that the generated code uses.</summary>
internal static class WzuRf
{
    public static bool TryDecode(ReadOnlySpan<byte> frame, MeterKey key, out OmsReading reading)
    {
        reading = default;
        Span<byte> data = stackalloc byte[63];
        if (frame.Length != (key is null ? 70 : 73) || frame[0] != frame.Length - 11)
        {
            return false;
        }

        for (
            int at = 0, to = 0, size = 10;
            at < frame.Length;
            at += size + 2, to += size, size = Math.Min(16, frame.Length - at - 2)
        )
        {
            if (Crc(frame.Slice(at, size)) != Word(frame, at + size))
            {
                return false;
            }

            frame.Slice(at, size).CopyTo(data[to..]);
        }

        int configuration = BinaryPrimitives.ReadUInt16LittleEndian(data[13..]);
        if (
            (data[1] & 0xCF) != 0x44
            || (Word(data, 2) & 0xFF7F) != 0xA732
            || data[8] != 4
            || data[10] != 0x7A
            || (configuration & 0x1FF0) != (key is null ? 0 : 0x0530)
        )
        {
            return false;
        }

        Span<byte> body = data[15..];
        Vector128<byte> before = Iv(data);
        for (int at = 0; key is not null && at < 48; at += 16)
        {
            Span<byte> block = body.Slice(at, 16);
            var cipher = Vector128.Create<byte>(block);
            key.DecryptBlock(block, block);
            (Vector128.Create<byte>(block) ^ before).CopyTo(block);
            before = cipher;
        }

        if (
            Word(body, 0) != 0x2F2F
            || Word(body, 2) != 0x0C07
            || Word(body, 8) != 0x0C15
            || Word(body, 14) != 0x0B2E
            || Word(body, 19) != 0x0B3B
            || Word(body, 24) != 0x0A5A
            || Word(body, 28) != 0x0A5E
            || Word(body, 32) != 0x02FD
            || body[34] != 0x17
            || Word(body, 37) != 0x066D
            || (key is not null && (Word(body, 45) != 0x2F2F || body[47] != 0x2F))
        )
        {
            return false;
        }

        reading = reading with
        {
            Header = new()
            {
                Frame = LinkFormat.WMBusA,
                Control = data[1],
                Address = MeterAddress.ReadManufacturerFirst(data[2..]),
                Ci = data[10],
                AccessNumber = data[11],
                Status = data[12],
                Configuration = (ushort)(configuration & ~0x1FF0),
                Security = key is null ? SecurityMode.None : SecurityMode.Oms5,
            },
            EnergyKWh = Bcd(body.Slice(4, 4), times: 10),
            VolumeCubicMetres = Bcd(body.Slice(10, 4), decimals: 1),
            PowerKW = Bcd(body.Slice(16, 3)),
            FlowCubicMetresPerHour = Bcd(body.Slice(21, 3), decimals: 3),
            FlowTemperatureCelsius = Bcd(body.Slice(26, 2), decimals: 1),
            ReturnTemperatureCelsius = Bcd(body.Slice(30, 2), decimals: 1),
            ErrorCode = BinaryPrimitives.ReadUInt16LittleEndian(body[35..]),
            Time = Time(Date(body[42..]), body[41], body[40], body[39]),
        };
        return true;
    }

    public static int Encode(in OmsReading reading, Span<byte> frame, MeterKey key)
    {
        TelegramHeader header = reading.Header;
        MeterAddress address = header.Address.GetValueOrDefault();
        if ((address.Manufacturer.Code & 0x7FFF) != 0x32A7 || address.Version != 4 || (header.Control & 0xCF) != 0x44)
        {
            throw new ArgumentException("The header is not a WZU-RF's.", nameof(reading));
        }

        Span<byte> data = stackalloc byte[63],
            body = data[15..];
        data = data[..(key is null ? 60 : 63)];
        (data[0], data[1], data[10], data[11], data[12]) = (
            (byte)(data.Length - 1),
            header.Control,
            0x7A,
            header.AccessNumber,
            header.Status
        );
        address.WriteManufacturerFirst(data[2..]);
        BinaryPrimitives.WriteUInt16LittleEndian(
            data[13..],
            (ushort)(header.Configuration | (key is null ? 0 : 0x0530))
        );
        ReadOnlySpan<byte> layout =
        [
            0x2F,
            0x2F,
            0x0C,
            0x07,
            0,
            0,
            0,
            0,
            0x0C,
            0x15,
            0,
            0,
            0,
            0,
            0x0B,
            0x2E,
            0,
            0,
            0,
            0x0B,
            0x3B,
            0,
            0,
            0,
            0x0A,
            0x5A,
            0,
            0,
            0x0A,
            0x5E,
            0,
            0,
            0x02,
            0xFD,
            0x17,
            0,
            0,
            0x06,
            0x6D,
            0,
            0,
            0,
            0,
            0,
            0,
            0x2F,
            0x2F,
            0x2F,
        ];
        layout.CopyTo(body);
        Bcd(body.Slice(4, 4), reading.EnergyKWh, 0.1m);
        Bcd(body.Slice(10, 4), reading.VolumeCubicMetres, 10);
        Bcd(body.Slice(16, 3), reading.PowerKW, 1);
        Bcd(body.Slice(21, 3), reading.FlowCubicMetresPerHour, 1000);
        Bcd(body.Slice(26, 2), reading.FlowTemperatureCelsius, 10);
        Bcd(body.Slice(30, 2), reading.ReturnTemperatureCelsius, 10);
        BinaryPrimitives.WriteUInt16LittleEndian(body[35..], reading.ErrorCode.Value);
        DateTime time = reading.Time.GetValueOrDefault();
        (body[39], body[40], body[41]) =
            time.Ticks % TimeSpan.TicksPerSecond != 0
                ? throw new OverflowException()
                : ((byte)time.Second, (byte)(reading.Time is null ? 0x80 : time.Minute), (byte)time.Hour);
        Date(body[42..], reading.Time is null ? null : DateOnly.FromDateTime(time));
        Vector128<byte> before = Iv(data);
        for (int start = 0; key is not null && start < 48; start += 16)
        {
            Span<byte> block = body.Slice(start, 16);
            (Vector128.Create<byte>(block) ^ before).CopyTo(block);
            key.EncryptBlock(block, block);
            before = Vector128.Create<byte>(block);
        }

        int at = 0;
        for (
            int from = 0, size = 10;
            from < data.Length;
            at += size + 2, from += size, size = Math.Min(16, data.Length - from)
        )
        {
            data.Slice(from, size).CopyTo(frame[at..]);
            Word(frame, at + size, Crc(data.Slice(from, size)));
        }

        return at;
    }

    private static Vector128<byte> Iv(ReadOnlySpan<byte> data) =>
        Vector128.Create(BinaryPrimitives.ReadUInt64LittleEndian(data[2..]), data[11] * 0x0101010101010101UL).AsByte();
}
