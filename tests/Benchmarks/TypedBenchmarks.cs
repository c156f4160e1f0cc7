using BenchmarkDotNet.Attributes;
using Metergram.Benchmarks.ByHand;
using Metergram.Meters.Elster.TmpA;
using Metergram.Meters.Holley.Dtz541;
using Metergram.Meters.LandisGyr.WzuRf;
using static Metergram.Benchmarks.Frames;

namespace Metergram.Benchmarks;

/// <summary>The generated structs beside hand-written code that makes the same checks and fills the same struct.</summary>
public class TypedBenchmarks
{
    private readonly byte[] buffer = new byte[256];
    private ShortReadout shortReadout = ShortReadout.Decode(TmpAShort);
    private LongReadout longReadout = LongReadout.Decode(TmpALong);
    private OmsReading plain = OmsReading.Decode(WzuPlain);
    private OmsReading encrypted = OmsReading.Decode(WzuMode5, Key);
    private MeterReading uplink = MeterReading.Decode(Holley);

    [GlobalSetup]
    public void BothSidesAgree()
    {
        Require(
            TmpA.TryDecode(TmpAShort, out ShortReadout a)
                && a == shortReadout
                && TmpA.TryDecode(TmpALong, out LongReadout b)
                && b == longReadout,
            "the TMP-A"
        );
        Require(
            WzuRf.TryDecode(WzuPlain, null, out OmsReading c)
                && c == plain
                && WzuRf.TryDecode(WzuMode5, Key, out c)
                && c == encrypted,
            "the WZU-RF"
        );
        Require(Dtz541.TryDecode(Holley, out MeterReading d) && d == uplink, "the DTZ541");
        (Func<int> Encode, byte[] Frame)[] encoders =
        [
            (EncodeShort, TmpAShort),
            (EncodeShortByHand, TmpAShort),
            (EncodeLong, TmpALong),
            (EncodePlain, WzuPlain),
            (EncodePlainByHand, WzuPlain),
            (EncodeMode5, WzuMode5),
            (EncodeMode5ByHand, WzuMode5),
            (EncodeUplink, Holley),
            (EncodeUplinkByHand, Holley),
        ];
        Require(encoders.All(side => buffer.AsSpan(0, side.Encode()).SequenceEqual(side.Frame)), "a frame's bytes");
    }

    [Benchmark(Baseline = true), BenchmarkCategory("decode TMP-A short")]
    public bool DecodeShortByHand() => TmpA.TryDecode(TmpAShort, out shortReadout);

    [Benchmark, BenchmarkCategory("decode TMP-A short")]
    public bool DecodeShort() => ShortReadout.TryDecode(TmpAShort, out shortReadout, out _);

    [Benchmark(Baseline = true), BenchmarkCategory("decode TMP-A long")]
    public bool DecodeLongByHand() => TmpA.TryDecode(TmpALong, out longReadout);

    [Benchmark, BenchmarkCategory("decode TMP-A long")]
    public bool DecodeLong() => LongReadout.TryDecode(TmpALong, out longReadout, out _);

    [Benchmark(Baseline = true), BenchmarkCategory("decode WZU-RF plain")]
    public bool DecodePlainByHand() => WzuRf.TryDecode(WzuPlain, null, out plain);

    [Benchmark, BenchmarkCategory("decode WZU-RF plain")]
    public bool DecodePlain() => OmsReading.TryDecode(WzuPlain, out plain, out _);

    [Benchmark(Baseline = true), BenchmarkCategory("decode WZU-RF mode 5")]
    public bool DecodeMode5ByHand() => WzuRf.TryDecode(WzuMode5, Key, out encrypted);

    [Benchmark, BenchmarkCategory("decode WZU-RF mode 5")]
    public bool DecodeMode5() => OmsReading.TryDecode(WzuMode5, Key, out encrypted, out _);

    [Benchmark(Baseline = true), BenchmarkCategory("decode DTZ541")]
    public bool DecodeUplinkByHand() => Dtz541.TryDecode(Holley, out uplink);

    [Benchmark, BenchmarkCategory("decode DTZ541")]
    public bool DecodeUplink() => MeterReading.TryDecode(Holley, out uplink, out _);

    [Benchmark(Baseline = true), BenchmarkCategory("encode TMP-A short")]
    public int EncodeShortByHand() => TmpA.Encode(shortReadout, buffer);

    [Benchmark, BenchmarkCategory("encode TMP-A short")]
    public int EncodeShort() => shortReadout.Encode(buffer);

    [Benchmark(Baseline = true), BenchmarkCategory("encode TMP-A long")]
    public int EncodeLong() => longReadout.Encode(buffer);

    [Benchmark(Baseline = true), BenchmarkCategory("encode WZU-RF plain")]
    public int EncodePlainByHand() => WzuRf.Encode(plain, buffer, null);

    [Benchmark, BenchmarkCategory("encode WZU-RF plain")]
    public int EncodePlain() => plain.Encode(buffer);

    [Benchmark(Baseline = true), BenchmarkCategory("encode WZU-RF mode 5")]
    public int EncodeMode5ByHand() => WzuRf.Encode(encrypted, buffer, Key);

    [Benchmark, BenchmarkCategory("encode WZU-RF mode 5")]
    public int EncodeMode5() => encrypted.Encode(buffer, Key);

    [Benchmark(Baseline = true), BenchmarkCategory("encode DTZ541")]
    public int EncodeUplinkByHand() => Dtz541.Encode(uplink, buffer);

    [Benchmark, BenchmarkCategory("encode DTZ541")]
    public int EncodeUplink() => uplink.Encode(buffer);
}
