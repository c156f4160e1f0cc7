using System.Text;
using DiffPlex.DiffBuilder;
using DiffPlex.DiffBuilder.Model;
using Metergram.Testing.Examples;

namespace Metergram.Tool.Authoring;

/// <summary>A snapshot on disk, in the very bytes that Verify writes: UTF-8 with a byte order mark, and LF.</summary>
internal static class SnapshotFile
{
    private const int ContextLines = 2;

    /// <summary>The accepted text, or null if there is none. A checkout with CRLF reads the same.</summary>
    public static string? Read(string path) =>
        File.Exists(path) ? File.ReadAllText(path).Replace("\r\n", "\n", StringComparison.Ordinal) : null;

    public static void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));

        // What a failed xunit run left for a diff tool is settled now.
        File.Delete(path[..^SnapshotCase.Extension.Length] + ".received.txt");
    }

    /// <summary>The lines that differ, marked with - and +, and a few around them.</summary>
    public static IEnumerable<string> Difference(string accepted, string actual)
    {
        List<DiffPiece> lines = InlineDiffBuilder
            .Diff(accepted.TrimEnd('\n'), actual.TrimEnd('\n'), ignoreWhiteSpace: false)
            .Lines;
        if (lines.TrueForAll(line => line.Type == ChangeType.Unchanged))
        {
            yield return "  (only in the line breaks at its end)";
            yield break;
        }

        for (int i = 0; i < lines.Count; i++)
        {
            if (IsShown(i))
            {
                char mark = lines[i].Type switch
                {
                    ChangeType.Inserted => '+',
                    ChangeType.Deleted => '-',
                    _ => ' ',
                };
                yield return $"{mark} {lines[i].Text}".TrimEnd();
            }
            else if (i == 0 || IsShown(i - 1))
            {
                yield return "  ...";
            }
        }

        bool IsShown(int index) =>
            lines
                .Take(Math.Max(0, index - ContextLines)..(index + ContextLines + 1))
                .Any(line => line.Type != ChangeType.Unchanged);
    }
}
