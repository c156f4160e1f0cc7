using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Metergram.Testing.Examples;

namespace Metergram.Tool.Input;

/// <summary>A row of a key file, with its cells freed of what spreadsheets put around them.</summary>
internal readonly record struct KeyRow(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The rows of a text, without its comments. It is decoded as it is read: as a string it would take twice the memory.</summary>
    public static IEnumerable<KeyRow> Parse(byte[] text, string separator)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = null,
            IgnoreBlankLines = false,
            WhiteSpaceChars = [],
        };
        using var parser = new CsvParser(DefinitionFiles.Open(text), configuration);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            string[][] rows = parser.Record!.Any(SwallowsKeys)
                ? SplitWithoutQuotes(parser.RawRecord, separator)
                : [parser.Record!];
            for (int index = 0; index < rows.Length; index++)
            {
                if (Of(line + index, rows[index].Where(cell => separator != " " || cell.Length > 0)) is { } row)
                {
                    yield return row;
                }
            }
        }
    }

    /// <summary>The row with these cells, or null for a comment.</summary>
    public static KeyRow? Of(int line, IEnumerable<string> written)
    {
        string[] cells = [.. written.Select(Bare)];

        // A lone # on the first line heads a column of row numbers.
        bool isComment = cells is [['#', ..] first, ..] && !(first == "#" && line == 1) && !IsFormulaError(first);
        return isComment ? null : new(line, cells);
    }

    // As a spreadsheet shows one, such as #REF! or #N/A.
    private static bool IsFormulaError(string cell) =>
        cell is "#N/A" or "#NV"
        || (cell is [.., '!' or '?'] && !cell.Any(letter => char.IsLower(letter) || letter == ' '));

    // A quote that is never closed takes the rows after it into one cell, where their keys would be lost unseen.
    private static bool SwallowsKeys(string cell)
    {
        int lineEnd = cell.AsSpan().IndexOfAny('\r', '\n');
        return lineEnd >= 0 && HexText.HasLongRun(cell.AsSpan(lineEnd));
    }

    private static string[][] SplitWithoutQuotes(string lines, string separator) =>
        [.. lines.ReplaceLineEndings("\n").Split('\n').Select(line => line.Split(separator))];

    // '0012 and ="0012" are how a spreadsheet is made to keep the zeros.
    private static string Bare(string cell) => cell.Trim().Trim('\uFEFF', '=', '"', '\'').Trim();
}
