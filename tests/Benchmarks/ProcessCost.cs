using System.Diagnostics;
using System.Globalization;

namespace Metergram.Benchmarks;

/// <summary>What one run of a program took.</summary>
/// <param name="Seconds">From its start to its end.</param>
/// <param name="CpuSeconds">On all its threads, in the kernel too.</param>
/// <param name="Megabytes">The most memory that it held.</param>
/// <param name="Results">How many lines of its output show the work done.</param>
internal sealed record ProcessCost(double Seconds, double CpuSeconds, double Megabytes, int Results)
{
    // GNU time gives the CPU time and the peak memory of a process that has ended, which Process cannot.
    private const string Script = """/usr/bin/time -f '%U %S %M' "$@" <"$INPUT" | LC_ALL=C grep -c -F -- "$RESULT" """;

    /// <param name="command">The program and its arguments.</param>
    /// <param name="result">What a line of the output has if the work was done.</param>
    /// <param name="input">The file on its standard input.</param>
    /// <param name="cache">The folder for the tool's compiled definitions.</param>
    public static ProcessCost Of(string[] command, string result, string input = "/dev/null", string cache = "off")
    {
        var start = new ProcessStartInfo("sh", ["-c", Script, "sh", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["INPUT"] = input,
                ["RESULT"] = result,
                ["METERGRAM_CACHE"] = cache,
            },
        };
        var watch = Stopwatch.StartNew();
        using var process = Process.Start(start);
        string errors = process.StandardError.ReadToEnd();
        int results = int.Parse(process.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture);
        double seconds = watch.Elapsed.TotalSeconds;
        Frames.Require(results > 0, $"the output of {string.Join(' ', command)}: {errors}");

        string[] figures = errors.Trim().Split('\n')[^1].Split(' ');
        double[] used = Array.ConvertAll(figures, figure => double.Parse(figure, CultureInfo.InvariantCulture));
        return new(seconds, used[0] + used[1], used[2] / 1024, results);
    }
}
