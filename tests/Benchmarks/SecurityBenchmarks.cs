using BenchmarkDotNet.Attributes;
using Metergram.Meters.LandisGyr.WzuRf;
using static Metergram.Benchmarks.Frames;

namespace Metergram.Benchmarks;

/// <summary>What it costs to open the same three blocks in mode 7, which derives two keys for each message.</summary>
public class SecurityBenchmarks
{
    private static readonly DecodeOptions Options = new() { Key = Key, Frame = LinkFormat.WMBusA };

    private static readonly byte[] WzuMode7 = TelegramCodec.Wrap(
        OmsReading.Decode(WzuMode5, Key).Header with
        {
            Security = SecurityMode.Oms7,
            MessageCounter = 7,
        },
        TelegramCatalog.Standard.Decode(WzuMode5, Options).Body.Span,
        Key
    );

    private readonly byte[] scratch = new byte[Envelope.ScratchLength];

    [GlobalSetup]
    public void BothOpen() => Require(OpenMode5() && OpenMode7(), "the key");

    [Benchmark(Baseline = true)]
    public bool OpenMode5() => Envelope.TryOpen(WzuMode5, Options, scratch, out _, out _);

    [Benchmark]
    public bool OpenMode7() => Envelope.TryOpen(WzuMode7, Options, scratch, out _, out _);
}
