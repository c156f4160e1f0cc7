namespace Metergram.BackEnds.Tests.Support;

/// <summary>The long frame around records: C field 08, address 0 and CI field 78.</summary>
internal static class MBusFrame
{
    private const int HeadLength = 7;

    public static byte[] Around(byte[] records)
    {
        byte[] counted = [0x08, 0x00, 0x78, .. records];
        byte length = checked((byte)counted.Length);
        byte sum = (byte)counted.Sum(value => value);
        return [0x68, length, length, 0x68, .. counted, sum, 0x16];
    }

    public static byte[] RecordsOf(byte[] frame)
    {
        byte[] records = frame[HeadLength..^2];
        Assert.Equal(Around(records), frame);
        return records;
    }
}
