namespace Metergram.Export;

/// <summary>Text in printable ASCII, with the escapes that YAML and JavaScript share. It survives any form that it is pasted into.</summary>
internal static class AsciiText
{
    public static string Escape(string text) =>
        string.Concat(text.Select(c => c is >= ' ' and <= '~' ? $"{c}" : $"\\u{(int)c:X4}"));

    /// <summary>A string literal in double quotes.</summary>
    public static string Quoted(string text)
    {
        string inner = text.Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"\"{Escape(inner)}\"";
    }
}
