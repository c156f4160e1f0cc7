using Metergram.Wire;

namespace Metergram.Fuzz;

internal static class SmlCrcs
{
    private static readonly Crc X25 = new(16, 0x1021, 0xFFFF, reflected: true, 0xFFFF);

    /// <summary>Makes each message's CRC hold, taking a message to end at <c>63 .. .. 00</c> before a <c>76</c> or the end.</summary>
    public static byte[] Repaired(byte[] messages)
    {
        byte[] repaired = [.. messages];
        for (int start = 0, at = 0; at + 4 <= repaired.Length; at++)
        {
            if (at >= start && repaired.AsSpan(at) is [0x63, _, _, 0x00] or [0x63, _, _, 0x00, 0x76, ..])
            {
                WireInteger.Write(repaired.AsSpan(at + 1, 2), X25.Compute(repaired.AsSpan(start..at)));
                start = at + 4;
            }
        }

        return repaired;
    }
}
