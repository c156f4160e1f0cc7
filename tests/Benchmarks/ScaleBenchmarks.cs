using BenchmarkDotNet.Attributes;
using Metergram.Tests;

namespace Metergram.Benchmarks;

/// <summary>Many meters like the TMP-A, from 50 manufacturers with ten versions each.</summary>
internal static class Fleet
{
    public static IEnumerable<(string Path, string Text)> Of(int count) =>
        Enumerable.Range(0, count).Select(number => ($"/meter{number}.telegram.yaml", Definition(number)));

    private static string Letters(int number) =>
        number < 10 ? "ELS" : $"A{(char)('A' + (number / 10 % 26))}{(char)('A' + (number / 260))}";

    private static string Definition(int number) =>
        $$"""
            namespace: Fleet.Meter{{number}}
            telegrams:
              Readout:
                frame: mbus.long
                control: 0x08
                ci: 0x72
                match: { manufacturer: {{Letters(number)}}, version: {{number % 10}} }
                records:
                  - { name: volume, wire: 0C 13, unit: l }
                  - { name: time, wire: 04 6D }
                  - { name: lastDueDate, wire: 42 6C }
                  - { name: dueDateVolume, wire: 4C 13, unit: l }
                  - { name: nextDueDate, wire: 42 EC 7E }
                  - { name: options, wire: 0F, bits: [{ at: 7, name: longTelegram }] }
            """;
}

public class DispatchBenchmarks
{
    private static readonly Lazy<TelegramCatalog> Many = new(() => new GeneratorProject(Fleet.Of(500)).Load());
    private TelegramCatalog few;
    private TelegramCatalog many;

    [GlobalSetup]
    public void Build()
    {
        (many, few) = (
            Many.Value,
            new(
                Many.Value.Definitions.Where(definition => definition.Name.Length == "Fleet.Meter0.Readout".Length)
                    .Take(5)
            )
        );
        Frames.Require(
            Among5().Telegram.Definition.Name == "Fleet.Meter2.Readout"
                && Among500().Telegram.Equals(Among5().Telegram),
            "the telegram"
        );
        Jit.Settle(() => _ = (Among5(), Among500()));
    }

    [Benchmark(Baseline = true)]
    public DecodedFrame Among5() => few.Decode(Frames.TmpAShort);

    [Benchmark]
    public DecodedFrame Among500() => many.Decode(Frames.TmpAShort);
}

/// <summary>The generator under Roslyn's driver, up to the parsed C#.</summary>
public class GeneratorBenchmarks
{
    private static readonly (string, string)[] Files = [.. Fleet.Of(500)];
    private GeneratorProject project;

    [GlobalSetup(Targets = [nameof(Generate50), nameof(Generate500)])]
    public void WarmUp() => Jit.Settle(() => Generate50());

    [GlobalSetup(Target = nameof(EditOneOf500))]
    public void Open()
    {
        project = new(Files);
        EditOneOf500();
        Frames.Require(project.Reran("Check") == 1 && project.Reran("Emit") == 1, "how many files an edit redoes");
        project = new(Files, trackSteps: false);
    }

    [Benchmark(Baseline = true)]
    public object Generate50() => new GeneratorProject(Files[..50], trackSteps: false);

    [Benchmark]
    public object Generate500() => new GeneratorProject(Files, trackSteps: false);

    [Benchmark]
    public void EditOneOf500() =>
        project.Edit("/meter7.telegram.yaml", text =>
            text.Contains("unit: l") ? text.Replace("unit: l", "unit: m3") : text.Replace("unit: m3", "unit: l")
        );
}
