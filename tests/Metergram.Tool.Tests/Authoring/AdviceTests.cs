namespace Metergram.Tool.Tests.Authoring;

/// <summary>Advice that is followed must never change what the bytes mean.</summary>
public class AdviceTests
{
    [Theory]
    [InlineData("{ name: a, type: f16 }", "numbers are u8 to u64")]
    [InlineData("{ name: a, type: u16be }", "did you mean 'u16' with 'endian: big'?")]
    [InlineData("{ name: a, type: int16_t }", "did you mean 's16'?")]
    [InlineData("{ name: a, type: float32 }", "did you mean 'f32'?")]
    [InlineData("{ name: a, type: u8, count: 4 }", "did you mean 'repeat'?")]
    [InlineData("{ name: a, type: u8, divisor: 10 }", "'scale: 1/10'")]
    [InlineData("{ name: a, type: text, until: 13 }", "0x13 if the manual prints hex, or 0x0D if it prints decimals")]
    [InlineData("{ name: a, type: u8, offset: 1..5 }", "a range")]
    [InlineData("{ name: a, type: u16, repeat: to-end, size: u8 }", "stands in a block")]
    [InlineData("{ optional: true, bits: [{ at: 0, name: a }] }", "what is 'optional' is one value")]
    [InlineData(
        "{ packed: low-bit-first, fields: [{ name: a, repeat: 2, fields: [{ name: b, type: u5 }] }] }",
        "is one integer"
    )]
    [InlineData(
        "{ tagged: u8, bits: [{ at: 7..4, name: tag }, { at: 3..0, name: length, scale: 2 }], items: { 1: { name: a, type: u8 } } }",
        "'length' is a plain number"
    )]
    public async Task A_mistake_gets_advice_that_keeps_the_meaning(string field, string advice)
    {
        using var folder = new TempFolder();
        Run run = await Run.Metergram("check", Write(folder, $"fields: [{field}]"));
        Assert.Equal(1, run.ExitCode);
        Assert.Contains(advice, run.Out);
        Assert.Contains("1 error", run.Out);
    }

    [Theory]
    [InlineData("fields: [{ const: 0x01 }], records: [{ name: a, wire: 0C 06, unit: kWh }]", "010C0621430500", "54321")]
    [InlineData(
        "fields: [{ name: n, type: u8 }, { name: b, type: u8 }, { name: a, type: u8, repeat: n }]",
        "010509",
        "\"b\":5,\"a\":[9]"
    )]
    [InlineData("endian: big, fields: [{ name: a, type: Flags }]", "0100", "\"top\":true")]
    [InlineData("fields: [{ const: 0x46 }, { name: a, type: u32 }]", "4700", "\"code\":\"mismatch\"")]
    public async Task What_a_manual_prints_needs_no_detour(string body, string payload, string result)
    {
        using var folder = new TempFolder();
        Run run = await Run.Metergram(
            "decode",
            payload,
            "--definitions",
            Write(folder, body),
            "--as",
            "Acme",
            "--format",
            "json"
        );
        Assert.Contains(result, run.Out + run.Error);
    }

    private static string Write(TempFolder folder, string body) =>
        folder.Write(
            "a.telegram.yaml",
            $$"""
            namespace: Acme
            groups: { Flags: { endian: big, bits: [{ at: 8, name: top }] } }
            telegrams: { Reading: { frame: lorawan, {{body}} } }
            """
        );
}
