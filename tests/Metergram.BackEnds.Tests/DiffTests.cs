namespace Metergram.BackEnds.Tests;

/// <summary>Changes that show in no name or type, and still change what frames mean.</summary>
public class DiffTests
{
    [Theory]
    [InlineData("fields: [{ name: a, type: bytes, size: u16 ~}]", ", endian: big")]
    [InlineData("fields: [{ name: a, type: text, size: u16 ~}]", ", endian: big")]
    [InlineData("fields: [{ name: a, type: u8, repeat: u16 ~}]", ", endian: big")]
    [InlineData("fields: [{ name: a, type: date-g, repeat: u16 ~}]", ", endian: big")]
    [InlineData("{ fields: [{ name: a, type: bytes, size: u16 }] ~}", ", endian: big")]
    [InlineData("fields: [{ name: a, type: u8 }, { checksum: crc16-modbus ~}]", ", endian: big")]
    [InlineData("fields: [{ const: 258, type: u16 ~}]", ", endian: big")]
    [InlineData("fields: [{ name: a, type: text, size: 4 ~}]", ", pad: 0x20")]
    [InlineData("fields: [{ name: a, type: u8, repeat: 2 ~}]", ", scale: 2")]
    public void An_added_key_that_changes_the_bytes_breaks(string definition, string added)
    {
        Command diff = Command.Diff(With(definition, ""), With(definition, added));
        Assert.True(diff.ExitCode == 1, diff.Out + diff.Error);
    }

    [Theory]
    [InlineData("fields: [{ name: a, type: bytes, size: u8 ~}]", ", endian: big")]
    [InlineData("fields: [{ name: a, type: u16 ~}]", ", endian: little")]
    public void An_added_key_that_changes_nothing_breaks_nothing(string definition, string added)
    {
        Command diff = Command.Diff(With(definition, ""), With(definition, added));
        Assert.True(diff.ExitCode == 0, diff.Out + diff.Error);
    }

    private static Definition With(string definition, string keys) =>
        new("Sample", definition.Replace("~", keys, StringComparison.Ordinal));
}
