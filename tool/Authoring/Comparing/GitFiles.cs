using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Metergram.Compiler.Syntax;
using Metergram.Testing.Examples;

namespace Metergram.Tool.Authoring.Comparing;

/// <summary>Reads definitions out of a git repository, without touching its working copy.</summary>
internal static class GitFiles
{
    /// <summary>The definitions that lay at a path of the working copy in this revision. None, if the path is newer.</summary>
    public static List<SourceFile> At(string revision, string path)
    {
        string full = Path.GetFullPath(path);
        (string folder, string name) = Directory.Exists(full)
            ? (full, "")
            : (Path.GetDirectoryName(full)!, Path.GetFileName(full));
        string tree = Resolve($"{revision}^{{tree}}", folder) ?? throw Unknown(revision);
        return Resolve($"{tree}:./{name}", folder) is { } id ? Read(id, $"{revision}:{path}", folder) : [];
    }

    /// <summary>The definitions in what git calls <c>REVISION:PATH</c>.</summary>
    public static List<SourceFile> Named(string name, string folder) =>
        Read(Resolve(name, folder) ?? throw Unknown(name), name, folder);

    private static UsageException Unknown(string name) =>
        new($"{name} is neither a file or folder, nor known to git here.");

    // Only this sees the user's text. All further calls get the id that git gave for it.
    private static string? Resolve(string name, string folder) =>
        !name.StartsWith('-') && Run(folder, "rev-parse", "--verify", "--quiet", name) is { } id
            ? Encoding.UTF8.GetString(id).Trim()
            : null;

    private static List<SourceFile> Read(string id, string label, string folder)
    {
        if (Encoding.UTF8.GetString(Require("cat-file", "-t", id)).Trim() == "blob")
        {
            return [Blob(id, label)];
        }

        // Each entry is "mode type id", a tab and the path. The modes that start with 100 are those of ordinary files.
        return
        [
            .. Encoding
                .UTF8.GetString(Require("ls-tree", "-r", "-z", "--full-tree", id))
                .Split('\0', StringSplitOptions.RemoveEmptyEntries)
                .Select(entry => entry.Split('\t', 2))
                .Where(entry =>
                    entry[0].StartsWith("100", StringComparison.Ordinal) && DefinitionFiles.WouldFind(entry[1])
                )
                .Select(entry => Blob(entry[0].Split(' ')[2], $"{label.TrimEnd('/')}/{entry[1]}")),
        ];

        SourceFile Blob(string blob, string path) =>
            new(path, DefinitionFiles.Decode(Require("cat-file", "blob", blob)));

        byte[] Require(params string[] arguments) =>
            Run(folder, arguments) ?? throw new UsageException($"git cannot read {label}.");
    }

    /// <summary>What git prints, or null if it fails.</summary>
    private static byte[]? Run(string folder, params string[] arguments)
    {
        try
        {
            using Process git = Process.Start(
                new ProcessStartInfo("git", ["-C", folder, .. arguments])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            git.BeginErrorReadLine();
            using var output = new MemoryStream();
            git.StandardOutput.BaseStream.CopyTo(output);
            git.WaitForExit();
            return git.ExitCode == 0 ? output.ToArray() : null;
        }
        catch (Win32Exception)
        {
            throw new UsageException(
                "a side that is no file or folder is taken for a git revision, but git cannot be started."
            );
        }
    }
}
