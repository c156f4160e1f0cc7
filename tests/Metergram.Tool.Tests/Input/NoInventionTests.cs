using System.Globalization;
using System.Text;
using static Metergram.Tool.Tests.Input.Frames;

namespace Metergram.Tool.Tests.Input;

public class NoInventionTests
{
    private static readonly string[] Words =
    [
        .. "INFO DEBUG error rx tx data frame meter added dead beef face a be commit sha256 id key telegram".Split(' '),
        .. "-> : = , ; | - [ ] ( ) \" ' `".Split(' '),
    ];

    private static readonly int[] HashSizes = [4, 8, 12, 16, 20, 24, 32, 64];

    // The CI step "reports" asks for a million.
    private static int Lines =>
        int.Parse(Environment.GetEnvironmentVariable("METERGRAM_LOG_LINES") ?? "30000", CultureInfo.InvariantCulture);

    [Fact]
    public async Task Random_log_text_hashes_and_GUIDs_give_no_reading()
    {
        const int LinesInFile = 10_000;
        var random = new Random(15);
        for (int done = 0; done < Lines; done += LinesInFile)
        {
            var text = new StringBuilder();
            for (int line = 0; line < LinesInFile; line++)
            {
                text.AppendLine(Line(random));
            }

            // The frame at the end shows that all before it was searched.
            Run run = await Decode($"{text}got {NoCrc} at last");
            string reading = Assert.Single(run.Lines, line =>
                line.StartsWith("{\"ok\":true", StringComparison.Ordinal)
            );
            Assert.Contains($"\"line\":{LinesInFile + 1},", reading);
        }
    }

    [Theory]
    [InlineData("order 1644931578563412330378041340120100041410203040")]
    [InlineData("counts 16 44 93 15 78 56 34 12 33 03 78 04 13 40 12 01 00 04 14 10 20 30 40")]
    [InlineData("order\n1644931578563412330378041340120100041410203040")]
    public async Task Decimal_numbers_that_happen_to_have_a_header_give_no_reading(string text) =>
        Assert.DoesNotContain("\"ok\":true", (await Decode(text)).Out);

    private static string Line(Random random) =>
        random.Next(20) switch
        {
            0 => Hex(random, HashSizes[random.Next(HashSizes.Length)]),
            1 => Guid(random),
            _ =>
                $"{Words[random.Next(10)]} {string.Join(' ', Enumerable.Range(0, random.Next(1, 8)).Select(_ => Token(random)))}",
        };

    private static string Token(Random random) =>
        random.Next(16) switch
        {
            0 or 1 => Hex(random, HashSizes[random.Next(HashSizes.Length)]),
            2 => Guid(random),
            3 => Spell(Hex(random, 6), "*", ":"),
            4 => DateTime.UnixEpoch.AddSeconds(random.Next()).ToString("s", CultureInfo.InvariantCulture),
            5 => $"0x{Hex(random, 4)}",
            6 or 7 or 8 => random.Next(100).ToString(CultureInfo.InvariantCulture),
            _ => Words[random.Next(Words.Length)],
        };

    private static string Guid(Random random) => new Guid(Bytes(random, 16)).ToString();

    private static string Hex(Random random, int count) => Convert.ToHexStringLower(Bytes(random, count));

    private static byte[] Bytes(Random random, int count)
    {
        byte[] bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }
}
