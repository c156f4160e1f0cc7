using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads a link frame.</summary>
internal sealed class FrameBinder(Binder binder, TypeName name, bool bigEndianByDefault, List<Node> nodes)
{
    private readonly List<FramePart> parts = [];

    private readonly List<string?> places =
    [
        .. nodes.Where(HasPlace).Select(node => Mapping.NameOf(node) ?? (node as Scalar)?.Text),
    ];
    private ConstantNode? prefix;

    private bool AfterPayload => parts.Exists(part => part is PayloadPart);

    public static FrameModel? Bind(Binder binder, TypeName name, string id)
    {
        Section section = binder.Open(binder.Body, Vocabulary.Frame);
        bool bigEndian = section.BigEndian(false);
        List<Node> nodes = [.. section.List("fields")];
        if (nodes.Count is 0 or > Limits.Items)
        {
            throw section.Missing("fields", $"a frame has 1 to {Limits.Items}");
        }

        var frame = new FrameBinder(binder, name, bigEndian, nodes);
        binder.Each(nodes, frame.Add);
        if (
            section.Scalar("id") is { } given
            && (Names.Dashed(given).Any(char.IsUpper) || !char.IsLetter(given.Text[0]))
        )
        {
            throw given.Error(
                Problem.InvalidName,
                $"'{given.Text}' must be lower-case words with dashes, such as acme-optical"
            );
        }

        PayloadKind payload = section.Choice("transport", "mbus") is null ? PayloadKind.None : PayloadKind.MBus;
        BlockLayout? blocks = section["crc-blocks"] is { } node ? BindBlocks(binder, node, bigEndian) : null;
        TypeName className = name with { Name = Names.Unreserved(name.Name + "Frame", section.Node) };
        var model = new FrameModel(className, section.Text("doc"), id, payload, [.. frame.parts], blocks);
        if (binder.Errors > 0)
        {
            return null;
        }

        return Fault(model) is { } fault ? throw section.At("fields").Error(Problem.InvalidFrame, fault) : model;
    }

    // A constant that is only sent with a payload becomes part of it, so it has no place of its own.
    private static bool HasPlace(Node node) => (node as Mapping)?["with"] is null;

    private static string? Fault(FrameModel frame) =>
        frame switch
        {
            { Payload: PayloadKind.MBus, HasPayload: false } =>
                "a frame with a transport needs 'payload' among its fields",
            { Overhead: > Limits.FrameBytes / 2 } => "the frame's own parts are too long",
            { Blocks: not null, Length: null } => "a frame with CRC blocks needs a length",
            { Blocks: { } blocks } when frame.Head.Sum(part => part.Size) > blocks.First =>
                "all that comes before the payload must lie in the first CRC block",
            { Blocks: null, Length.CountsCrcs: true } => "'counts-crcs' needs 'crc-blocks'",
            { Length: { } length } when frame.LengthField(0) > length.Most =>
                "the length field cannot count the frame's own parts",
            _ => null,
        };

    private static BlockLayout BindBlocks(Binder binder, Node node, bool bigEndian)
    {
        Section section = binder.Open(node, Vocabulary.CrcBlocks);
        Checksum crc = ChecksumBinder.Bind(binder, section["crc"] ?? throw section.Missing("crc"));
        if (crc.Width != 16)
        {
            throw section.At("crc").Error(Problem.InvalidFrame, "the CRC of a block has 16 bits");
        }

        return new(crc, section.BigEndian(bigEndian), Size("first"), Size("then"));

        int Size(string key) => Values.Integer(section.Required(key), 1, Limits.FrameBytes);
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
            if (nodes.ElementAtOrDefault(nodes.IndexOf(node) + 1) is not Scalar)
            {
                throw node.Error(Problem.InvalidFrame, "a constant 'with' the payload stands right before it");
            }

            prefix = section.Finish("a constant", ConstantBinder.Bind(binder, section, bigEndian));
            return prefix;
        }

