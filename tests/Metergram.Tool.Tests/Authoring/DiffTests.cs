using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using Metergram.Export.Comparing;
using Metergram.Tests;
using Metergram.Tool.Authoring.Comparing;

namespace Metergram.Tool.Tests.Authoring;

public sealed class DiffTests : IDisposable
{
    private const string Unchanged = "The API, the bytes and the examples are unchanged.\n";

    // Without examples, nothing has to be built.
    private const string Layouts = """
        namespace: Acme.Meter
        frames:
          Own:
            fields: [{ const: 0x02 }, { name: length, type: u8, length-of: payload }, payload, { checksum: sum8, over: payload }]
        telegrams:
          Uplink:
            frame: lorawan
            port: 2
            fields:
              - { name: mode, enum: { idle: 0, busy: 1 } }
              - { name: level, type: u16, scale: 0.1, unit: V }
              - { name: count, type: u16 }
          Reading:
            frame: wmbus
            control: 0x44
            ci: 0x7A
            match: { manufacturer: ACM, version: 1 }
            records:
              - { name: volume, wire: 0C 13, unit: m3 }
              - { name: flow, wire: 02 3B, unit: m3/h, optional: true }
              - { name: months, wire: 4C 13, unit: m3, repeat: 2 }
          List:
            frame: sml
            entries:
              - { name: energy, obis: 1-0:1.8.0*255, unit: kWh }

        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(
        "scale: 0.1",
        "scale: 0.01",
        "| **breaks** | `bytes 1..2` | `level: u16 × 0.1 V` | `level: u16 × 0.01 V` |"
    )]
    [InlineData(
        "port: 2",
        "port: 2\n    endian: big",
        "| **breaks** | `bytes 3..4` | `count: u16` | `count: u16 big-endian` |"
    )]
    [InlineData(
        "count, type: u16",
        "count, type: u16, absent: 0xFFFF",
        "| **breaks** | `Count` | `ushort Count` | `ushort? Count` |"
    )]
    [InlineData(
        "count, type: u16 }",
        "count, type: u16 }\n      - { name: more, type: u8 }",
        "| **breaks** | `byte 5` |  | `more: u8` |"
    )]
    [InlineData(
        "count, type: u16 }",
        "count, type: u16 }\n      - { name: more, type: u8, optional: true }",
        "| added | `byte 5` |  | `more: u8, optional` |"
    )]
    [InlineData("idle: 0, busy: 1", "idle: 1, busy: 0", "| **breaks** | `byte 0, value 0` | `idle` | `busy` |")]
    [InlineData("busy: 1", "busy: 1, off: 2", "| added | `byte 0, value 2` |  | `off` |")]
    [InlineData("port: 2", "port: 3", "| **breaks** | `port` | `2` | `3` |")]
    [InlineData("version: 1", "version: [1, 2]", "| changed | `version` | `0x01` | `0x01, 0x02` |")]
    [InlineData("version: 1", "version: [2, 1]", "| **breaks** | `version` | `0x01` | `0x02, 0x01` |")]
    [InlineData("version: 1", "version: 1, device-type: 7", "| **breaks** | `device-type` | `any` | `0x07` |")]
    [InlineData(
        "0C 13, unit: m3",
        "0C 13, unit: l",
        "| **breaks** | `VolumeCubicMetres` | `decimal? VolumeCubicMetres` | `decimal? VolumeLitres` |"
    )]
    [InlineData(
        "0C 13",
        "0C 14",
        "| **breaks** | `record 0C 13` | `volume: bcd8 × 0.001 m3, written as 0C 13` | `volume: bcd8 × 0.01 m3, written as 0C 14` |"
    )]
    [InlineData("m3/h, optional: true", "m3/h", "| **breaks** | `record 02 3B` |")]
    [InlineData("0C 13, unit: m3", "0C 13, unit: m3, optional: true", "| changed | `record 0C 13` |")]
    [InlineData(
        "repeat: 2 }",
        "repeat: 2 }\n      - { name: time, wire: 04 6D, optional: true }",
        "| added | `record 04 6D` |"
    )]
    [InlineData(
        "repeat: 2",
        "repeat: 3",
        "| **breaks** | `record CC 01 13` |  | `months[2]: bcd8 × 0.001 m3, written as CC 01 13` |"
    )]
    [InlineData("1.8.0", "2.8.0", "| **breaks** | `entry 1-0:1.8.0*255` | `energy: number kWh` |  |")]
    [InlineData("sum8", "xor8", "| **breaks** | `part 4` | `sum8 over parts 3..3` | `xor8 over parts 3..3` |")]
    [InlineData("  List:", "  Info:", "| **breaks** | `the type` | `record struct List : ITelegram<List>` |  |")]
    public async Task A_change_is_named_and_judged(string passage, string replacement, string row)
    {
        Run run = await Diff(Layouts, Layouts.With(passage, replacement));
        Assert.True(run.Out.Contains(row, StringComparison.Ordinal), run.Out + run.Error);
        Assert.Equal(row.Contains("breaks", StringComparison.Ordinal) ? 1 : 0, run.ExitCode);
    }

    [Fact]
    public async Task Records_in_another_order_break()
    {
        const string Volume = "      - { name: volume, wire: 0C 13, unit: m3 }\n";
        Run run = await Diff(
            Layouts,
            Layouts.With(Volume, "").With("      - { name: months", $"{Volume}      - {{ name: months")
        );
        Assert.Contains(
            "| **breaks** | `order` | `record 0C 13 before record 02 3B` | `record 02 3B before record 0C 13` |",
            run.Out
        );
    }

    [Fact]
    public async Task The_byte_order_of_a_length_counts_where_it_has_two_bytes()
    {
        string wide = Layouts.With("count, type: u16", "count, type: bytes, size: u16");
        string narrow = wide.With("size: u16", "size: u8");
        Assert.Contains(
            "| **breaks** | `from byte 3` | `count: bytes, after a u16 count` | `count: bytes, after a u16 big-endian count` |",
            (await Diff(wide, wide.With("size: u16", "size: u16, endian: big"))).Out
        );
        Assert.Equal(Unchanged, (await Diff(narrow, narrow.With("size: u8", "size: u8, endian: big"))).Out);
    }

    [Fact]
    public void A_difference_that_no_sentence_shows_is_reported_by_its_property()
    {
        Change change = Assert.Single(WireChanges.Of([Of(mayBeInvalid: false)], [Of(mayBeInvalid: true)]));
        Assert.Equal(
            new("A.T", "byte 0", "a: bool (MayBeInvalid: False)", "a: bool (MayBeInvalid: True)", Breaks: true),
            change
        );

        static TelegramModel Of(bool mayBeInvalid)
        {
            var value = new ValueNode(new("a", new FlagType(8)) { MayBeInvalid = mayBeInvalid });
            return new(new("A", "T"), Doc: null, new([], [], [], [], Match: null), Bodies.Of(new([value])));
        }
    }

    [Theory]
    [InlineData("port: 2, fields: [{ const: 1 }, { name: a, type: u32 }]", "is tried first", 1)]
    [InlineData("port: 2, fields: [{ name: b, type: u8 }, { name: a, type: u32 }]", "is as specific", 1)]
    [InlineData("port: 3, fields: [{ const: 1 }, { name: a, type: u32 }]", "", 0)]
    [InlineData("port: 2, fields: [{ const: 1 }, { name: a, type: u8 }]", "", 0)]
    [InlineData("port: 2, direction: downlink, fields: [{ const: 1 }, { name: a, type: u32 }]", "", 0)]
    public async Task A_new_rival_breaks_without_any_example(string keys, string standing, int exitCode)
    {
        Run run = await Diff(Layouts, $"{Layouts}  Other: {{ frame: lorawan, {keys} }}\n");
        string row = $"| **breaks** | `rival Acme.Meter.Other` |  | `may fit its frames, and {standing}` |";
        Assert.Equal(standing == "" ? [] : [row], run.Lines.Where(line => line.Contains("rival")));
        Assert.Equal(exitCode, run.ExitCode);
    }

    [Theory]
    [InlineData("0C 13, unit: l", 1)]
    [InlineData("0C 06, unit: kWh", 0)]
    public async Task A_narrower_match_takes_the_frames_that_have_its_records(string wire, int exitCode)
    {
        const string Headers =
            "frame: wmbus, control: 0x44, ci: 0x7A, match: { manufacturer: ACM, version: 1, device-type: 7 }";
        Run run = await Diff(Layouts, $"{Layouts}  Other: {{ {Headers}, records: [{{ name: a, wire: {wire} }}] }}\n");
        Assert.Equal((exitCode, ""), (run.ExitCode, run.Error));
    }

    [Fact]
    public async Task Comments_and_docs_change_nothing() =>
        Assert.Equal(
            new(0, Unchanged, ""),
            await Diff(Sample.Yaml, "# new\n" + Sample.Yaml.With("name: volume,", "name: volume, doc: The total.,"))
        );

    [Fact]
    public async Task Each_kind_of_definition_in_the_catalogue_can_be_compared() =>
        Assert.Equal(
            new(0, Unchanged, ""),
            await Run.Metergram("diff", Repository.PathOf("definitions"), Repository.PathOf("definitions"))
        );

    [Fact]
    public async Task An_old_example_is_run_by_the_new_code()
    {
        Run run = await Diff(Sample.Yaml, Sample.Yaml.With("at: 0", "at: 1"));
        Assert.Contains("| **breaks** | `record 01 FD 17, bit 0` | `alarms.leak: bool` |  |", run.Out);
        Assert.Contains("| **breaks** | `plain: alarms.leak` | `true` | `false` |", run.Out);
        Assert.Contains(
            "| **breaks** | `plain` | `decoded` | `mismatch: version: expected 02, found 01` |",
            (await Diff(Sample.Yaml, Sample.Yaml.With("version: 1", "version: 2"))).Out
        );
    }

    [Fact]
    public async Task A_new_telegram_that_takes_an_old_ones_frames_breaks()
    {
        Run run = await Diff(
            Sample.Yaml,
            $"{Sample.Yaml}  Water:\n    extends: Reading\n    match: {{ manufacturer: ACM, version: 1, device-type: 7 }}\n"
        );
        Assert.Contains(
            "| **breaks** | `plain` | `taken for Acme.Meter.Reading` | `taken for Acme.Meter.Water` |",
            run.Out
        );
    }

    [Fact]
    public async Task Another_frame_for_an_example_breaks_nothing_and_shows_no_secret()
    {
        string old = Sample.Yaml.With("unit: m3", "unit: m3, secret: true");
        Run run = await Diff(old, old.With("56 34 12 00 01 FD 17 01", "99 34 12 00 01 FD 17 00"));
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("| changed | `plain: alarms.leak` | `true` | `false` |", run.Out);
        Assert.Contains("`plain: volume`", run.Out);
        Assert.DoesNotContain("123.4", run.Out);
    }

    [Fact]
    public async Task Text_from_YAML_stays_in_its_cell()
    {
        Run run = await Diff(Layouts, Layouts.With("busy: 1", "busy: 1, \"a|b <img src=x> [c](d)\": 2"));
        Assert.Equal(
            5,
            Assert.Single(run.Lines, line => line.Contains("value 2", StringComparison.Ordinal)).Count(c => c == '|')
        );
        Assert.DoesNotContain("<img", run.Out);
        Assert.DoesNotContain("[c](d)", run.Out);
    }

    [Fact]
    public async Task A_side_with_errors_is_not_compared()
    {
        Run run = await Diff(Sample.Yaml, Sample.Yaml.With("unit: m3", "unit: kWh"));
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains("has errors", run.Error);
    }

    [GitFact]
    public async Task A_revision_stands_for_the_other_sides_path()
    {
        string file = folder.Write($"my meters/{Sample.File}", Layouts),
            meters = Path.GetDirectoryName(file)!;
        folder.Write($"my meters/obj/{Sample.File}", "not: a definition");
        folder.Write($"other/{Sample.File}", "not: a definition");
        Git.CommitAll(folder);
        Assert.Equal(new(0, Unchanged, ""), await Run.Metergram("diff", "HEAD", meters));

        File.WriteAllText(file, Layouts.With("port: 2", "port: 3"));
        Assert.Contains("| `port` | `2` | `3` |", (await Run.Metergram("diff", "HEAD", meters)).Out);
        Assert.Contains(
            "| `port` | `3` | `2` |",
            (await Run.Metergram("diff", file, "HEAD", "--definitions", meters)).Out
        );
        Assert.Equal(Layouts, Assert.Single(GitFiles.Named($"HEAD:my meters/{Sample.File}", folder.Path)).Text);
        Assert.Equal(Layouts, Assert.Single(GitFiles.Named("HEAD:my meters", meters)).Text);

        Run added = await Run.Metergram("diff", "HEAD", folder.Write("new/new.telegram.yaml", Sample.Yaml));
        Assert.Equal(0, added.ExitCode);
        Assert.Contains("| added | `the type` |", added.Out);
        Assert.Contains(
            "mian is neither a file or folder, nor known to git",
            (await Run.Metergram("diff", "mian", meters)).Error
        );
        Assert.Equal(2, (await Run.Metergram("diff", "--", "--all", meters)).ExitCode);
    }

    private Task<Run> Diff(string old, string current) =>
        Run.Metergram("diff", folder.Write($"old/{Sample.File}", old), folder.Write($"new/{Sample.File}", current));
}
