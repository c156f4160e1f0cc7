namespace Metergram.Tool.Input;

/// <summary>The keys of <c>--keys</c>, by meter id. No message shows a cell: any of them may hold a key.</summary>
internal sealed class KeyFile : IKeyStore
{
    private const int LongestFile = 64 << 20;

    // An id of one digit, a separator, a key of 16 digits and the line's end.
    private const int ShortestRow = 19;

    private readonly PackedKeys keys = new();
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
        else if (KeyTable.OfText(bytes, path) is { } table)
        {
            file.keys.Reserve(Math.Min(bytes.AsSpan().Count((byte)'\n'), bytes.Length / ShortestRow) + 1);
            file.AddTable(table, path, sheet: 0);
        }

        return file.hasTable
            ? file
            : throw new UsageException(
                $"{path} has no row with a meter id and a key of 32 hex digits, or of 16. In a spreadsheet, format the keys as text."
            );
    }

    public MeterKey? FindKey(MeterAddress address) => keys.Find(address.Id);

    private static byte[] ReadBytes(string path)
    {
        using FileStream file = File.Exists(path) ? File.OpenRead(path) : throw Source.Missing(path);
        if (file is { CanSeek: true, Length: > 0 and <= LongestFile })
        {
            byte[] bytes = new byte[file.Length];
            file.ReadExactly(bytes);
            return bytes;
        }

        // A pipe shows its length only by being read.
        var window = new ByteWindow(destination => file.Read(destination.Span));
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
                int sheet = index + 1;
                if (KeyTable.Of(sheets[index], isKey, $"{path}, sheet {sheet}", "row") is { } table)
                {
                    AddTable(table, path, sheet);
                }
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

    private void AddTable(KeyTable table, string path, int sheet)
    {
        hasTable = true;
        foreach (KeyRow row in table.Rows)
        {
            var place = new KeyPlace(sheet, row.Line);
            if (Add(row, table, place) is { } fault)
            {
                faults.Add($"{path}, {place}: {fault}");
            }
        }
    }

    private string? Add(KeyRow row, KeyTable table, KeyPlace place)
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

        return keys.TryAdd(meter, key, place, out KeyPlace first)
            ? null
            : $"meter {meter} has another key on {first}, so neither is used";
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
