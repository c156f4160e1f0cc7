using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace Metergram.Tool.Input;

/// <summary>The rows of an Excel workbook's sheets, as the text that their cells hold. They are read as they are needed.</summary>
internal sealed class KeyWorkbook : IDisposable
{
    // A cell may name any column, and all before it would have to be filled in.
    private const int MostColumns = 256;

    // A spreadsheet keeps 15 digits of a number.
    private const double FirstRoundedNumber = 1e15;

    private readonly SpreadsheetDocument document;

    /// <exception cref="UsageException">The workbook is larger than <paramref name="mostBytes"/> when unpacked.</exception>
    public KeyWorkbook(byte[] file, string path, int mostBytes)
    {
        using (var archive = new ZipArchive(new MemoryStream(file)))
        {
            if (archive.Entries.Sum(entry => (decimal)entry.Length) > mostBytes)
            {
                throw new UsageException($"{path} is larger than {mostBytes >> 20} MiB when unpacked.");
            }
        }

        var limits = new OpenSettings { MaxCharactersInPart = mostBytes };
        document = SpreadsheetDocument.Open(new MemoryStream(file), isEditable: false, limits);
    }

    private WorkbookPart Workbook => document.WorkbookPart ?? throw new InvalidDataException();

    private List<string> SharedTexts => field ??= ReadSharedTexts();

    public static bool IsWorkbook(ReadOnlySpan<byte> file) => file.StartsWith("PK\u0003\u0004"u8);

    /// <summary>Whether the file is in the container of the old .xls, which a workbook with a password is too.</summary>
    public static bool IsOldOrLocked(ReadOnlySpan<byte> file) => file is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Whether this is how the library or the readers under it refuse a file.</summary>
    public static bool IsDamage(Exception error) =>
        error
            is OpenXmlPackageException
                or InvalidDataException
                or XmlException
                or FormatException
                or ArgumentException
                or InvalidOperationException
                or NotSupportedException
                or EndOfStreamException;

    /// <summary>The rows of each sheet, in the order of the tabs.</summary>
    public List<IEnumerable<KeyRow>> Sheets()
    {
        List<IEnumerable<KeyRow>> sheets = [];
        HashSet<OpenXmlPart> seen = [];
        using OpenXmlReader reader = OpenXmlReader.Create(Workbook);
        while (reader.Read())
        {
            if (
                Opens<Sheet>(reader)
                && Workbook.GetPartById(Attribute(reader, "id") ?? "") is var part
                && seen.Add(part)
            )
            {
                sheets.Add(part is WorksheetPart ? Rows(part) : []);
            }
        }

        return sheets;
    }

    public void Dispose() => document.Dispose();

    private static bool Opens<T>(OpenXmlReader reader) => reader.IsStartElement && reader.ElementType == typeof(T);

    private static string? Attribute(OpenXmlReader reader, string name) =>
        reader.Attributes.FirstOrDefault(attribute => attribute.LocalName == name).Value;

    // The text of a cell or a shared string, which may come in runs of different fonts.
    private static string ReadText(OpenXmlReader reader)
    {
        var text = new StringBuilder();
        Type element = reader.ElementType;
        bool isPronunciation = false;
        while (reader.Read() && !(reader.IsEndElement && reader.ElementType == element))
        {
            isPronunciation = reader.ElementType == typeof(PhoneticRun) ? reader.IsStartElement : isPronunciation;
            if (!isPronunciation && (Opens<Text>(reader) || Opens<CellValue>(reader)))
            {
                text.Append(reader.GetText());
            }
        }

        return text.ToString();
    }

    // The column of a reference such as AB12, from 0.
    private static int Column(string reference)
    {
        int number = 0;
        foreach (char letter in reference.TakeWhile(char.IsAsciiLetterUpper).Take(3))
        {
            number = (number * 26) + (letter - 'A' + 1);
        }

        return number - 1;
    }

    // Some programs store 12345678 as 1.2345678E7. A key that was typed as a number must not pass for one with all its digits.
    private static string Number(string stored)
    {
        if (!double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return stored;
        }

        return number.ToString(
            Math.Abs(number) < FirstRoundedNumber ? "0.########" : "E",
            CultureInfo.InvariantCulture
        );
    }

    private List<string> ReadSharedTexts()
    {
        List<string> texts = [];
        using OpenXmlReader reader = OpenXmlReader.Create(
            Workbook.SharedStringTablePart ?? throw new InvalidDataException()
        );
        while (reader.Read())
        {
            if (Opens<SharedStringItem>(reader))
            {
                texts.Add(ReadText(reader));
            }
        }

        return texts;
    }

    private IEnumerable<KeyRow> Rows(OpenXmlPart sheet)
    {
        using OpenXmlReader reader = OpenXmlReader.Create(sheet);
        int number = 0;
        List<string> cells = [];
        while (reader.Read())
        {
            if (Opens<Row>(reader))
            {
                number = int.TryParse(Attribute(reader, "r"), out int given) ? given : number + 1;
                cells.Clear();
            }
            else if (Opens<Cell>(reader))
            {
                AddCell(reader, cells);
            }
            else if (
                reader.ElementType == typeof(Row)
                && KeyRow.Of(number, cells) is { } row
                && row.Cells.Any(cell => cell != "")
            )
            {
                yield return row;
            }
        }
    }

    private void AddCell(OpenXmlReader reader, List<string> cells)
    {
        int column = Attribute(reader, "r") is { } reference ? Column(reference) : cells.Count;
        string? type = Attribute(reader, "t");
        string text = ReadText(reader);
        if (column >= MostColumns || column < cells.Count)
        {
            return;
        }

        cells.AddRange(Enumerable.Repeat("", column - cells.Count));
        cells.Add(
            type switch
            {
                "s" when int.TryParse(text, out int index) => SharedTexts[index],
                null or "n" => Number(text),
                "b" => "",
                _ => text,
            }
        );
    }
}
