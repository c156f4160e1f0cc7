using Metergram.Compiler.Model;
using static Metergram.Compiler.CSharp.Literals;

namespace Metergram.Compiler.CSharp;

/// <summary>A link frame's class. Parts before the payload have constant offsets, and those after it count from its <c>end</c>.</summary>
internal sealed class FrameEmitter(CSharpWriter code, FrameModel frame)
{
    private readonly int head = frame.Head.Sum(part => part.Size);
    private readonly int headParts = frame.Head.Count();

    // The parts by which a frame is recognised in a stream, before all of it has come.
    private readonly int measuredParts = frame.Head.TakeWhile(part => part is not ChecksumPart).Count();

    private IEnumerable<(FramePart Part, int Index)> Parts => frame.Parts.Select((part, index) => (part, index));

    public CSharpType Type() =>
        new(frame.Name.Name, $"sealed class {frame.Name.Name} : LinkFormat", MembersOf(frame.Name.Name));

    private static string Load(string bytes, string offset, int size, bool bigEndian) =>
        size == 1
            ? $"{bytes}[{offset}]"
            : $"WireInteger.Read{(bigEndian ? "BigEndian" : "")}({bytes}.Slice({offset}, {size}))";

    private static string Store(string span, string raw, bool bigEndian) =>
        $"WireInteger.Write{(bigEndian ? "BigEndian" : "")}({span}, {raw});";

    private IEnumerable<Member> MembersOf(string name)
    {
        IEnumerable<Checksum> checksums = frame
            .Parts.OfType<ChecksumPart>()
            .SelectMany(part => new[] { part.Checksum, part.Suspect })
            .OfType<Checksum>();
        List<Member> members = [.. ChecksumCode.Declare(code, checksums)];
        if (frame.Blocks is { } blocks)
        {
            string layout =
                $"{ChecksumCode.Create(blocks.Crc)}, bigEndian: {Bool(blocks.BigEndian)}, first: {blocks.First}, then: {blocks.Then}";
            members.Add(code.Private($"private static readonly CrcBlocks Layout = new({layout});"));
        }

        int fixedBytes = frame.Parts.Take(measuredParts).Sum(FixedBytes);
        string arguments = Arguments(
            Text(frame.Id),
            Traits(),
            $"fixedBytes: {fixedBytes}",
            frame.Blocks is null ? null : "Layout"
        );
        return
        [
            .. members,
            code.Private($"private {name}() : base({arguments}) {{ }}"),
            code.Public("Format", $"static {name} Format {{ get; }}", " = new();", $"The link format {frame.Id}."),
            code.PublicMethod(
                "TryMeasure",
                "override bool TryMeasure(ReadOnlySpan<byte> start, out int length, out DecodeError error)",
                EmitMeasure
            ),
            code.PublicMethod(
                "TryUnwrap",
                "override bool TryUnwrap(ReadOnlySpan<byte> frame, Span<byte> scratch, out LinkFrame link, out DecodeError error)",
                EmitUnwrap
            ),
            code.PublicMethod("Wrap", "override int Wrap(in LinkFrame link, Span<byte> destination)", EmitWrap),
            code.Method(
                "protected override void Describe(ByteNotes notes, ReadOnlySpan<byte> frame, int end)",
                EmitDescribe
            ),
        ];
    }

    private void Verify(ChecksumPart part, string offset)
    {
        int number = frame.Parts.OfType<ChecksumPart>().TakeWhile(other => !ReferenceEquals(other, part)).Count() + 1;
        (string expected, string found) = number == 1 ? ("expected", "found") : ($"expected{number}", $"found{number}");
        string hint = part.Suspect is { } suspect
            ? $"{ChecksumCode.Compute(suspect, Covered(part))} == {found} ? {Text($"; it would hold as {suspect.Name}")} : null"
            : "suspect: null";
        code.Line($"uint {expected} = {ChecksumCode.Compute(part.Checksum, Covered(part))};");
        code.Line($"uint {found} = (uint){Load("frame", offset, part.Size, part.BigEndian)};");
        code.If(
            $"{expected} != {found}",
            $"return Refuse.WrongChecksum({offset}, {part.Size}, {expected}, {found}, {hint}, out error);"
        );
    }

    private static int FixedBytes(FramePart part) =>
        part switch
        {
            ConstantPart { Checked: true } => part.Size,
            LengthPart length => length.Size - length.Width,
            _ => 0,
        };

    private static string ReadAddress(MeterAddressPart part, string offset) =>
        $"MeterAddress.Read{(part.ManufacturerFirst ? "ManufacturerFirst" : "")}(frame.Slice({offset}, 8))";

