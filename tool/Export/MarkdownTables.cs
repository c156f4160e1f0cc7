using Metergram.Compiler;
using Metergram.Compiler.Model;
using static Metergram.Tool.Export.MarkdownFields;
using static Metergram.Tool.Export.MarkdownText;

namespace Metergram.Tool.Export;

/// <summary>Definitions as a manual prints them: a table for each telegram, then for each type and frame.</summary>
internal static class MarkdownTables
{
    private static readonly Field[] OfEverySmlFile =
    [
        SmlBody.ServerId,
        SmlBody.FileId,
        SmlBody.ClientId,
        SmlBody.SecondsIndex,
    ];

    public static string Emit(IEnumerable<DefinitionModel> definitions) =>
        string.Join("\n\n", definitions.SelectMany(Paragraphs).Where(paragraph => paragraph.Length > 0)) + "\n";

    private static IEnumerable<string> Paragraphs(DefinitionModel definition) =>
        [
            $"# {definition.Namespace}",
            definition.Manual is null ? "" : $"Source: {Escape(definition.Manual)}",
            "Offsets count from the start of the body, after any frame and headers. Numbers travel low byte first, unless said.",
            .. definition.Declarations.OfType<TelegramModel>().SelectMany(Telegram),
            .. WithUsedTypes(definition).SelectMany(Type),
        ];

    private static IEnumerable<string> Telegram(TelegramModel telegram) =>
        Section(telegram, "", Facts(telegram), Table(MarkdownBodies.Rows(telegram.Body)));

    // A page stands alone, so it also has the types that it takes from other files.
    private static IEnumerable<Declaration> WithUsedTypes(DefinitionModel definition)
    {
        IEnumerable<Declaration> used = definition.Declarations.SelectMany(FieldsOf).SelectMany(TypesOf);
        return definition.Declarations.Concat(used).DistinctBy(type => type.Name);
    }

    private static IEnumerable<Field> FieldsOf(Declaration declaration) =>
        declaration switch
        {
            TelegramModel telegram => telegram.Fields,
            GroupModel group => group.Fields,
            BitsModel bits => bits.Parts.Fields(),
            SeriesModel series => [series.Item],
            _ => [],
        };

    private static IEnumerable<Declaration> TypesOf(Field field) =>
        field.Type switch
        {
            EnumType named => [named.Model],
            BitsType bits => [bits.Model, .. FieldsOf(bits.Model).SelectMany(TypesOf).DistinctBy(type => type.Name)],
            GroupType group =>
            [
                group.Model,
                .. FieldsOf(group.Model).SelectMany(TypesOf).DistinctBy(type => type.Name),
            ],
            RepeatedType repeated => TypesOf(repeated.Item),
            _ => [],
        };

    private static IEnumerable<string> Type(Declaration declaration) =>
        declaration switch
        {
            EnumModel named => Section(named, " (enum)", Table(Rows(named))),
            BitsModel bits => Section(bits, $" ({bits.Bits} bits)", Table(Rows(bits))),
            GroupModel { Layout: { } layout } group => Section(group, " (group)", Table(MarkdownBodies.Rows(layout))),
            FrameModel frame => Section(
                frame,
                $" (frame {Code(frame.Id)})",
                Table(MarkdownBodies.Rows(frame)),
                CrcBlocks(frame)
            ),
            _ => [],
        };

    private static IEnumerable<string[]> Rows(EnumModel named) =>
        [
            ["Value", "Label"],
            .. named.Members.Select(member => new[] { Code($"0x{member.Value:X2}"), Escape(member.Label) }),
        ];

    private static IEnumerable<string[]> Rows(BitsModel bits) =>
        [
            ["Bits", .. Heads],
            .. bits.Parts.Select(part => (string[])[Bits(part), .. Part(part)]),
        ];

    private static string CrcBlocks(FrameModel frame) =>
        frame.Blocks is { } blocks
            ? $"A CRC ({Checksum(blocks.Crc, blocks.BigEndian)}) follows the first {blocks.First} bytes, then each {blocks.Then}."
            : "";

    private static IEnumerable<string> Section(Declaration declaration, string kind, params string[] paragraphs) =>
        [$"## {declaration.Name.Name}{kind}", Escape(declaration.Doc ?? ""), .. paragraphs];

    private static string Facts(TelegramModel telegram)
    {
        Headers headers = telegram.Headers;
        (string Name, IEnumerable<string> Values)[] facts =
        [
            ("Frame", headers.Frames.Select(frame => Code(frame.Id))),
            ("Direction", headers.IsDownlink ? ["downlink"] : []),
            ("Port", headers.Port is { } port ? [$"{port}"] : []),
            ("C field", Hex(headers.Controls)),
            ("CI field", headers.CiView is { } ci ? [View(ci)] : Hex(headers.Cis)),
            ("Manufacturer", headers.Match?.Manufacturers.Select(Code) ?? []),
            ("Version", Hex(headers.Match?.Versions ?? [])),
            ("Device type", Hex(headers.Match?.DeviceTypes ?? [])),
            ("Status byte", headers.StatusView is { } status ? [View(status)] : []),
            (
                "Encryption",
                headers.HasEncryptedForm
                    ? headers.Modes.Select(mode => SecurityModes.Name(Enum.Parse<SecurityMode>($"{mode}")))
                    : []
            ),
            (
                "Encrypted up to",
                telegram.Body is RecordsBody { EncryptedItems: { } count } body
                    ? body
                        .Items.Take(count)
                        .SelectMany(item => item.Fields.Take(1))
                        .TakeLast(1)
                        .Select(field => Code(field.Name))
                    : []
            ),
            ("SML message", telegram.Body is MessageBody message ? [Code($"{message.Tag:X4}")] : []),
            (
                "Fields of the SML file",
                telegram.Body is SmlBody
                    ? telegram.Body.Fields.Intersect(OfEverySmlFile).Select(field => Code(field.Name))
                    : []
            ),
        ];
        return string.Join(
            '\n',
            facts.Where(fact => fact.Values.Any()).Select(fact => $"- {fact.Name}: {string.Join(", ", fact.Values)}")
        );

        static IEnumerable<string> Hex(Seq<byte> values) => values.Select(value => Code($"0x{value:X2}"));

        static string View(Field field)
        {
            string[] cells = Cells(field);
            string name = cells[0],
                type = cells[1],
                notes = cells[^1];
            return Sentences([$"{name}, as {type}.", notes]);
        }
    }

    /// <summary>The table under its first row, without the columns that no row fills.</summary>
    private static string Table(IEnumerable<string[]> table)
    {
        string[][] rows = [.. table];
        if (rows.Length == 1)
        {
            return "It has no fields.";
        }

        int[] columns =
        [
            .. Enumerable.Range(0, rows[0].Length).Where(column => rows.Skip(1).Any(row => row[column].Length > 0)),
        ];
        string[] lines = Array.ConvertAll(rows, row =>
            $"| {string.Join(" | ", columns.Select(column => row[column]))} |"
        );
        string rule = $"|{string.Concat(columns.Select(_ => "---|"))}";
        return string.Join('\n', [lines[0], rule, .. lines[1..]]);
    }
}
