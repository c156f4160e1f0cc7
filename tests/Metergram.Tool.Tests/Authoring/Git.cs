using System.Diagnostics;

namespace Metergram.Tool.Tests.Authoring;

/// <summary>A test that needs git, which the .NET SDK does not bring along.</summary>
public sealed class GitFactAttribute : FactAttribute
{
    public GitFactAttribute() => Skip = Git.IsInstalled ? null : "git is not installed.";
}

internal static class Git
{
    public static bool IsInstalled =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? "git.exe" : "git")));

    /// <summary>Runs git in a folder, without the settings or the repository of whoever runs the tests.</summary>
    public static void Run(TempFolder folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(
            "git",
            ["-C", folder.Path, "-c", "user.name=Test", "-c", "user.email=test@example.invalid", .. arguments]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (
            string name in start
                .Environment.Keys.Where(name => name.StartsWith("GIT_", StringComparison.Ordinal))
                .ToList()
        )
        {
            start.Environment.Remove(name);
        }

        start.Environment["GIT_CONFIG_GLOBAL"] = Path.Combine(folder.Path, "no-settings");
        start.Environment["GIT_CONFIG_NOSYSTEM"] = "1";
        using Process git = Process.Start(start)!;
        git.BeginOutputReadLine();
        string error = git.StandardError.ReadToEnd();
        git.WaitForExit();
        Assert.True(git.ExitCode == 0, error);

        // Git makes its objects read-only, and Windows would not delete those.
        Array.ForEach(Directory.GetFiles(Path.Combine(folder.Path, ".git"), "*", SearchOption.AllDirectories), file =>
            File.SetAttributes(file, FileAttributes.Normal)
        );
    }

    public static void CommitAll(TempFolder folder)
    {
        Run(folder, "init");
        Run(folder, "add", ".");
        Run(folder, "commit", "-m", "Change the definitions");
    }
}
