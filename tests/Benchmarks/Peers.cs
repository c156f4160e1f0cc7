using System.Runtime.InteropServices;
using System.Text.Json;
using BenchmarkDotNet.Filters;

namespace Metergram.Benchmarks;

/// <summary>Other decoders and real meters' frames. None is part of this repository: the environment says where they are.</summary>
internal static class Peers
{
    public const string Libmbus = "LIBMBUS";
    public const string Libsml = "LIBSML";
    public const string Wmbusmeters = "WMBUSMETERS";
    public const string Tool = "METERGRAM";
    public const string FirstRelease = "METERGRAM_1_0";
    public const string Corpus = "METERGRAM_CORPUS";

    public static string Find(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { } path && Path.Exists(path) ? path : null;

    /// <summary>As <see cref="Find"/>, and says so if there is none.</summary>
    public static string FindOrTell(string variable)
    {
        string path = Find(variable);
        if (path is null)
        {
            Console.WriteLine($"{variable} names no file, so the benchmarks that need it are left out.");
        }

        return path;
    }

    public static bool IsPresent(string variable) => FindOrTell(variable) is not null;

    /// <summary>Leaves out each benchmark whose category names a variable that is not set, and says so.</summary>
    public static IFilter Filter()
    {
        string[] absent = [.. new[] { Libmbus, Libsml, Corpus }.Where(variable => !IsPresent(variable))];
        return new SimpleFilter(benchmark => !benchmark.Descriptor.Categories.Intersect(absent).Any());
    }

    public static nint Export(string variable, string function) =>
        NativeLibrary.GetExport(NativeLibrary.Load(Find(variable)), function);

    public static IEnumerable<byte[]> FramesOf(string corpus, Func<JsonElement, bool> wanted) =>
        File.ReadLines(Path.Combine(Find(Corpus), $"{corpus}.jsonl"))
            .Select(line => JsonDocument.Parse(line).RootElement)
            .Where(wanted)
            .Select(sample => Convert.FromHexString(sample.GetProperty("hex").GetString()));
}
