namespace Metergram.Tool.Tests.Authoring;

public sealed class OwnCodeTests : IDisposable
{
    private const string Definition = """
        namespace: Acme
        telegrams:
          Packed:
            frame: lorawan
            decode-only: it is a sum
            fields:
              - { const: 0x01 }
              - { name: factor, type: u8 }
              - { name: total, type: u32, decoded-by: TryAdd(factor) }
            examples:
              - { name: plain, hex: 01 02 03 04, values: { total: 14 } }
          Plain:
            frame: lorawan
            fields: [{ const: 0x02 }, { name: level, type: u8 }]
        """;

    private const string Method = """
        namespace My.Company.Acme;

        public readonly partial record struct Packed
        {
            private static partial bool TryAdd(ReadOnlySpan<byte> bytes, DateTimeOffset? received, byte factor, out uint value)
            {
                value = (uint)(factor * new[] { bytes[0], bytes[1] }.Sum(each => each));
                return bytes.Length == 2;
            }
        }
        """;

    private readonly TempFolder folder = new();
    private readonly string definition;

    public OwnCodeTests()
    {
        definition = folder.Write("acme.telegram.yaml", Definition);
        folder.Write("Packed.cs", Method);
        folder.Write("Program.cs", "NotPartOfTheDefinition.Run();");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Without_the_flag_no_method_runs_and_other_telegrams_still_work()
    {
        Run run = await Decode("01020304\n0207");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("TryAdd is C# beside the definition, which only runs with --allow-code", run.Out);
        Assert.Contains("\"level\":7", run.Out);
    }

    [Fact]
    public async Task With_the_flag_a_method_that_throws_loses_only_its_frame()
    {
        Run run = await Decode("010203\n0102030405\n01020304", "--allow-code");
        string[] results = run.Out.Trim().Split('\n');
        Assert.Contains("total (byte 2) could not be decoded: ", results[0]);
        Assert.Contains("total (byte 2) is not what its method can decode", results[1]);
        Assert.Contains("\"total\":14", results[2]);
    }

    [Fact]
    public async Task Examples_run_with_the_flag()
    {
        Run run = await Run.Metergram("test", definition, "--accept", "--allow-code");
        Assert.True(run.ExitCode == 0, run.Out + run.Error);
    }

    [Theory]
    [InlineData("return bytes.Length == 2;", "return missing;", "Packed.cs(8,16): error CS0103")]
    [InlineData("My.Company.Acme", "My.Company", "no *.cs beside it has a namespace that ends in Acme")]
    public async Task A_mistake_in_the_code_is_the_user_s(string right, string wrong, string message)
    {
        folder.Write("Packed.cs", Method.Replace(right, wrong, StringComparison.Ordinal));
        Run run = await Decode("0207", "--allow-code");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    private Task<Run> Decode(string lines, params string[] options) =>
        Run.Metergram([
            "decode",
            folder.Write("frames.txt", lines),
            "--definitions",
            definition,
            "--as",
            "Acme",
            "--format",
            "json",
            .. options,
        ]);
}