    private string Traits()
    {
        (string Name, bool Holds)[] traits =
        [
            ("Checksum", frame.Blocks is not null || frame.Parts.Any(part => part is ChecksumPart)),
            ("Control", frame.Control is not null),
            ("PrimaryAddress", frame.HasPrimaryAddress),
            ("MeterAddress", frame.HasRadioAddress),
            ("MBusTransport", frame.Payload == PayloadKind.MBus),
            ("Unframed", frame is { HasPayload: true, Length: null }),
        ];
        IEnumerable<string> names = traits
            .Where(trait => trait.Holds)
            .Select(trait => trait.Name)
            .DefaultIfEmpty("None");
        return string.Join(" | ", names.Select(name => $"LinkTraits.{name}"));
    }

    private string Offset(int index, int further = 0)
    {
        int offset = frame.Parts.Take(index).Sum(part => part.Size) + further;
        return index > headParts ? Plus("end", offset - head) : Int(offset);
    }

    private string Covered(ChecksumPart part) =>
        $"frame[{Operand(Offset(part.First))}..{Operand(Offset(part.Last + 1))}]";

    private static string Operand(string offset) => offset.Contains(' ') ? $"({offset})" : offset;

    private void Expect(string label, Seq<byte> bytes, string span, Func<int, string> offset, bool mayBeShort = false)
    {
        for (int i = 0; i < bytes.Count; i++)
        {
            string at = offset(i),
                guard = mayBeShort ? $"{span}.Length > {at} && " : "";
            code.If(
                $"{guard}{span}[{at}] != {Hex(bytes[i])}",
                $"return Refuse.FrameByte({Text(label)}, {at}, {Hex(bytes[i])}, {span}[{at}], out error);"
            );
        }
    }

    private void EmitMeasure()
    {
        code.Lines(["length = 0;", "error = default;"]);
        foreach ((FramePart part, int index) in Parts.Take(measuredParts))
        {
            if (part is ConstantPart { Checked: true } constant)
            {
                Expect(part.Label, constant.Bytes, "start", i => Offset(index, i), mayBeShort: true);
            }
            else if (part is LengthPart length)
            {
                MeasureLength(length, index);
            }
        }

        string counted = Plus("counted", frame.Uncounted);
        code.Line(
            "length = "
                + frame switch
                {
                    { Length: null, HasPayload: true } => $"int.Clamp(start.Length, {frame.Overhead}, LongestFrame);",
                    { Length: null } => $"{frame.Overhead};",
                    { Blocks: not null, Length.CountsCrcs: false } => $"Layout.WithCrcs({counted});",
                    _ => $"{counted};",
                }
        );
        code.Line("return true;");
    }

    private void MeasureLength(LengthPart length, int index)
    {
        code.If(
            $"start.Length < {Offset(index, length.Size)}",
            $"return Refuse.Length(\"frame\", {frame.WireLength(0)}, start.Length, out error);"
        );
        code.Line($"int counted = (int){Load("start", Offset(index), length.Width, length.BigEndian)};");
        for (int copy = 1; copy < length.Copies; copy++)
        {
            string at = Offset(index, copy * length.Width),
                found = $"(int){Load("start", at, length.Width, length.BigEndian)}";
            code.If(
                $"{found} != counted",
                $"return Refuse.FrameByte(\"repeated length\", {at}, counted, {found}, out error);"
            );
        }

        (int least, int most) = (Math.Max(length.Least, frame.LengthField(0)), frame.LengthField(frame.LongestPayload));
        code.If(
            $"counted < {least} || counted > {most}",
            $"return Refuse.LengthField({Offset(index)}, {least}, {most}, counted, out error);"
        );
    }

