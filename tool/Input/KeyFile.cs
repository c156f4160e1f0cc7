using Metergram.Testing.Examples;

namespace Metergram.Tool.Input;

/// <summary>The keys of <c>--keys</c>, by meter id. No message shows a cell: any of them may hold a key.</summary>
internal sealed class KeyFile : IKeyStore
{
    private const int LongestFile = 64 << 20;

    private readonly Dictionary<MeterId, (MeterKey? Key, string RowWord, int Line)> keys = [];
    private readonly List<string> faults = [];
    private bool hasTable;

    /// <summary>The rows that gave no key, each with its line and cause.</summary>
    public IReadOnlyList<string> Faults => faults;

    /// <exception cref="UsageException">The file has no keys, or does not show which of its columns are meant.</exception>
    public static KeyFile Read(string path)
    {
        byte[] bytes = ReadBytes(path);
        if (KeyWorkbook.IsOldOrLocked(bytes))
        {
            throw new UsageException(
                $"{path} is an .xls workbook, or has a password. Save it as .xlsx without one, or as CSV."
            );
        }

        var file = new KeyFile();
        if (KeyWorkbook.IsWorkbook(bytes))
        {
            file.AddWorkbook(bytes, path);
        }
        else
        {
            file.AddTable(KeyTable.OfText(DefinitionFiles.Decode(bytes), path), path, "line");
        }

        return file.hasTable
            ? file
            : throw new UsageException(
                $"{path} has no row with a meter id and a key of 32 hex digits, or of 16. In a spreadsheet, format the keys as text."
            );
    }

    public MeterKey? FindKey(MeterAddress address) => keys.GetValueOrDefault(address.Id).Key;

    private static byte[] ReadBytes(string path)
    {
        using FileStream file = File.Exists(path) ? File.OpenRead(path) : throw Source.Missing(path);
        var window = new ByteWindow(destination => file.Read(destination.Span));

        // A pipe shows its length only by being read.
        bool mayFit = !file.CanSeek || file.Length <= LongestFile;
        while (mayFit && window.Span.Length <= LongestFile && window.Fill()) { }

        return window.HasEnded
            ? window.Span.ToArray()
            : throw new UsageException($"{path} is larger than {LongestFile >> 20} MiB.");
    }

    // Each sheet is a table of its own. One without keys, such as a delivery note, is passed over.
    private void AddWorkbook(byte[] bytes, string path)
    {
        try
        {
            using var workbook = new KeyWorkbook(bytes, path, LongestFile);
            List<IEnumerable<KeyRow>> sheets = workbook.Sheets();
            Func<string, bool> isKey = KeyTable.KeyTest(sheets);
            for (int index = 0; index < sheets.Count; index++)
            {
                string sheet = $"sheet {index + 1}";
                AddTable(KeyTable.Of(sheets[index], isKey, $"{path}, {sheet}", "row"), path, $"{sheet}, row");
            }
        }
        catch (Exception error) when (KeyWorkbook.IsDamage(error))
        {
            // The library's own message may quote a cell.
            throw new UsageException(
                $"{path} is a zip file, but no .xlsx workbook that can be read. Save it anew, or as CSV."
            );
        }
    }

    private void AddTable(KeyTable? table, string path, string rowWord)
    {
        hasTable |= table is not null;
        foreach (KeyRow row in table?.Rows ?? [])
        {
            if (Add(row, table!, rowWord) is { } fault)
            {
                faults.Add($"{path}, {rowWord} {row.Line}: {fault}");
            }
        }
    }

    private string? Add(KeyRow row, KeyTable table, string rowWord)
    {
        string keyCell = row[table.KeyColumn];
        MeterId? id = KeyTable.Id(row[table.IdColumn]);
        if (!MeterKey.TryParse(keyCell, out MeterKey? key))
        {
            // A title, a header or a total has neither an id nor anything like a key.
            bool isMeters = id is not null || row.Cells.Any(cell => HexText.HasLongRun(cell));
            return isMeters ? WhyNoKey(keyCell, table.KeyColumn) : null;
        }

        if (id is not { } meter)
        {
            return $"the meter id in column {table.IdColumn + 1} is not up to eight digits";
        }

        if (keys.TryAdd(meter, (key, rowWord, row.Line)) || (keys[meter].Key is { } earlier && earlier.IsSameAs(key)))
        {
            return null;
        }

        keys[meter] = keys[meter] with { Key = null };
        return $"meter {meter} has another key on {keys[meter].RowWord} {keys[meter].Line}, so neither is used";
    }

    private static string WhyNoKey(string cell, int column) =>
        cell switch
        {
            "" => $"there is no key in column {column + 1}",
            _ when cell.Contains("E+", StringComparison.OrdinalIgnoreCase) =>
                "a spreadsheet has rounded the key to a number: format the column as text",
            _ => $"the key in column {column + 1} is not 32 or 16 hex digits",
        };
}