        FramePart part =
            ConstantBinder.IsConstant(section) ? BindConstant(section, bigEndian)
            : section.Has("checksum") ? BindChecksum(section, bigEndian)
            : section.Has("length-of") ? BindLength(section, bigEndian)
            : BindRole(section);
        return Place(node, section.Finish($"the frame's {part.Label}", part));
    }

    private FramePart Place(Node node, FramePart part)
    {
        bool isUnique = part is not (ConstantPart or ChecksumPart);
        if (isUnique && parts.Exists(other => other.GetType() == part.GetType()))
        {
            throw node.Error(Problem.InvalidFrame, $"a frame has only one {part.Label}");
        }

        if (isUnique && AfterPayload)
        {
            throw node.Error(Problem.InvalidFrame, $"the {part.Label} must come before the payload");
        }

        parts.Add(part);
        return part;
    }

    private ConstantPart BindConstant(Section section, bool bigEndian)
    {
        ConstantNode constant = ConstantBinder.Bind(binder, section, bigEndian);
        string byPlace = AfterPayload ? "stop" : "start";
        return new(constant.Label == "constant" ? byPlace : constant.Label, constant.Bytes, constant.Checked);
    }

    private FramePart BindRole(Section section)
    {
        string role = Values.Choice(
            section.Required("name", "or give 'const', 'reserved' or 'checksum'"),
            "control",
            "address"
        );
        FieldType type = section.Scalar("type") is { } given
            ? TypeBinder.Named(binder, given)
            : NumberType.Integer(8, Coding.Unsigned);
        switch (role, type)
        {
            case ("control", NumberType { Bits: 8, Coding: Coding.Unsigned }):
                if (section.Has("bits"))
                {
                    binder.Declare(
                        BitsBinder.BindNamed(binder, section, TypeBinder.Inline(name, role), 8),
                        section.Node
                    );
                }

                return new ControlPart(section.Scalar("ignore") is { } mask ? Values.HexByte(mask) : (byte)0);
            case ("address", NumberType { Bits: 8, Coding: Coding.Unsigned }):
                return new PrimaryAddressPart();
            case ("address", AddressType address):
                return new MeterAddressPart(address.ManufacturerFirst);
            default:
                throw section
                    .At("type")
                    .Error(Problem.WrongType, "'control' is a u8, and 'address' a u8, an address or a radio-address");
        }
    }

    private LengthPart BindLength(Section section, bool bigEndian)
    {
        int bits = TypeBinder.Width(section, TypeBinder.Named(binder, section.Required("type")))
            is { } width
                and (8 or 16)
            ? width
            : throw section.At("type").Error(Problem.WrongType, "a length is a u8 or a u16");
        (int first, int last) = Extent(section.Required("length-of"), places.Count - 1);
        int payload = places.IndexOf("payload");
        if (payload < first || payload > last)
        {
            throw section.At("length-of").Error(Problem.InvalidFrame, "a length must count the payload");
        }

        int largest = (1 << bits) - 1;
        (int least, int most) = section.Scalar("range") is { } range ? Values.Span(range, 0, largest) : (0, largest);
        string label = section.Label("name") ?? "length";
        int copies = section.Integer("copies", 1, 4) ?? 1;
        return new(label, bits / 8, copies, bigEndian, first, last, section.Flag("counts-crcs"), least, most);
    }

    private ChecksumPart BindChecksum(Section section, bool bigEndian)
    {
        section.Allow("name");
        Checksum checksum = ChecksumBinder.Bind(binder, section["checksum"]!);
        Checksum? suspect = section["suspect"] is { } other ? ChecksumBinder.Bind(binder, other) : null;
        int own = nodes.TakeWhile(node => node != section.Node).Count(HasPlace);
        (int first, int last) = Extent(section.Required("over"), own - 1);
        return last < own && places.IndexOf("payload") < own
            ? new(checksum, suspect, bigEndian, first, last)
            : throw section
                .At("over")
                .Error(Problem.InvalidFrame, "a checksum comes after the payload, and after all that it covers");
    }

    private (int First, int Last) Extent(Scalar range, int openEnd)
    {
        (Scalar? from, Scalar? to) = Values.Ends(range);
        (int first, int last) = (from is null ? 0 : IndexOf(from), to is null ? openEnd : IndexOf(to));
        return first <= last
            ? (first, last)
            : throw range.Error(Problem.InvalidFrame, $"{range.Text} is empty: name the earlier part first");

        int IndexOf(Scalar part) =>
            places.IndexOf(part.Text) is >= 0 and var index
                ? index
                : throw part.Error(
                    Problem.UnknownReference,
                    $"the frame has no part named '{part.Text}'; {Naming.Hint(part.Text, places.OfType<string>())}"
                );
    }
}
