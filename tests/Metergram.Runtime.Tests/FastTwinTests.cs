using Metergram.Sml;
using Metergram.Wire;

namespace Metergram.Runtime.Tests;

/// <summary>Each fast path beside the general or portable one that it stands in for.</summary>
public class FastTwinTests
{
    [Theory]
    [InlineData(8, 0x31u, 0u)]
    [InlineData(16, 0x1021u, 0xFFFFu)]
    [InlineData(24, 0x864CFBu, 0xB704CEu)]
    [InlineData(32, 0x04C11DB7u, 0xFFFFFFFFu)]
    public void A_CRC_is_the_same_by_multiplication_by_tables_and_bit_by_bit(int width, uint polynomial, uint init)
    {
        var crc = new Crc(width, polynomial, init, reflected: true, xorOut: 0);
        var bytes = new byte[300];
        new Random(1).NextBytes(bytes);
        uint Reflect(uint value) =>
            Enumerable.Range(0, width).Aggregate(0u, (result, bit) => (result << 1) | ((value >> bit) & 1));
        uint expected = Reflect(init);
        for (int length = 1; length < bytes.Length; length++)
        {
            expected = Enumerable
                .Range(0, 8)
                .Aggregate(expected ^ bytes[length], (register, _) =>
                    (register >> 1) ^ ((register & 1) * Reflect(polynomial))
                );
            Assert.Equal(
                (expected, expected),
                (crc.Compute(bytes.AsSpan(1, length)), crc.ByTables(bytes.AsSpan(1, length)))
            );
        }
    }

    [Fact]
    public void An_SML_entry_of_the_common_form_reads_as_any_other_would()
    {
        string[][] parts =
        [
            ["77070100010800FF"],
            ["01", "6282", "6500080104", "690102030405060708", "5205"],
            ["01", "6500483A68", "7262016500483A68", "726201630102"],
            ["01", "621E"],
            ["01", "52FF"],
            ["01", "52D7", "590102030405060708", "6201", "04484C59", "4201"],
            ["01", "020A"],
        ];
        var random = new Random(2);
        int common = 0;
        for (int round = 0; round < 20_000; round++)
        {
            byte[] bytes =
            [
                .. Convert.FromHexString(string.Concat(parts.Select(part => part[random.Next(part.Length)]))),
                .. new byte[random.Next(20)],
            ];
            bytes[random.Next(bytes.Length)] ^= (byte)(round % 2 << random.Next(8));
            SmlReader fast = new(bytes),
                general = new(bytes);
            if (SmlEntryParser.TryReadCommon(ref fast, out SmlEntry a))
            {
                common++;
                Assert.True(SmlEntryParser.TryReadAny(ref general, out SmlEntry b));
                Assert.Equal(
                    (b.Obis, b.Status, b.UnitCode, b.Scaler, b.Value.Type),
                    (a.Obis, a.Status, a.UnitCode, a.Scaler, a.Value.Type)
                );
                Assert.Equal(b.Value.Bytes, a.Value.Bytes);
            }

            Assert.Equal(general.Position, fast.Position);
        }

        Assert.InRange(common, 1000, 19_000);
    }
}
