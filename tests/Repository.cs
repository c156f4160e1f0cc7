using System.Runtime.CompilerServices;

namespace Metergram.Tests;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(ThisFile(), "../..", relative));

    /// <summary>Fails for a committed file that is stale. With METERGRAM_UPDATE=1 it is rewritten first, for review in its diff.</summary>
    public static void AssertFileHolds(string path, string expected)
    {
        if (Environment.GetEnvironmentVariable("METERGRAM_UPDATE") == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.Equal(expected, File.ReadAllText(path));
    }

    private static string ThisFile([CallerFilePath] string path = "") => path;
}