    private void EmitUnwrap()
    {
        code.Line("link = default;");
        code.If("!TryMeasure(frame, out int length, out error)", "return false;");
        code.If("length != frame.Length", "return Refuse.Length(\"frame\", length, frame.Length, out error);");
        if (frame.Blocks is not null)
        {
            code.If("!Layout.TryStrip(frame, scratch, out frame, out error)", "return false;");
        }

        code.Line(
            $"int start = {head}, end = {(frame.HasPayload ? Plus("frame.Length", head - frame.Overhead) : "start")};"
        );
        foreach ((FramePart part, int index) in Parts.Skip(measuredParts).OrderBy(entry => entry.Part is ChecksumPart))
        {
            if (part is ConstantPart { Checked: true } constant)
            {
                Expect(part.Label, constant.Bytes, "frame", i => Offset(index, i));
            }
            else if (part is ChecksumPart checksum)
            {
                Verify(checksum, Offset(index));
            }
        }

        if (
            frame.Parts.OfType<PayloadPart>().FirstOrDefault() is
            { Prefix: { Count: > 0 } prefix, PrefixLabel: { } label }
        )
        {
            code.Block("if (end > start)", () =>
            {
                code.If(
                    $"end - start < {prefix.Count}",
                    $"return Refuse.Length({Text(label)}, {prefix.Count}, end - start, out error);"
                );
                Expect(label, prefix, "frame", i => Int(head + i));
                code.Line($"start += {prefix.Count};");
            });
        }

        code.Lines(
            Parts
                .Select(entry =>
                    entry.Part switch
                    {
                        ControlPart => $"link.Control = frame[{Offset(entry.Index)}];",
                        PrimaryAddressPart => $"link.PrimaryAddress = frame[{Offset(entry.Index)}];",
                        MeterAddressPart address => $"link.Address = {ReadAddress(address, Offset(entry.Index))};",
                        _ => null,
                    }
                )
                .OfType<string>()
        );
        code.Lines(["link.Payload = frame[start..end];", "link.PayloadOffset = start;", "return true;"]);
    }

    private void EmitWrap()
    {
        int prefix = frame.PayloadPrefix.Count;
        string plusPrefix = prefix > 0 ? $" + (size > 0 ? {prefix} : 0)" : "";
        code.Line($"int size = Carried(link.Payload, {frame.LongestPayload}), end = {head} + size{plusPrefix};");
        code.Line($"int length = {Plus("end", frame.Overhead - head)};");
        code.Line(
            $"Span<byte> frame = Room(destination, {(frame.Blocks is null ? "length" : "Layout.WithCrcs(length)")});"
        );
        code.Line("link.Payload.CopyTo(frame[(end - size)..]);");
        foreach ((FramePart part, int index) in Parts)
        {
            string at = Offset(index),
                span = $"frame.Slice({at}, {part.Size})";
            code.Lines(
                part switch
                {
                    ConstantPart constant => constant.Bytes.Select(
                        (value, i) => $"frame[{Offset(index, i)}] = {Hex(value)};"
                    ),
                    LengthPart length => WrapLength(length, index),
                    ControlPart => [$"frame[{at}] = link.Control;"],
                    PrimaryAddressPart => [$"frame[{at}] = link.PrimaryAddress;"],
                    MeterAddressPart address =>
                    [
                        $"link.Address.Write{(address.ManufacturerFirst ? "ManufacturerFirst" : "")}({span});",
                    ],
                    ChecksumPart checksum =>
                    [
                        Store(span, ChecksumCode.Compute(checksum.Checksum, Covered(checksum)), checksum.BigEndian),
                    ],
                    _ => [],
                }
            );
            if (part is PayloadPart && prefix > 0)
            {
                code.Block("if (size > 0)", () =>
                    code.Lines(frame.PayloadPrefix.Select((value, i) => $"frame[{head + i}] = {Hex(value)};"))
                );
            }
        }

        code.Lines(
            frame.Blocks is null ? ["return length;"] : ["Layout.Insert(frame, length);", "return frame.Length;"]
        );
    }

    private IEnumerable<string> WrapLength(LengthPart length, int index)
    {
        string counted = Plus(length.CountsCrcs ? "frame.Length" : "length", -frame.Uncounted);
        yield return $"ulong counted = (ulong)BodyWriter.Sized({counted}, {length.Least}, {length.Most}, \"the frame\");";
        for (int copy = 0; copy < length.Copies; copy++)
        {
            yield return Store(
                $"frame.Slice({Offset(index, copy * length.Width)}, {length.Width})",
                "counted",
                length.BigEndian
            );
        }
    }

    private void EmitDescribe()
    {
        foreach ((FramePart part, int index) in Parts)
        {
            string at = Offset(index);
            string? text = part switch
            {
                LengthPart length => $"$\"{{{Load("frame", at, length.Width, length.BigEndian)}}}\"",
                PrimaryAddressPart => $"$\"{{frame[{at}]}}\"",
                MeterAddressPart address => $"{ReadAddress(address, at)}.ToString()",
                ChecksumPart => "\"ok\"",
                _ => null,
            };
            if (part is not PayloadPart payload)
            {
                code.Line($"notes.Add({Arguments(at, Int(part.Size), Text(part.Label), text)});");
            }
            else if (payload.Prefix.Count > 0)
            {
                code.Line($"notes.Add({at}, end > {at} ? {payload.Prefix.Count} : 0, {Text(payload.PrefixLabel)});");
            }
        }
    }
}
