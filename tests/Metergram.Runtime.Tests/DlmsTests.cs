using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

public class DlmsTests
{
    public static TheoryData<string> Dlms =>
        [
            "68 07 07 68 53 FF 00 01 67 DB 08 9D 16",
            "68 07 07 68 53 FF 11 01 67 DB 08 AE 16",
            $"68 01 01 68 53 FF 00 01 67 DB 08 {new string('0', 2 * 250)} 9D 16",
            "7E A0 0C 41 03 13 00 00 E6 E7 00 00 00 7E",
            "7E A0 5C 41 03 13 00 00 E6 E7 00 DB 08",
        ];

    [Theory]
    [MemberData(nameof(Dlms))]
    public void DLMS_is_refused_by_name(string hex)
    {
        DecodeError error = Read(Hex(hex)).Error;
        Assert.Equal(DecodeErrorCode.Unsupported, error.Code);
        Assert.Contains("DLMS", error.Message);
    }
}
