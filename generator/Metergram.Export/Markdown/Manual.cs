using Metergram.Compiler;
using Metergram.Compiler.Model;
using static Metergram.Export.Markdown.MarkdownText;

namespace Metergram.Export.Markdown;

/// <summary>Each definition as a manual's chapter: its telegrams with their examples, then its types and frames.</summary>
internal static class Manual
{
    private const int BytesInLine = 16;

    private static readonly Field[] OfEverySmlFile =
    [
        SmlBody.ServerId,
        SmlBody.FileId,
        SmlBody.ClientId,
        SmlBody.SecondsIndex,
    ];

    public static string Emit(IEnumerable<DefinitionModel> definitions, IEnumerable<ShownExample> examples)
    {
        ILookup<TypeName, ShownExample> byTelegram = examples.ToLookup(example => example.Telegram);
        IEnumerable<string> paragraphs = definitions.SelectMany(definition => Chapter(definition, byTelegram));
        return string.Join("\n\n", paragraphs.Where(paragraph => paragraph.Length > 0)) + "\n";
    }

    private static IEnumerable<string> Chapter(DefinitionModel definition, ILookup<TypeName, ShownExample> examples)
    {
        List<TelegramModel> telegrams = [.. definition.Declarations.OfType<TelegramModel>()];
        return
        [
            $"# {definition.Namespace}",
            definition.Manual is null ? "" : $"Source: {Escape(definition.Manual)}",
            "Offsets count bytes from 0. Numbers travel low byte first, unless said. A value is its raw number times its step.",
            telegrams.Exists(telegram => telegram.Body is RecordsBody)
                ? "A record's offset and bytes include its DIF and VIF. Unless said, it is an instantaneous value of tariff 0 and subunit 0."
                : "",
            .. telegrams.SelectMany(telegram => Telegram(telegram, examples[telegram.Name])),
            .. UsedTypes.Of(definition).SelectMany(Type),
        ];
    }

    private static IEnumerable<string> Telegram(TelegramModel telegram, IEnumerable<ShownExample> examples)
    {
        var table = new TelegramTable(telegram);
        List<Row> rows = table.Rows();
        string[] layout = rows.Count == 0 ? ["It has no fields."] : [table.Caption(), Table.Of(rows)];
        return Section(telegram, "", [Facts(telegram, table), .. layout, .. examples.SelectMany(Example)]);
    }

    private static IEnumerable<string> Example(ShownExample example)
    {
        IEnumerable<string> lines = example.Hex.Chunk(BytesInLine).Select(line => string.Join(' ', line));
        return
        [
            $"### Example: {Escape(example.Name)}",
            example.Hex.Count == 0 ? "" : string.Join('\n', ["```", .. lines, "```"]),
            Escape(example.Remark),
            Table.Of(
                example.Rows,
                ("Offset", row => row.Hex.Length == 0 ? "" : $"{row.Offset}"),
                ("Bytes", row => Code(row.Hex)),
                ("Field", row => Escape(row.Name)),
                ("Value", row => Escape(row.Value))
            ),
        ];
    }

    private static IEnumerable<string> Type(Declaration declaration) =>
        declaration switch
        {
            EnumModel labels => Section(labels, " (enum)", Labels(labels)),
            BitsModel bits => Section(bits, $" ({bits.Bits} bits)", Table.Of(bits.Parts.Select(FieldRows.Of))),
            GroupModel { Layout: { } layout } group => Section(
                group,
                " (group)",
                Table.Of(LayoutRows.Of(layout.Root, offset: 0))
            ),
            GroupModel group => Section(group, " (group)", Table.Of(group.Fields.Select(FieldRows.Of))),
            FrameModel frame => Frame(frame),

            // These have their rows in a telegram's own table.
            TelegramModel or SeriesModel => [],
            _ => throw Unhandled.Kind(declaration),
        };

    private static string Labels(EnumModel labels) =>
        Table.Of(
            labels.Members,
            ("Value", member => Code($"0x{member.Value:X2}")),
            ("Label", member => Escape(member.Label))
        );

    private static IEnumerable<string> Frame(FrameModel frame)
    {
        string parts = Table.Of(frame.Parts.Select(part => FrameRows.Of(frame, part)));
        return Section(frame, $" (frame {Code(frame.Id)})", parts, FrameRows.CrcBlocks(frame));
    }

    private static IEnumerable<string> Section(Declaration declaration, string kind, params string[] paragraphs) =>
        [$"## {declaration.Name.Name}{kind}", Escape(declaration.Doc ?? ""), .. paragraphs];

    private static string Facts(TelegramModel telegram, TelegramTable table)
    {
        Headers headers = telegram.Headers;
        (string Name, IEnumerable<string> Values)[] facts =
        [
            ("Frame", headers.Frames.Select(frame => Code(frame.Id))),
            ("Direction", headers.IsDownlink ? ["downlink"] : []),
            ("Port", Wording.Ports(headers.Ports)),
            ("L field", table.LengthFields()),
            ("C field", Hex(headers.Controls)),
            ("CI field", headers.CiView is { } ci ? [View(ci)] : Hex(headers.Cis)),
            ("Manufacturer", headers.Match?.Manufacturers.Select(Code) ?? []),
            ("Made by", headers.MadeBy.Select(Code)),
            ("Version", Hex(headers.Match?.Versions ?? [])),
            ("Device type", Hex(headers.Match?.DeviceTypes ?? [])),
            ("Status byte", headers.StatusView is { } status ? [View(status)] : []),
            ("Encryption", headers.HasEncryptedForm ? headers.Modes.Select(Wording.Of) : []),
            (
                "Unlike the standard",
                headers.Claim is { } claim ? [Escape(string.Join("; ", ClaimWording.Of(claim)))] : []
            ),
            ("Encrypted up to", LastEncrypted(telegram.Body) is { } last ? [Code(last.Name)] : []),
            ("SML message", telegram.Body is MessageBody message ? [Code($"{message.Tag:X4}")] : []),
            (
                "Fields of the SML file",
                telegram.Body is SmlBody ? Names(telegram.Body.Fields.Intersect(OfEverySmlFile)) : []
            ),
            ("Compact layouts", telegram.CompactLayouts.Select(layout => Code(Naming.Hex(layout)))),
            ("Encoding", telegram.DecodeOnly is null ? [] : ["none, as it is decode-only"]),
        ];
        IEnumerable<string> lines = facts
            .Where(fact => fact.Values.Any())
            .Select(fact => $"- {fact.Name}: {string.Join(", ", fact.Values)}");
        return string.Join('\n', lines);
    }

    private static Field? LastEncrypted(Body body) =>
        body is RecordsBody { EncryptedItems: { } count } records
            ? records.Items.Take(count).SelectMany(item => item.Fields.Take(1)).LastOrDefault()
            : null;

    private static IEnumerable<string> Hex(Seq<byte> values) => values.Select(value => Code($"0x{value:X2}"));

    private static IEnumerable<string> Names(IEnumerable<Field> fields) => fields.Select(field => Code(field.Name));

    private static string View(Field field)
    {
        Row row = FieldRows.Of(field);
        return $"{row.Field}, as {row.Type}. {row.Notes}".TrimEnd();
    }
}
