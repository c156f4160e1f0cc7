using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using Metergram.Testing.Examples;

namespace Metergram.Tool.Input;

internal readonly record struct KeyRow(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>A spreadsheet of keys, with its separator and its two columns found from what the cells hold.</summary>
internal sealed partial record KeyTable(IEnumerable<KeyRow> Rows, int IdColumn, int KeyColumn)
{
    private const int LongestFile = 64 << 20;
    private const int SampleRows = 1000;

    // A row's number, a flat's or a postcode has fewer digits than this.
    private const int LongId = 6;

    private static readonly string[] Separators = [",", ";", "\t", "|", "=", ":", " "];

    public static KeyTable Read(string path)
    {
        string text = ReadText(path);
        string separator = Separators.MaxBy(candidate => Parse(text, candidate).Take(SampleRows).Count(row => row.Cells.Length > 1 && HasKey(row)))!;
        KeyRow[] sample = [.. Parse(text, separator).Take(SampleRows)], keyed = Array.FindAll(sample, HasKey);
        if (keyed.Length == 0)
        {
            throw new UsageException($"{path} has no row with a meter id and a key of 32 hex digits. Save a spreadsheet as CSV, with its keys as text.");
        }

        KeyRow header = sample.TakeWhile(row => !HasKey(row)).LastOrDefault(row => row.Cells.Count(cell => cell.Length > 0) > 1 && !row.Cells.Any(IsId), new(0, []));
        int[] keyColumns = Narrow(
            Columns(IsKey),
            column => KeyName().IsMatch(header[column]),
            column => header[column].Equals("key", StringComparison.OrdinalIgnoreCase));
        int[] idColumns = Narrow(
            Columns(IsId),
            column => IdName().IsMatch(header[column]),
            column => keyed.Any(row => row[column].Length >= LongId),
            column => header[column].Equals("id", StringComparison.OrdinalIgnoreCase));
        return new(Parse(text, separator), Only(idColumns, "meter id", "id"), Only(keyColumns, "key", "key"));

        int[] Columns(Func<string, bool> holds) =>
            [.. Enumerable.Range(0, keyed.Max(row => row.Cells.Length)).Where(column => 2 * keyed.Count(row => holds(row[column])) >= keyed.Length)];

        int Only(int[] columns, string what, string name) => columns is [var only] ? only : throw new UsageException(columns.Length == 0
            ? $"{path}, line {keyed[0].Line}: no column holds the {what} in most rows."
            : $"{path}: columns {string.Join(" and ", columns.Select(column => column + 1))} could each hold the {what}. Head the right one \"{name}\".");
    }

    /// <summary>Up to eight digits, also as a spreadsheet shows a number, or at the end of a label's number such as 7ABC0012345678.</summary>
    public static MeterId? Id(string cell) => IdSpelling().Match(cell) is { Success: true } match
        && MeterId.TryParse(string.Concat(match.Groups["id"].Value.Where(char.IsAsciiHexDigit)), out MeterId id) ? id : null;

    private static bool IsId(string cell) => Id(cell) is not null;

    private static bool IsKey(string cell) => MeterKey.TryParse(cell, out _);

    private static bool HasKey(KeyRow row) => row.Cells.Any(IsKey);

    // Each test in turn keeps the columns that pass it, unless none does.
    private static int[] Narrow(int[] columns, params Predicate<int>[] tests) =>
        tests.Aggregate(columns, (left, test) => Array.FindAll(left, test) is { Length: > 0 } passed ? passed : left);

    private static string ReadText(string path)
    {
        using FileStream file = File.Exists(path) ? File.OpenRead(path) : throw Source.Missing(path);
        var window = new ByteWindow(destination => file.Read(destination.Span));
        while (window.Span.Length <= LongestFile && window.Fill())
        {
        }

        return window.HasEnded ? DefinitionFiles.Decode(window.Span.ToArray()) : throw new UsageException($"{path} is larger than {LongestFile >> 20} MiB.");
    }

    private static IEnumerable<KeyRow> Parse(string text, string separator)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = separator, BadDataFound = null, IgnoreBlankLines = false, WhiteSpaceChars = [] };
        using var parser = new CsvParser(new StringReader(text), configuration);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            // A quote that is never closed takes the rows after it into one cell, where their keys would be lost unseen.
            bool swallows = parser.Record!.Any(cell => cell.AsSpan().IndexOfAny('\r', '\n') is >= 0 and var end && HexText.HasLongRun(cell.AsSpan(end)));
            string[][] rows = swallows ? [.. parser.RawRecord.ReplaceLineEndings("\n").Split('\n').Select(raw => raw.Split(separator))] : [parser.Record!];
            for (int index = 0; index < rows.Length; index++)
            {
                // '0012 and ="0012" are how a spreadsheet is made to keep the zeros.
                string[] cells = [.. rows[index]
                    .Where(cell => separator != " " || cell.Length > 0)
                    .Select(cell => cell.Trim().Trim('\uFEFF', '=', '"', '\'').Trim())];
                if (cells is not [['#', ..], ..] || (cells[0] == "#" && line == 1))
                {
                    yield return new(line + index, cells);
                }
            }
        }
    }

    [GeneratedRegex(
        """
        ^(?: 0* (?<id>[0-9A-Fa-f]{1,8})
           | (?<id>[0-9]{1,8} | [0-9]{1,3} (?:[.,'\s][0-9]{3}){1,2}) (?:[.,]00?)?
           | (?:[0-9A-F]\s?[A-Z]{3}\s?[0-9A-F]{2}\s?)? (?<id>[0-9]{4}\s?[0-9]{4})
        )$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex IdSpelling();

    [GeneratedRegex(
        @"(?:\b|_|meter|device|radio)id\b|ident|serial|serien|address|adresse|\bs/?n\b|^(?:meter|device|z(?:ä|ae)hler|ger(?:ä|ae)te?)\W*(?:n[or]\.?|num[bm]er)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IdName();

    [GeneratedRegex("key|aes|schl(?:ü|ue)ssel", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex KeyName();
}
