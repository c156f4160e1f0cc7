using System.Text.RegularExpressions;

namespace Metergram.Tool.Input;

/// <summary>A spreadsheet of keys, with its separator and its two columns found from what the cells hold.</summary>
internal sealed partial record KeyTable(IEnumerable<KeyRow> Rows, int IdColumn, int KeyColumn)
{
    private const int SampleRows = 1000;

    // A row's number, a flat's or a postcode has fewer digits than this.
    private const int LongId = 6;

    private static readonly string[] Separators = [",", ";", "\t", "|", "=", ":", " "];

    /// <summary>The table of a text, or null if no row has a key.</summary>
    public static KeyTable? OfText(byte[] text, string path)
    {
        Func<string, bool> isKey = KeyTest(Separators.Select(candidate => KeyRow.Parse(text, candidate)));
        string separator = Separators.MaxBy(candidate =>
            KeyRow.Parse(text, candidate).Take(SampleRows).Count(row => row.Cells.Length > 1 && row.Cells.Any(isKey))
        )!;
        return Of(KeyRow.Parse(text, separator), isKey, path, "line");
    }

    /// <summary>Sixteen digits may also be a DevEUI or a secondary address, so where there are AES keys, those show the column.</summary>
    public static Func<string, bool> KeyTest(IEnumerable<IEnumerable<KeyRow>> tables) =>
        tables.Any(rows => rows.Take(SampleRows).Any(row => row.Cells.Any(IsAesKey))) ? IsAesKey : IsAnyKey;

    /// <summary>The table of these rows, or null if none has a key.</summary>
    /// <param name="rows">The rows, which are gone through twice.</param>
    /// <param name="isKey">The <see cref="KeyTest"/> of the whole file.</param>
    /// <param name="name">The file, or its sheet, for messages.</param>
    /// <param name="rowWord">What a row is called there.</param>
    public static KeyTable? Of(IEnumerable<KeyRow> rows, Func<string, bool> isKey, string name, string rowWord)
    {
        KeyRow[] sample = [.. rows.Take(SampleRows)];
        KeyRow[] keyed = Array.FindAll(sample, HasKey);
        if (keyed.Length == 0)
        {
            return null;
        }

        KeyRow header = sample.TakeWhile(row => !HasKey(row)).LastOrDefault(MayBeHeader, new(0, []));
        int[] keyColumns = Narrow(
            ColumnsThatMostlyHold(isKey, keyed),
            column => KeyName().IsMatch(header[column]),
            column => header[column].Equals("key", StringComparison.OrdinalIgnoreCase)
        );
        int[] idColumns = Narrow(
            ColumnsThatMostlyHold(IsId, keyed),
            column => !keyColumns.Contains(column),
            column => IdName().IsMatch(header[column]),
            column => keyed.Any(row => row[column].Length >= LongId),
            column => header[column].Equals("id", StringComparison.OrdinalIgnoreCase)
        );
        return new(rows, Only(idColumns, "meter id", "id"), Only(keyColumns, "key", "key"));

        bool HasKey(KeyRow row) => row.Cells.Any(isKey);

        int Only(int[] columns, string what, string heading) =>
            columns switch
            {
                [var only] => only,
                [] => throw new UsageException(
                    $"{name}, {rowWord} {keyed[0].Line}: no column holds the {what} in most rows."
                ),
                _ => throw new UsageException(
                    $"{name}: columns {string.Join(" and ", columns.Select(column => column + 1))} could each hold the {what}. "
                        + $"Head the right one \"{heading}\"."
                ),
            };
    }

    /// <summary>Up to eight digits, also as a spreadsheet shows a number, or at the end of a label's number such as 7ABC0012345678.</summary>
    public static MeterId? Id(string cell)
    {
        Match match = IdSpelling().Match(cell);
        string digits = string.Concat(match.Groups["id"].Value.Where(char.IsAsciiHexDigit));
        return match.Success && MeterId.TryParse(digits, out MeterId id) ? id : null;
    }

    private static bool MayBeHeader(KeyRow row) => row.Cells.Count(cell => cell.Length > 0) > 1 && !row.Cells.Any(IsId);

    private static int[] ColumnsThatMostlyHold(Func<string, bool> isWanted, KeyRow[] rows)
    {
        IEnumerable<int> columns = Enumerable.Range(0, rows.Max(row => row.Cells.Length));
        return [.. columns.Where(column => 2 * rows.Count(row => isWanted(row[column])) >= rows.Length)];
    }

    private static bool IsId(string cell) => Id(cell) is not null;

    private static bool IsAnyKey(string cell) => MeterKey.TryParse(cell, out _);

    private static bool IsAesKey(string cell) => MeterKey.TryParse(cell, out MeterKey? key) && key.IsAes;

    // Each test in turn keeps the columns that pass it, unless none does.
    private static int[] Narrow(int[] columns, params Predicate<int>[] tests)
    {
        foreach (Predicate<int> test in tests)
        {
            int[] passed = Array.FindAll(columns, test);
            columns = passed.Length > 0 ? passed : columns;
        }

        return columns;
    }

    [GeneratedRegex(
        """
            ^(?: 0* (?<id>[0-9A-Fa-f]{1,8})
               | (?<id>[0-9]{1,8} | [0-9]{1,3} (?:[.,'\s][0-9]{3}){1,2}) (?:[.,]00?)?
               | (?:[0-9A-F]\s?[A-Z]{3}\s?[0-9A-F]{2}\s?)? (?<id>[0-9]{4}\s?[0-9]{4})
            )$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex IdSpelling();

    [GeneratedRegex(
        @"(?:\b|_|meter|device|radio)id\b|ident|serial|serien|address|adresse|\bs/?n\b"
            + @"|^(?:meter|device|z(?:ä|ae)hler|ger(?:ä|ae)te?)\W*(?:n[or]\.?|num[bm]er)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex IdName();

    [GeneratedRegex("key|aes|schl(?:ü|ue)ssel", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex KeyName();
}
