using System.Globalization;
using Metergram.Meters.LandisGyr.WzuRf;
using Metergram.Tests;

namespace Metergram.Benchmarks;

/// <summary>The installed command, beside that of release 1.0 and beside wmbusmeters.</summary>
/// <param name="tool">The command.</param>
/// <param name="folder">Where the inputs are written.</param>
internal sealed class ToolBenchmarks(string tool, string folder)
{
    private const string Reading = "ShortReadout";

    private static readonly string Frame = Convert.ToHexString(Frames.TmpAShort);

    // As release 1.0 had it, with its snapshots, so that both sides do the same work.
    private static readonly string Definition = Repository.PathOf(
        "tests/Compatibility.Tests/1.0/definitions/elster/tmp-a.telegram.yaml"
    );

    public static int Run()
    {
        if (Peers.FindOrTell(Peers.Tool) is not { } tool)
        {
            return 1;
        }

        DirectoryInfo folder = Directory.CreateTempSubdirectory("metergram-benchmarks");
        try
        {
            var benchmarks = new ToolBenchmarks(tool, folder.FullName);
            if (Peers.FindOrTell(Peers.FirstRelease) is { } old)
            {
                benchmarks.CompareAnswers(old);
                benchmarks.CompareKeyFile(old);
                benchmarks.CompareThroughput("beside 1.0", benchmarks.ThroughputOf(old));
            }

            if (Peers.FindOrTell(Peers.Wmbusmeters) is { } peer)
            {
                benchmarks.CompareThroughput("beside wmbusmeters", benchmarks.ThroughputOfWmbusmeters(peer));
            }

            return 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    // Plain WZU-RF readings without their CRCs, as receivers give them.
    private static IEnumerable<string> Readings(int count)
    {
        OmsReading reading = OmsReading.Decode(Frames.WzuPlain);
        reading = reading with { Header = reading.Header with { Frame = LinkFormat.WMBusNoCrc } };
        return Enumerable
            .Range(0, count)
            .Select(line => reading with { EnergyKWh = 10m * line, AccessNumber = (byte)line })
            .Select(next => Convert.ToHexString(next.ToArray()));
    }

    private void CompareAnswers(string old)
    {
        string cache = Path.Combine(folder, "cache");
        string[] decodeOwn = ["decode", Frame, "--definitions", Definition];
        Compare("one frame", 21, ["decode", Frame], Reading);
        Compare("test, nothing cached", 9, ["test", Definition], " 0 failed");
        Compare("test again", 3, ["test", Definition], " 0 failed", cache);
        Compare("new, nothing cached", 9, ["new", Frame, "--name", "Acme.Water"], "wire: 0C 13");
        Compare("decode --definitions again", 3, decodeOwn, Reading, cache);

        void Compare(string work, int rounds, string[] arguments, string result, string cache = "off")
        {
            // The first run fills the cache, and brings the programs' files into memory.
            Seconds(tool);
            SideBySide.Report(work, "s", rounds, () => Seconds(tool), () => Seconds(old));

            double Seconds(string program) => ProcessCost.Of([program, .. arguments], result, cache: cache).Seconds;
        }
    }

    private void CompareKeyFile(string old)
    {
        // The last meter is the frame's.
        IEnumerable<string> others = Enumerable
            .Range(1, 999_999)
            .Select(meter => string.Create(CultureInfo.InvariantCulture, $"{meter:D8},A5{meter * 7919L:X30}"));
        string keys = Write("keys.csv", others.Append($"12345678,{Frames.KeyHex}"));
        string[] arguments = ["decode", Convert.ToHexString(Frames.WzuMode5), "--keys", keys];
        SideBySide.Report("a key file of a million meters", "MB", 1, () => Megabytes(tool), () => Megabytes(old));

        double Megabytes(string program) => ProcessCost.Of([program, .. arguments], "OmsReading").Megabytes;
    }

    private void CompareThroughput(string beside, Func<double> other) =>
        SideBySide.Report($"decode --format json, {beside}", "lines a CPU second", 9, ThroughputOf(tool), other);

    private Func<double> ThroughputOf(string metergram) =>
        Throughput([metergram, "decode", "-", "--format", "json"], "\"energy\":{\"value\"", 1_000_000);

    private Func<double> ThroughputOfWmbusmeters(string peer)
    {
        string[] setUp = ["--silent", "--nonet", "--donotprobe=all", "--ignoreduplicates=false", "--format=json"];
        string[] oneMeter = ["stdin:hex", "heat", "ultraheat", "12345678", "NOKEY"];
        return Throughput([peer, .. setUp, .. oneMeter], "\"heat_kwh\"", 30_000);
    }

    // The start is left out by taking off what one line costs.
    private Func<double> Throughput(string[] command, string result, int count)
    {
        string one = Write("one.txt", Readings(1));
        string many = Write($"{count}.txt", Readings(count));
        return () =>
        {
            ProcessCost start = ProcessCost.Of(command, result, one);
            ProcessCost all = ProcessCost.Of(command, result, many);

            // One line in 65,536 ends in its own CRC by chance, and is taken for format B.
            Frames.Require(count - all.Results <= count / 10_000, $"how many lines {command[0]} decoded");
            return count / (all.CpuSeconds - start.CpuSeconds);
        };
    }

    private string Write(string name, IEnumerable<string> lines)
    {
        string path = Path.Combine(folder, name);
        File.WriteAllLines(path, lines);
        return path;
    }
}
