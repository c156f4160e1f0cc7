using BenchmarkDotNet.Attributes;
using Metergram.Benchmarks.ByHand;
using static Metergram.Benchmarks.Frames;
using AxiomaReading = Metergram.Meters.Axioma.W1.Reading;
using EmuReading = Metergram.Meters.Emu.ProfessionalII.Reading;

namespace Metergram.Benchmarks;

/// <summary>A series of readings and tagged items, beside hand-written code that fills the same struct.</summary>
public class PayloadBenchmarks
{
    private static readonly DateTimeOffset Time = new(2026, 3, 14, 9, 30, 0, TimeSpan.Zero);

    // Fifteen hours, in 47 bytes.
    private static readonly byte[] History = new AxiomaReading
    {
        Time = Time,
        VolumeLitres = 250_900,
        LogTime = Time.AddHours(-15.5),
        LogVolumeLitres = 250_000,
        DeltasLitres = [40, 0, 85, 12, 7, 0, 0, 130, 260, 18, 4, 95, 33, 61, 2],
    }.ToArray();

    // Ten items, in 50 bytes.
    private static readonly byte[] Registers = new EmuReading
    {
        LogTime = Time,
        Time = Time,
        ImportT1Wh = 1_234_567,
        ImportT2Wh = 45_678,
        ExportT1Wh = 890,
        ExportT2Wh = 0,
        PowerWatts = -1500,
        CurrentAmperes = 6.512m,
        VoltageL1Volts = 230.4m,
        PowerFactorL1 = -0.98m,
        FrequencyHertz = 50,
    }.ToArray();

    private AxiomaReading axioma = AxiomaReading.Decode(History);
    private EmuReading emu = EmuReading.Decode(Registers);

    [GlobalSetup]
    public void BothSidesAgree()
    {
        Require(AxiomaW1.TryDecode(History, out AxiomaReading history) && history == axioma, "the Axioma W1");
        Require(EmuProfessional.TryDecode(Registers, out EmuReading registers) && registers == emu, "the EMU");
    }

    [Benchmark(Baseline = true), BenchmarkCategory("decode Axioma history")]
    public bool DecodeHistoryByHand() => AxiomaW1.TryDecode(History, out axioma);

    [Benchmark, BenchmarkCategory("decode Axioma history")]
    public bool DecodeHistory() => AxiomaReading.TryDecode(History, out axioma, out _);

    [Benchmark(Baseline = true), BenchmarkCategory("decode EMU items")]
    public bool DecodeItemsByHand() => EmuProfessional.TryDecode(Registers, out emu);

    [Benchmark, BenchmarkCategory("decode EMU items")]
    public bool DecodeItems() => EmuReading.TryDecode(Registers, out emu, out _);
}
