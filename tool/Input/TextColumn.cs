namespace Metergram.Tool.Input;

/// <summary>The column in which a hex dump shows a row's bytes once more, as text. Its letters could pass for hex.</summary>
internal static class TextColumn
{
    // A row of 32 bytes, between two bars.
    private const int Widest = 34;

    /// <summary>The line without that column, if it ends with one.</summary>
    public static string Remove(string line)
    {
        for (int at = Math.Max(2, line.Length - Widest); at < line.Length; at++)
        {
            bool followsGap = line[at] != ' ' && line[at - 1] == ' ' && line[at - 2] == ' ';
            if (followsGap && HexRuns.Find(line[..at]) is [.., var row] && Shows(line.AsSpan(at), row.Bytes))
            {
                return line[..row.End];
            }
        }

        return line;
    }

    private static bool Shows(ReadOnlySpan<char> column, byte[] row)
    {
        string text = string.Concat(row.Select(value => value is >= 0x20 and < 0x7F ? (char)value : '.'));
        column = column is ['|', .., '|'] or ['>', .., '<'] && column.Length == row.Length + 2 ? column[1..^1] : column;

        // Some dumps show a blank as a dot, and one at either end is lost with the line's own.
        return column.SequenceEqual(text.Replace(' ', '.')) || column.Trim().SequenceEqual(text.AsSpan().Trim());
    }
}
