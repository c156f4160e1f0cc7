using System.Globalization;
using System.Text;
using System.Text.Json;
using CsvHelper;
using Metergram.Tool.Tests.Input;
using static Metergram.Tool.Tests.Input.Frames;

namespace Metergram.Tool.Tests.Output;

public class FormatTests
{
    [Fact]
    public async Task The_table_has_a_heading_and_aligned_values() =>
        Assert.Equal(
            """
            line 1: no definition  wmbus-a, 12345678 ABC version 1, water
              received: rssi -58
              volume  1234.567 m3

            line 2: refused
              error: bad-input: "z" at column 1 is no hex digit


            """,
            (
                await Run.WithInput(
                    "b1444430478563412010710CF7A030000000C136745230191A88020\nz07B058016",
                    "decode",
                    "-"
                )
            ).Out
        );

    [Fact]
    public async Task Csv_has_a_row_for_each_value_and_for_each_refusal() =>
        Assert.Equal(
            """
            file,line,offset,time,rssi,device,port,id,manufacturer,telegram,name,value,unit,error,message
            ,1,,,-58,,,12345678,ABC,,volume,-234.567,m3,,
            ,2,,,,,,12345678,LUG,,,,,key-needed,"the frame is encrypted (oms-5), and no key was given for it"
            ,3,,,,,,,,,,,,bad-input,"the hex at column 1 has 3 digits, but each byte takes two"

            """,
            (
                await Run.WithInput(
                    $"T1;1;1;;-58;0;;0x144443047856341201077A030000000C13674523F0\n{Encrypted}\n123",
                    "decode",
                    "-",
                    "--format",
                    "csv"
                )
            ).Out
        );

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-1+1", "'-1+1")]
    [InlineData(" @A1", "' @A1")]
    [InlineData("a;+1", "a;'+1")]
    [InlineData("\t=1\r\n", "\\x09=1\\x0D\\x0A")]
    [InlineData("a,\"b\"", "a,\"b\"")]
    public async Task A_meters_text_is_one_cell_and_no_formula(string text, string cell)
    {
        Run run = await Run.Metergram("decode", WithText(text), "--format", "csv");
        using var csv = new CsvParser(new StringReader(run.Lines[1]), CultureInfo.InvariantCulture);
        Assert.True(csv.Read());
        Assert.Equal((15, cell), (csv.Count, csv[11]));
    }

    [Theory]
    [InlineData("table")]
    [InlineData("json")]
    [InlineData("csv")]
    public async Task No_text_of_a_meter_or_a_receiver_acts_on_a_terminal(string format)
    {
        string line =
            $$"""{"model":"Wireless-MBus","time":"\u001b[2J\u202e","data":"{{WithText("\e[31m\u009B\a")}}"}""";
        Run run = await Run.WithInput(line, "decode", "-", "--format", format);
        Assert.Contains("[31m", run.Out);
        Assert.Contains("[2J", run.Out);
        Assert.DoesNotContain(run.Out, character => character is not ('\n' or (>= ' ' and <= '~')));
    }

    [Fact]
    public async Task Json_gives_back_every_character()
    {
        foreach (
            string text in Enumerable
                .Range(1, 255)
                .Chunk(128)
                .Select(codes => string.Concat(codes.Select(code => (char)code)))
        )
        {
            Run run = await Decode(WithText(text));
            Assert.Equal(text, run.Json[0].At("records.0.value"));
            Assert.DoesNotContain('<', run.Out);
        }
    }

    [Theory]
    [InlineData(
        "json",
        """ "bytes":true,"unit":"m3","profile":[{"time":"2024-02-01","value":0.006},{"time":"2024-03-01","value":null}]}"""
    )]
    [InlineData("table", "volume, compact-profile, 2024-02-01  0.006 m3")]
    [InlineData("csv", "\"volume, compact-profile, 2024-02-01\",0.006,m3")]
    public async Task Each_format_has_the_readings_of_a_profile(string format, string expected)
    {
        const string Frame = "1D4443047856341201077A03000000 026C0131 011305 0D931F0471FE01FF";
        Run run = await Run.WithInput(Frame, "decode", "-", "--format", format);

        Assert.Contains(expected.TrimStart(), run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_run_joins_its_fragments()
    {
        const string Fragments = "1544430478563412010790020140 7A03000000041339\n1044430478563412010790020200 300000";
        Run run = await Decode(Fragments);

        Assert.Equal(
            (0, "True", null),
            (run.ExitCode, run.Json[0].At("moreFragmentsFollow"), run.Json[0].At("records"))
        );
        Assert.Equal("12.345", run.Json[1].At("records.0.value"));
    }

    [Fact]
    public async Task Json_numbers_have_the_digits_of_the_decoded_decimals()
    {
        var random = new Random(3);
        string[] frames =
        [
            .. Enumerable.Range(0, 3000).Select(_ => $"194443047856341201077A0300000007{Vifs()}{Data()}"),
        ];
        var decoded = frames.Select(frame =>
            CommonOptions.BuiltIn.Decode(Convert.FromHexString(frame)).ListValues()[0]
        );
        Assert.Equal(
            decoded.Select(value => (value.Text ?? "", value.Unit)),
            (await Decode(string.Join('\n', frames))).Json.Select(result =>
                (result.At("records.0.value"), result.At("records.0.unit"))
            )
        );

        // A quantity, and a power of ten that corrects it.
        string Vifs() => $"{0x80 | random.Next(0x68):X2}{0x70 + random.Next(8):X2}";

        string Data() => Convert.ToHexString(BitConverter.GetBytes(Value()));

        long Value() => (random.NextInt64() >> random.Next(64)) * (random.Next(4) == 0 ? -1 : 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_library_writes_what_the_tool_prints(bool indented)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, new() { Indented = indented }))
        {
            CommonOptions
                .BuiltIn.Decode(Convert.FromHexString(Wired))
                .WriteJson(writer, origin: json => json.WriteNumber("line", 1));
        }

        string written = Encoding.UTF8.GetString(stream.ToArray());
        Assert.True(JsonElement.DeepEquals((await Decode(Wired)).Json[0], JsonElement.Parse(written)));
        Assert.Equal(indented, written.Contains("    \"id\": ", StringComparison.Ordinal));
    }
}
