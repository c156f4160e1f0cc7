using System.Text;
using System.Text.Unicode;
using Metergram.Compiler;
using Metergram.Compiler.Syntax;

namespace Metergram.Testing.Examples;

/// <summary>Finds and reads definitions on disk.</summary>
internal static class DefinitionFiles
{
    public const string Extension = ".telegram.yaml";

    private static readonly string[] NotSources = ["bin", "obj", "artifacts", "node_modules"];

    /// <summary>The file itself, or the definitions in a folder and below it, as a build would find them.</summary>
    public static IEnumerable<string> Find(string path) => !Directory.Exists(path) ? [path] :
    [
        .. Directory.GetFiles(path, "*" + Extension, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }).Order(StringComparer.Ordinal),
        .. Directory.GetDirectories(path, "*", new EnumerationOptions { AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint })
            .Where(folder => !NotSources.Contains(Path.GetFileName(folder)))
            .Order(StringComparer.Ordinal)
            .SelectMany(Find),
    ];

    /// <summary>Whether <see cref="Find"/> would give a file with this path under its folder, as git spells paths.</summary>
    public static bool WouldFind(string path) => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase)
        && !path.Split('/').Any(part => part.StartsWith('.') || NotSources.Contains(part));

    /// <summary>Reads no more of a file than it takes to see that it is over the compiler's limit.</summary>
    public static SourceFile Read(string path)
    {
        using var reader = new BinaryReader(File.OpenRead(path));
        int most = (4 * Limits.FileCharacters) + 8;
        return new(path, Decode(reader.ReadBytes(reader.BaseStream.CanSeek ? (int)Math.Min(reader.BaseStream.Length, most) : most)));
    }

    /// <summary>Text in UTF-8, in UTF-16 with or without its mark, or else in Windows-1252.</summary>
    public static string Decode(byte[] bytes)
    {
        Encoding encoding = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }
}
