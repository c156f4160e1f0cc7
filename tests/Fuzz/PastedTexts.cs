using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace Metergram.Fuzz;

/// <summary>Seeds for the readers of pasted text and of workbooks.</summary>
internal static class PastedTexts
{
    /// <summary>The modes of the input target that read text.</summary>
    public static byte[] Modes { get; } = [0, 0, 5, 0, 6];

    public static IEnumerable<string> Of(byte[] frame)
    {
        string hex = Convert.ToHexString(frame);
        yield return $"2026-01-02T03:04:05.678+01:00 INFO got `{hex}` (31), see https://example.org/{hex}0\n{hex}1234";
        yield return $"Data: {string.Join(' ', frame.Select(value => $"{value:X}"))}\n[{string.Join(", ", frame)}]";
        yield return $"b'{string.Concat(frame.Select(value => value is >= 0x30 and < 0x5C ? $"{(char)value}" : $"\\x{value:x2}"))}'";
        yield return Rows(frame, 7, (_, row) => $"03:04:05.100 <<< {BitConverter.ToString(row)}\nsensor 21");
        yield return Rows(frame, 16, (offset, row) => $"{offset:x8}: {Groups(row, 2), -39}  {Text(row)}");
        yield return Rows(frame, 16, (_, row) => $" {Groups(row, 1), -47}  |{Text(row)}|");
        yield return Rows(frame, 16, (offset, row) => $"{offset:x7} {Groups(row, 2)}") + "\n*\n0000400 001550\n0000402";
        yield return string.Join('\n', $"Data is: {hex}".Chunk(25).Select(row => new string(row)));
        yield return Rows(frame, 16, (offset, row) => $"> Jan 2 host: {offset:x4} - {Groups(row, 1)} |{Text(row)}|");
        yield return $"x[] = {{\n0x{string.Join(",\n(byte)0x", frame.Select(value => $"{value:X2}"))}\n}};\n12.5\n\"\\33\\1\"";
        yield return $"1767323045 A5E203{hex}E80300007D2797\n01.02.2026 03:04 C0092000000000000002C4{hex}B4D4C0\n6801016853FF00";
        yield return $"A50203{hex}\n{(frame.Length > 20 ? hex[16..^16] : hex)}\n{hex[2..]}\n7EA00C4103130000E6E70000007E";
    }

    // Stored, not deflated, so that a changed byte is a changed letter of the XML.
    public static byte[] Workbook()
    {
        using var file = new MemoryStream();
        using (var document = SpreadsheetDocument.Create(file, SpreadsheetDocumentType.Workbook))
        {
            document.CompressionOption = System.IO.Packaging.CompressionOption.NotCompressed;
            WorkbookPart workbook = document.AddWorkbookPart();
            workbook.AddNewPart<SharedStringTablePart>().SharedStringTable = new(
                new SharedStringItem(new Text(Targets.KeyHex))
            );
            var id = new Cell { CellReference = "A1", CellValue = new("12345678") };
            var key = new Cell { DataType = CellValues.SharedString, CellValue = new("0") };
            WorksheetPart sheet = workbook.AddNewPart<WorksheetPart>();
            sheet.Worksheet = new(new SheetData(new Row(id, key)));
            workbook.Workbook = new(new Sheets(new Sheet { Id = workbook.GetIdOfPart(sheet) }));
        }

        return file.ToArray();
    }

    private static string Rows(byte[] frame, int width, Func<int, byte[], string> row) =>
        string.Join('\n', frame.Chunk(width).Select((bytes, index) => row(index * width, bytes)));

    private static string Groups(byte[] row, int size) =>
        string.Join(' ', row.Chunk(size).Select(group => Convert.ToHexStringLower(group)));

    private static string Text(byte[] row) =>
        string.Concat(row.Select(value => value is >= 0x20 and < 0x7F ? (char)value : '.'));
}
