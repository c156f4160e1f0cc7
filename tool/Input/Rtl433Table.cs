using System.Text.RegularExpressions;

namespace Metergram.Tool.Input;

/// <summary>rtl_433's CSV, which names its columns in the first line, and puts a backslash before a comma in a value.</summary>
internal sealed partial class Rtl433Table
{
    private string[]? columns;

    /// <summary>Whether the line is the table's. Its header, and a row of another kind of device, have no frame.</summary>
    public bool Read(string line, Origin origin, out InputFrame? frame)
    {
        frame = null;
        if (
            line.StartsWith("time,", StringComparison.Ordinal)
            && line.Split(',') is var names
            && names.Contains("model")
        )
        {
            columns = names;
            return true;
        }

        if (columns is null || Comma().Split(line) is not { Length: > 2 } cells)
        {
            return false;
        }

        if (cells.Length == columns.Length)
        {
            frame = JsonLines.Rtl433(Cell("model") ?? "", Cell, origin);
        }
        else if (cells.Contains(ReceiverLines.Rtl433Model))
        {
            frame = new(
                default,
                origin,
                $"the row has {cells.Length} columns, but rtl_433's header has {columns.Length}"
            );
        }

        return cells.Length == columns.Length || frame is not null;

        string? Cell(string name) =>
            cells.ElementAtOrDefault(Array.IndexOf(columns, name)) is { Length: > 0 } cell ? cell : null;
    }

    [GeneratedRegex(@"(?<!\\),")]
    private static partial Regex Comma();
}
