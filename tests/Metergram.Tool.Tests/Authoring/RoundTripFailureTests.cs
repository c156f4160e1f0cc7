namespace Metergram.Tool.Tests.Authoring;

public class RoundTripFailureTests
{
    private const string Yaml = """
        namespace: Acme.Meter
        telegrams:
          Reading:
            frame: wmbus-no-crc
            control: 0x44
            ci: 0x78
            records:
              - { name: volume, wire: 01 13, unit: l }
              - { name: pin, wire: 01 FF 01, secret: true, optional: true }
              - { name: time, wire: 04 6D, optional: true }
            examples:
              - { name: wider, hex: 0E 44 6D04 78563412 01 07 78 0213 0500 }
              - { name: summer-time, hex: 13 44 6D04 78563412 01 07 78 0113 05 046D 1E8C4133 }
              - { name: unnamed, hex: 10 44 6D04 78563412 01 07 78 0113 05 015B 15 }
              - { name: secret, hex: 12 44 6D04 78563412 01 07 78 0113 05 02FF01 7A00 }
        """;

    [Fact]
    public async Task A_failed_round_trip_names_the_field_and_shows_both_bytes()
    {
        using var folder = new TempFolder();
        string output = (await Run.Metergram("test", folder.Write(Sample.File, Yaml))).Out;

        Assert.Contains("wider: volume (byte 11) is 02 13 05 00 in the example, but encodes as 01 13 05;", output);
        Assert.Contains(
            "time (byte 14) is 04 6D 1E 8C 41 33 in the example, but encodes as 04 6D 1E 0C 41 33;",
            output
        );
        Assert.Contains("(flow-temperature) (byte 14) is 01 5B 15 in the example, but encoding leaves it out;", output);
        Assert.Contains("pin (byte 14) is 02 FF 01 ** ** in the example, but encodes as 01 FF 01 **;", output);
    }
}
