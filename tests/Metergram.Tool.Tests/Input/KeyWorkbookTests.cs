using System.IO.Compression;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using static Metergram.Tool.Tests.Input.Frames;

namespace Metergram.Tool.Tests.Input;

public sealed class KeyWorkbookTests : IDisposable
{
    private const string Namespace = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";

    // A title, and the key in two fonts.
    private const string SharedTexts =
        "<si><t>Delivery 4711</t></si><si><r><t>0001020304050607</t></r><r><t>08090A0B0C0D0E0F</t></r></si>";

    private const string Title = "<row r='1'><c r='A1' t='s'><v>0</v></c></row>";
    private const string Meter = "<row r='4'><c r='B4'><v>12345678</v></c><c r='D4' t='s'><v>1</v></c></row>";

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData(Title + Meter)]
    [InlineData(Title, Meter)]
    [InlineData($"<row><c><v>1.2345678E7</v></c><c/><c t='inlineStr'><is><t>{Key}</t></is></c></row>")]
    [InlineData($"<row><c t='str'><f>UPPER(F1)</f><v>{Key}</v></c><c><v>12345678</v></c></row>")]
    public async Task A_workbook_gives_the_meters_key(params string[] sheets)
    {
        Run run = await WithKeys(Workbook(sheets));
        Assert.Equal((0, "", "21817730"), (run.ExitCode, run.Error, run.Json[0].At("fields.energy.value")));
    }

    [Fact]
    public async Task A_bad_row_is_named_by_its_sheet_and_number()
    {
        const string Rounded =
            "<row r='9'><c r='B9'><v>22</v></c><c r='D9'><v>11223344556677800000000000000000</v></c></row>";
        Run run = await WithKeys(Workbook(Title, Meter + Rounded));
        Assert.Equal((1, "1 wmbus-a"), (run.ExitCode, run.Outline()));
        Assert.Contains("sheet 2, row 9: a spreadsheet has rounded the key", run.Error);
        Assert.DoesNotContain("112233", run.Error);
    }

    [Fact]
    public async Task Two_keys_for_a_meter_on_two_sheets_are_both_refused()
    {
        const string Other = $"<row><c><v>12345678</v></c><c t='str'><v>{OtherKey}</v></c></row>";
        Run run = await WithKeys(Workbook(Meter, Other));
        Assert.Equal("1 key-needed", run.Outline());
        Assert.Contains("has another key on sheet 1, row 4", run.Error);
    }

    [Fact]
    public async Task A_file_that_cannot_be_used_is_refused_with_its_cause()
    {
        (byte[] File, string Cause)[] cases =
        [
            (Workbook(Title), "has no row with a meter id and a key"),
            (Workbook(Meter)[..500], "no .xlsx workbook that can be read"),
            (Workbook("<row><c t='s'><v>7</v></c></row>"), "no .xlsx workbook that can be read"),
            (Zip(10), "no .xlsx workbook that can be read"),
            (Zip(65 << 20), "larger than 64 MiB when unpacked"),
            ([0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1], "an .xls workbook, or has a password"),
        ];
        foreach ((byte[] file, string cause) in cases)
        {
            Run run = await WithKeys(file);
            Assert.Equal(2, run.ExitCode);
            Assert.Contains(cause, run.Error);
        }
    }

    public void Dispose() => folder.Dispose();

    private static byte[] Zip(int size)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            using Stream entry = archive.CreateEntry("keys.csv", CompressionLevel.Fastest).Open();
            entry.Write(new byte[size]);
        }

        return file.ToArray();
    }

    private static byte[] Workbook(params string[] sheets)
    {
        using var file = new MemoryStream();
        using (var document = SpreadsheetDocument.Create(file, SpreadsheetDocumentType.Workbook))
        {
            WorkbookPart workbook = document.AddWorkbookPart();
            Fill(workbook.AddNewPart<SharedStringTablePart>(), $"<sst {Namespace}>{SharedTexts}</sst>");
            var tabs = new Sheets();
            foreach (string rows in sheets)
            {
                WorksheetPart sheet = workbook.AddNewPart<WorksheetPart>();
                Fill(sheet, $"<worksheet {Namespace}><sheetData>{rows}</sheetData></worksheet>");
                tabs.AppendChild(new Sheet { Id = workbook.GetIdOfPart(sheet) });
            }

            workbook.Workbook = new(tabs);
        }

        return file.ToArray();
    }

    private static void Fill(OpenXmlPart part, string xml)
    {
        using var writer = new StreamWriter(part.GetStream());
        writer.Write(xml);
    }

    private Task<Run> WithKeys(byte[] file) => Decode(Encrypted, "--keys", folder.Write("keys.xlsx", file));
}
