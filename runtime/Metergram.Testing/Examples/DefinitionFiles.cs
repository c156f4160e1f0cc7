using System.Text;
using System.Text.Unicode;
using Metergram.Compiler;
using Metergram.Compiler.Syntax;

namespace Metergram.Testing.Examples;

/// <summary>Finds and reads definitions on disk.</summary>
internal static class DefinitionFiles
{
    public const string Extension = ".telegram.yaml";

    private const string ShortExtension = ".telegram.yml";
    private const int Windows1252 = 1252;

    private static readonly string[] NotSources = ["bin", "obj", "artifacts", "node_modules"];

    /// <summary>The file itself, or the definitions in a folder and below it, as a build would find them.</summary>
    public static IEnumerable<string> Find(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        var visible = new EnumerationOptions { AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint };
        IEnumerable<string> files = Directory.GetFiles(path, "*", new EnumerationOptions()).Where(IsDefinition);
        IEnumerable<string> folders = Directory
            .GetDirectories(path, "*", visible)
            .Where(folder => !NotSources.Contains(Path.GetFileName(folder)));
        return [.. files.Order(StringComparer.Ordinal), .. folders.Order(StringComparer.Ordinal).SelectMany(Find)];
    }

    public static bool IsDefinition(string path) =>
        path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(ShortExtension, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether <see cref="Find"/> would give a file with this path under its folder, as git spells paths.</summary>
    public static bool WouldFind(string path) =>
        IsDefinition(path) && !path.Split('/').Any(part => part.StartsWith('.') || NotSources.Contains(part));

    /// <summary>Reads no more of a file than it takes to see that it is over the compiler's limit.</summary>
    public static SourceFile Read(string path)
    {
        using var reader = new BinaryReader(File.OpenRead(path));

        // No character takes more than four bytes. Two further ones stand for a byte order mark and the first that is too many.
        int most = (4 * Limits.FileCharacters) + 8;
        return new(
            path,
            Decode(reader.ReadBytes(reader.BaseStream.CanSeek ? (int)Math.Min(reader.BaseStream.Length, most) : most))
        );
    }

    /// <summary>Text in UTF-8, in UTF-16 with or without its mark, or else in Windows-1252.</summary>
    public static string Decode(byte[] bytes)
    {
        using StreamReader reader = Open(bytes);
        return reader.ReadToEnd();
    }

    /// <summary>A reader of the text that <see cref="Decode"/> gives.</summary>
    public static StreamReader Open(byte[] bytes)
    {
        Encoding encoding = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!,
        };
        return new(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
    }
}
