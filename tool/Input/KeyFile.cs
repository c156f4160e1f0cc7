namespace Metergram.Tool.Input;

/// <summary>The keys of <c>--keys</c>, by meter id. No message shows a cell: any of them may hold a key.</summary>
internal sealed class KeyFile : IKeyStore
{
    private readonly Dictionary<MeterId, (MeterKey? Key, int Line)> keys = [];
    private readonly List<string> faults = [];

    /// <summary>The rows that gave no key, each with its line and cause.</summary>
    public IReadOnlyList<string> Faults => faults;

    /// <exception cref="UsageException">The file has no keys, or does not show which of its columns are meant.</exception>
    public static KeyFile Read(string path)
    {
        var table = KeyTable.Read(path);
        var file = new KeyFile();
        foreach (KeyRow row in table.Rows)
        {
            if (file.Add(row, table) is { } fault)
            {
                file.faults.Add($"{path}, line {row.Line}: {fault}");
            }
        }

        return file;
    }

    public MeterKey? FindKey(MeterAddress address) => keys.GetValueOrDefault(address.Id).Key;

    private string? Add(KeyRow row, KeyTable table)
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

        if (keys.TryAdd(meter, (key, row.Line)) || (keys[meter].Key is { } earlier && earlier.IsSameAs(key)))
        {
            return null;
        }

        keys[meter] = (null, keys[meter].Line);
        return $"meter {meter} has another key on line {keys[meter].Line}, so neither is used";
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
