using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads a link frame.</summary>
internal sealed class FrameBinder(Binder binder, TypeName name, bool bigEndianByDefault, List<Node> nodes)
{
    private readonly List<FramePart> parts = [];

    // A constant that is only sent with a payload becomes part of it, so it has no place of its own.
    private readonly List<string?> places = [.. nodes.Where(node => (node as Mapping)?["with"] is null).Select(node => ((node as Mapping)?["name"] as Scalar ?? node as Scalar)?.Text)];
    private ConstantItem? prefix;

    private bool AfterPayload => parts.Exists(part => part is PayloadPart);

    public static FrameModel? Bind(Binder binder, TypeName name, string id)
    {
        Section section = binder.Open(binder.Body, Vocabulary.Frame);
        bool bigEndian = section.BigEndian(false);
        List<Node> nodes = [.. section.List("fields")];
        var frame = new FrameBinder(binder, name, bigEndian, nodes.Count is > 0 and <= Limits.Items ? nodes : throw section.Missing("fields", $"a frame has 1 to {Limits.Items}"));
        binder.Each(nodes, frame.Add);
        if (section.Scalar("id") is { } given && (Names.Dashed(given).Any(char.IsUpper) || !char.IsLetter(given.Text[0])))
        {
            throw given.Error(Problem.InvalidName, $"'{given.Text}' must be lower-case words with dashes, such as acme-optical");
        }

        PayloadKind payload = section.Choice("transport", "mbus") is null ? PayloadKind.None : PayloadKind.MBus;
        BlockLayout? blocks = section["crc-blocks"] is { } node ? BindBlocks(binder, node, bigEndian) : null;
        var model = new FrameModel(name with { Name = Names.Unreserved(name.Name + "Frame", section.Node) }, section.Text("doc"), id, payload, [.. frame.parts], blocks);
        return binder.Errors > 0 ? null : Fault(model) is { } fault ? throw section.At("fields").Error(Problem.InvalidFrame, fault) : model;
    }

    private static string? Fault(FrameModel frame) => frame switch
    {
        { Payload: PayloadKind.MBus, HasPayload: false } => "a frame with a transport needs 'payload' among its fields",
        { Overhead: > Limits.FrameBytes / 2 } => "the frame's own parts are too long",
        { Blocks: not null, Length: null } => "a frame with CRC blocks needs a length",
        { Blocks: { } blocks } when frame.Head.Sum(part => part.Size) > blocks.First => "all that comes before the payload must lie in the first CRC block",
        { Blocks: null, Length.CountsCrcs: true } => "'counts-crcs' needs 'crc-blocks'",
        { Length: { } length } when frame.LengthField(0) > length.Most => "the length field cannot count the frame's own parts",
        _ => null,
    };

    private static BlockLayout BindBlocks(Binder binder, Node node, bool bigEndian)
    {
        Section section = binder.Open(node, Vocabulary.CrcBlocks);
        Checksum crc = ChecksumBinder.Bind(binder, section["crc"] ?? throw section.Missing("crc"));
        return crc.Width == 16
            ? new(crc, section.BigEndian(bigEndian), Values.Integer(section.Required("first"), 1, Limits.FrameBytes), Values.Integer(section.Required("then"), 1, Limits.FrameBytes))
            : throw section.At("crc").Error(Problem.InvalidFrame, "the CRC of a block has 16 bits");
    }

    private object Add(Node node)
    {
        if (node is Scalar word)
        {
            Values.Choice(word, "payload");
            return Place(node, new PayloadPart(prefix?.Bytes ?? [], prefix?.Label));
        }

        Section section = binder.Open(node, Vocabulary.FrameField);
        bool bigEndian = section.BigEndian(bigEndianByDefault);
        if (section.Has("const") && section.Choice("with", "payload") is not null)
        {
            return prefix = nodes.ElementAtOrDefault(nodes.IndexOf(node) + 1) is Scalar
                ? section.Finish("a constant", ConstantBinder.Bind(binder, section, bigEndian))
                : throw node.Error(Problem.InvalidFrame, "a constant 'with' the payload stands right before it");
        }

