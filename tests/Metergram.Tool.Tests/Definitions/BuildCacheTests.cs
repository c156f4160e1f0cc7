using System.Diagnostics;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Tests.Definitions;

public sealed class BuildCacheTests : IDisposable
{
    private readonly TempFolder folder = new();
    private int builds;

    private string CachePath => Path.Combine(folder.Path, "cache");

    private string[] Entries => Directory.GetFiles(CachePath);

    [Fact]
    public void The_same_inputs_are_built_once_and_any_others_anew()
    {
        Assert.Equal(ImageOf("ab"), Get(new(CachePath), "a", "b"));
        Assert.Equal(ImageOf("ab"), Get(new(CachePath), "a", "b"));
        Assert.Equal(1, builds);

        Get(new(CachePath), "b", "a");
        Get(new(CachePath), "ab", "");
        Assert.Equal(3, builds);
    }

    [Theory]
    [InlineData("empty")]
    [InlineData("cut")]
    [InlineData("longer")]
    [InlineData("bit in the seal")]
    [InlineData("bit in the code")]
    [InlineData("another entry")]
    public void A_damaged_entry_is_built_again_and_replaced(string damage)
    {
        var cache = new BuildCache(CachePath);
        Get(cache, "a");
        string path = Assert.Single(Entries);
        byte[] whole = File.ReadAllBytes(path);
        Get(cache, "b");
        byte[] damaged = damage switch
        {
            "empty" => [],
            "cut" => whole[..^1],
            "longer" => [.. whole, 0],
            "bit in the seal" => [(byte)(whole[0] ^ 1), .. whole[1..]],
            "bit in the code" => [.. whole[..^1], (byte)(whole[^1] ^ 1)],
            _ => File.ReadAllBytes(Entries.Single(other => other != path)),
        };
        File.WriteAllBytes(path, damaged);

        Assert.Equal(ImageOf("a"), Get(cache, "a"));
        Assert.Equal(3, builds);
        Assert.Equal(whole, File.ReadAllBytes(path));
    }

    [Theory]
    [InlineData(2, 1_000_000)]
    [InlineData(100, 2500)]
    public void A_full_cache_drops_what_was_used_longest_ago_and_no_file_of_the_user(int mostEntries, long mostBytes)
    {
        var cache = new BuildCache(CachePath, mostEntries, mostBytes);
        Get(cache, "a");
        Get(cache, "b");
        string notes = folder.Write("cache/notes.txt", "mine");
        Array.ForEach(Entries, path => File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddDays(-1)));
        Get(cache, "a");
        Get(cache, "c");

        Assert.Equal(2, Entries.Count(path => path != notes));
        Assert.True(File.Exists(notes));
        Get(cache, "a");
        Get(cache, "c");
        Assert.Equal(3, builds);
    }

    [Fact]
    public void Writers_that_race_each_get_the_right_assembly()
    {
        Parallel.For(0, 400, new() { MaxDegreeOfParallelism = 8 }, round =>
        {
            string input = $"{round % 3}";
            Assert.Equal(ImageOf(input), Get(new(CachePath, mostEntries: 2), input));
        });

        Assert.DoesNotContain(Entries, path => Path.GetFileName(path).StartsWith("draft", StringComparison.Ordinal));
    }

    [Fact]
    public void A_folder_that_cannot_be_made_only_costs_the_build()
    {
        var cache = new BuildCache(Path.Combine(folder.Write("file", ""), "cache"));

        Assert.Equal(ImageOf("a"), Get(cache, "a"));
        Assert.Equal(ImageOf("a"), Get(cache, "a"));
        Assert.Equal(2, builds);
    }

    [Fact]
    public void A_folder_that_others_can_write_to_is_not_used()
    {
        var cache = new BuildCache(CachePath);
        Get(cache, "a");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(CachePath, File.GetUnixFileMode(CachePath) | UnixFileMode.OtherWrite);
        }

        Get(cache, "a");
        Assert.Equal(OperatingSystem.IsWindows() ? 1 : 2, builds);
    }

    [Fact]
    public void The_command_keeps_what_it_compiled_and_sees_an_edit()
    {
        Assert.Contains("21.5", Decode(scale: "0.5"));
        string entry = Assert.Single(Entries);
        Assert.Contains("21.5", Decode(scale: "0.5"));
        Assert.Equal([entry], Entries);

        Assert.Contains("4.3", Decode(scale: "0.1"));
        Assert.Equal(2, Entries.Length);
    }

    public void Dispose() => folder.Dispose();

    private static byte[] ImageOf(string text) => System.Text.Encoding.ASCII.GetBytes(text.PadRight(1000));

    private byte[] Get(BuildCache cache, params string[] inputs) => cache.GetOrBuild(inputs, () =>
        {
            Interlocked.Increment(ref builds);
            return ImageOf(string.Concat(inputs));
        });

    // In a process of its own, as only the program sets the cache.
    private string Decode(string scale)
    {
        string definition = folder.Write(
            "level.telegram.yaml",
            $$"""
            namespace: Acme
            telegrams:
              Reading:
                frame: lorawan
                fields:
                  - { name: level, type: u8, scale: {{scale}} }
            """
        );
        string tool = typeof(BuildCache).Assembly.Location;
        var start = new ProcessStartInfo("dotnet", [tool, "decode", "2B", "--as", "Acme", "--definitions", definition])
        {
            RedirectStandardOutput = true,
            Environment = { [BuildCache.Variable] = CachePath },
        };
        using var process = Process.Start(start);
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output;
    }
}
