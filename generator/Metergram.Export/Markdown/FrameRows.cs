using Metergram.Compiler;
using Metergram.Compiler.Model;
using static Metergram.Export.Markdown.MarkdownText;

namespace Metergram.Export.Markdown;

/// <summary>The rows of a link frame's own parts.</summary>
internal static class FrameRows
{
    public static Row Of(FrameModel frame, FramePart part)
    {
        Row row = part switch
        {
            ConstantPart constant => FieldRows.Constant(part.Label, Naming.Hex(constant.Bytes), constant.Checked),
            LengthPart length => Length(frame, length),
            ChecksumPart sum => FieldRows
                .Plain(part.Label, FieldRows.TypeOf(sum.Checksum, sum.BigEndian))
                .Noting($"Over {Between(frame, sum.First, sum.Last)}."),
            MeterAddressPart address => FieldRows.Plain(
                part.Label,
                Wording.Of(new AddressType(address.ManufacturerFirst))
            ),
            ControlPart or PrimaryAddressPart => FieldRows.Plain(part.Label, "u8"),
            PayloadPart payload => Payload(payload),
            _ => throw Unhandled.Kind(part),
        };
        return row with { Bytes = part is PayloadPart ? LayoutRows.Varies : $"{part.Size}" };
    }

    public static string CrcBlocks(FrameModel frame) =>
        frame.Blocks is { } blocks
            ? $"A CRC ({FieldRows.TypeOf(blocks.Crc, blocks.BigEndian)}) follows the first {blocks.First} bytes, then each {blocks.Then}."
            : "";

    private static Row Length(FrameModel frame, LengthPart length) =>
        FieldRows
            .Plain(length.Label, $"u{8 * length.Width}{FieldRows.Order(length.BigEndian, length.Width)}")
            .Noting(
                $"Counts {Between(frame, length.First, length.Last)}{(length.CountsCrcs ? ", with their CRCs" : "")}.",
                length.Copies > 1 ? $"Sent {length.Copies} times." : null
            );

    private static Row Payload(PayloadPart payload) =>
        FieldRows
            .Plain(payload.Label)
            .Noting(
                payload.Prefix.Count > 0
                    ? $"After {Code(Naming.Hex(payload.Prefix))}, which is only sent with a payload."
                    : null
            );

    private static string Between(FrameModel frame, int first, int last) =>
        first == last
            ? Escape(frame.Parts[first].Label)
            : $"{Escape(frame.Parts[first].Label)} to {Escape(frame.Parts[last].Label)}";
}