        FramePart part = ConstantBinder.IsConstant(section) && ConstantBinder.Bind(binder, section, bigEndian) is var constant
                ? new ConstantPart(constant.Label == "constant" ? (AfterPayload ? "stop" : "start") : constant.Label, constant.Bytes, constant.Checked)
            : section.Has("checksum") ? BindChecksum(section, bigEndian)
            : section.Has("length-of") ? BindLength(section, bigEndian)
            : BindRole(section);
        return Place(node, section.Finish($"the frame's {part.Label}", part));
    }

    private FramePart Place(Node node, FramePart part)
    {
        string? fault = part is ConstantPart or ChecksumPart ? null
            : parts.Exists(other => other.GetType() == part.GetType()) ? $"a frame has only one {part.Label}"
            : AfterPayload ? $"the {part.Label} must come before the payload"
            : null;
        parts.Add(fault is null ? part : throw node.Error(Problem.InvalidFrame, fault));
        return part;
    }

    private FramePart BindRole(Section section)
    {
        string role = Values.Choice(section.Required("name", "or give 'const', 'reserved' or 'checksum'"), "control", "address");
        switch (role, section.Scalar("type") is { } type ? TypeBinder.Named(binder, type) : TypeBinder.Integer(8, Coding.Unsigned))
        {
            case ("control", NumberType { Bits: 8, Coding: Coding.Unsigned }):
                if (section.Has("bits"))
                {
                    binder.Declare(BitsBinder.BindNamed(binder, section, TypeBinder.Inline(name, role), 8), section.Node);
                }

                return new ControlPart(section.Scalar("ignore") is { } mask ? Values.HexByte(mask) : (byte)0);
            case ("address", NumberType { Bits: 8, Coding: Coding.Unsigned }):
                return new PrimaryAddressPart();
            case ("address", AddressType address):
                return new MeterAddressPart(address.ManufacturerFirst);
            default:
                throw section.At("type").Error(Problem.WrongType, "'control' is a u8, and 'address' a u8, an address or a radio-address");
        }
    }

    private LengthPart BindLength(Section section, bool bigEndian)
    {
        int bits = TypeBinder.Width(section, TypeBinder.Named(binder, section.Required("type"))) is { } width and (8 or 16)
            ? width
            : throw section.At("type").Error(Problem.WrongType, "a length is a u8 or a u16");
        (int first, int last) = Extent(section.Required("length-of"), places.Count - 1);
        if (places.IndexOf("payload") is var payload && (payload < first || payload > last))
        {
            throw section.At("length-of").Error(Problem.InvalidFrame, "a length must count the payload");
        }

        int largest = (1 << bits) - 1;
        (int least, int most) = section.Scalar("range") is { } range ? Values.Span(range, 0, largest) : (0, largest);
        return new(section.Label("name") ?? "length", bits / 8, section.Integer("copies", 1, 4) ?? 1, bigEndian, first, last, section.Flag("counts-crcs"), least, most);
    }

    private ChecksumPart BindChecksum(Section section, bool bigEndian)
    {
        _ = section["name"];
        Checksum checksum = ChecksumBinder.Bind(binder, section["checksum"]!);
        Checksum? suspect = section["suspect"] is { } other ? ChecksumBinder.Bind(binder, other) : null;
        int own = nodes.TakeWhile(node => node != section.Node).Count(node => (node as Mapping)?["with"] is null);
        (int first, int last) = Extent(section.Required("over"), own - 1);
        return last < own && places.IndexOf("payload") < own
            ? new(checksum, suspect, bigEndian, first, last)
            : throw section.At("over").Error(Problem.InvalidFrame, "a checksum comes after the payload, and after all that it covers");
    }

    private (int First, int Last) Extent(Scalar range, int openEnd)
    {
        (Scalar? from, Scalar? to) = Values.Ends(range);
        (int first, int last) = (from is null ? 0 : IndexOf(from), to is null ? openEnd : IndexOf(to));
        return first <= last ? (first, last) : throw range.Error(Problem.InvalidFrame, $"{range.Text} is empty: name the earlier part first");

        int IndexOf(Scalar part) => places.IndexOf(part.Text) is >= 0 and var index
            ? index
            : throw part.Error(Problem.UnknownReference, $"the frame has no part named '{part.Text}'; {Naming.Hint(part.Text, places.OfType<string>())}");
    }
}
