using System.Text;
using Metergram.Tool.Input;
using static Metergram.Tool.Tests.Input.Frames;

namespace Metergram.Tool.Tests.Input;

public class StreamingTests
{
    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-8", "\r")]
    [InlineData("utf-16", "\r\n")]
    public async Task Each_result_is_out_before_the_next_line_is_awaited(string encoding, string end) =>
        Assert.Equal(
            [0, 1, 2, 2, 4],
            await ResultsAtEachRead([
                .. new[] { Request, FormatA, Wired[..20], Wired }.Select(line =>
                    Encoding.GetEncoding(encoding).GetBytes(line + end)
                ),
            ])
        );

    [Fact]
    public async Task A_frame_of_a_binary_stream_is_out_when_its_last_byte_has_come() =>
        Assert.Equal(
            [0, 0, 1, 2],
            await ResultsAtEachRead([SmlFrame[..10], SmlFrame[10..], Convert.FromHexString(Wired)])
        );

    [Fact]
    public async Task It_makes_no_difference_where_the_reads_end()
    {
        byte[] text =
        [
            0xFF,
            0xFE,
            .. Encoding.Unicode.GetBytes($"Zähler\r\n{Wired[..40]}\r\n{Wired[40..]}\r\n\r\nb{FormatA}"),
        ];
        using var output = new MemoryStream();
        await Cli.RunAsync(
            ["decode", "-", "--format", "json"],
            new(new Chunks(text.Chunk(1), () => { }), output, TextWriter.Null)
        );
        Assert.Equal("2 mbus-long, 5 wmbus-a", new Run(0, Encoding.UTF8.GetString(output.ToArray()), "").Outline());
    }

    [Fact]
    public void An_endless_line_is_not_kept()
    {
        int reads = 0;
        ByteWindow window = null;
        window = new(destination =>
        {
            Assert.InRange(window.Span.Length, 0, LineReader.LongestLine);
            destination.Span.Fill((byte)'A');
            return reads++ < 200 ? destination.Length : 0;
        });
        Assert.True(new LineReader(window).Read(out TextLine line));
        Assert.Equal(("the line is longer than 1 MiB", 201), (line.Fault, reads));
    }

    [Fact]
    public async Task A_closed_pipe_ends_an_endless_input_quietly()
    {
        using var error = new StringWriter();
        var endless = new Chunks(Enumerable.Repeat(Encoding.ASCII.GetBytes(Request + "\n"), int.MaxValue), () => { });
        Assert.Equal(
            (0, ""),
            (await Cli.RunAsync(["decode", "-"], new(endless, new ClosedPipe(), error)), error.ToString())
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_large_file_shows_progress_only_on_a_screen(bool isScreen)
    {
        using var folder = new TempFolder();
        using var error = new StringWriter();
        string path = folder.Write("large.txt", string.Concat(Enumerable.Repeat("#".PadRight(1023) + "\n", 8 << 10)));
        await Cli.RunAsync(["decode", path], new(Stream.Null, Stream.Null, error, ErrorIsScreen: isScreen));
        Assert.Equal(isScreen, error.ToString().Contains("50% of 8 MiB", StringComparison.Ordinal));
    }

    private static async Task<List<int>> ResultsAtEachRead(byte[][] chunks)
    {
        using var output = new MemoryStream();
        List<int> counts = [];
        var input = new Chunks(chunks, () => counts.Add(output.ToArray().Count(value => value == '\n')));
        await Cli.RunAsync(["decode", "-", "--format", "json"], new(input, output, TextWriter.Null));
        return counts;
    }

    private sealed class Chunks(IEnumerable<byte[]> chunks, Action onRead) : MemoryStream
    {
        private readonly IEnumerator<byte[]> next = chunks.GetEnumerator();

        public override int Read(Span<byte> buffer)
        {
            onRead();
            byte[] chunk = next.MoveNext() ? next.Current : [];
            chunk.CopyTo(buffer);
            return chunk.Length;
        }
    }

    private sealed class ClosedPipe : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("Broken pipe", hresult: 32);
    }
}
