namespace Metergram.Export.Markdown;

internal static class Table
{
    public static string Of(IEnumerable<Row> rows) =>
        Of(
            rows,
            ("Offset", row => row.Offset),
            ("Bytes", row => row.Bytes),
            ("Bits", row => row.Bits),
            ("Tag", row => row.Tag),
            ("OBIS", row => row.Obis),
            ("Element", row => row.Element),
            ("DIF, VIF", row => row.Header),
            ("Storage", row => row.Storage),
            ("Tariff", row => row.Tariff),
            ("Subunit", row => row.Subunit),
            ("Function", row => row.Function),
            ("Field", row => row.Field),
            ("Type", row => row.Type),
            ("Step", row => row.Step),
            ("Unit", row => row.Unit),
            ("Notes", row => row.Notes)
        );

    /// <summary>The table without the columns that no row fills. Without any row, it is nothing.</summary>
    public static string Of<T>(IEnumerable<T> items, params (string Head, Func<T, string> Cell)[] columns)
    {
        List<T> rows = [.. items];
        if (rows.Count == 0)
        {
            return "";
        }

        var filled = Array.FindAll(columns, column => rows.Exists(row => column.Cell(row).Length > 0));
        string head = Line(filled.Select(column => column.Head));
        string rule = "|" + string.Concat(filled.Select(_ => "---|"));
        IEnumerable<string> body = rows.Select(row => Line(filled.Select(column => column.Cell(row))));
        return string.Join('\n', [head, rule, .. body]);
    }

    private static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
}
