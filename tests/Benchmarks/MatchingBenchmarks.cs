using BenchmarkDotNet.Attributes;
using Metergram.Meters.Elster.TmpA;
using Metergram.Meters.LandisGyr.WzuRf;
using static Metergram.Benchmarks.Frames;

namespace Metergram.Benchmarks;

/// <summary>Records that are matched by meaning, beside the same values in the documented layout.</summary>
public class MatchingBenchmarks
{
    private static readonly byte[] TmpAReordered = TelegramCodec.Wrap(
        ShortReadout.Decode(TmpAShort).Header,
        Convert.FromHexString("42EC7E0111" + "4C1351694500" + "426CE101" + "046D3A0DE602" + "0C1367452301" + "0F00")
    );

    private static readonly byte[] WzuRescaled = TelegramCodec.Wrap(
        OmsReading.Decode(WzuPlain).Header,
        Convert.FromHexString(
            "2F2F"
                + "0C0610958021"
                + "0C1460319230"
                + "0B2D605203"
                + "0B3C005000"
                + "0A5B9700"
                + "0A5F3600"
                + "02FD170000"
                + "066D0732067D1800"
        )
    );

#pragma warning disable IDE0052 // Decoding into a field keeps the JIT from leaving out work.
    private ShortReadout readout;
    private OmsReading reading;
#pragma warning restore IDE0052

    [GlobalSetup]
    public void BothSidesAgree() =>
        Require(
            ShortReadout.Decode(TmpAReordered) == ShortReadout.Decode(TmpAShort)
                && OmsReading.Decode(WzuRescaled) == OmsReading.Decode(WzuPlain),
            "the values"
        );

    [Benchmark(Baseline = true), BenchmarkCategory("TMP-A short")]
    public bool TmpADocumented() => ShortReadout.TryDecode(TmpAShort, out readout, out _);

    [Benchmark, BenchmarkCategory("TMP-A short")]
    public bool TmpAInAnotherOrder() => ShortReadout.TryDecode(TmpAReordered, out readout, out _);

    [Benchmark(Baseline = true), BenchmarkCategory("WZU-RF plain")]
    public bool WzuDocumented() => OmsReading.TryDecode(WzuPlain, out reading, out _);

    [Benchmark, BenchmarkCategory("WZU-RF plain")]
    public bool WzuInOtherScales() => OmsReading.TryDecode(WzuRescaled, out reading, out _);
}
