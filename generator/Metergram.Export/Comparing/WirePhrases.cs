using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Export.Comparing;

/// <summary>Says how something lies on the wire. The words are only for display: nothing is decided on them.</summary>
internal static class WirePhrases
{
    public static string Of(Field field)
    {
        string?[] phrases =
        [
            Of(field.Type) + Order(field.BigEndian && field.Type is RawType { Bits: > 8 }) + Of(field.Extent),
            field.Absent.Count > 0 ? $"absent {string.Join(" or ", field.Absent)}" : null,
            field.AbsentWhen is { } condition ? $"absent when {condition.Text}" : null,
            field.Range.Count > 0 ? field.RangeText : null,
            field.Secret ? "secret" : null,
        ];
        return string.Join(", ", phrases.OfType<string>());
    }

    public static string Of(Extent? extent) =>
        extent switch
        {
            null => "",
            ToEnd => ", to the end",
            Prefixed prefix => $", after a {Of(prefix)} count",
            Given given => $", counted by {given.Amount.Text}",
            Delimited delimited => $", up to {delimited.Delimiter:X2}",
            _ => throw Unhandled.Kind(extent),
        };

    public static string Of(BitsNode bits) => $"{bits.Bits} bits{Order(bits.BigEndian && bits.Bits > 8)}";

    public static string Of(PackedNode packed) => $"bit stream, {(packed.HighBitFirst ? "high" : "low")} bit first";

    public static string Of(TaggedNode tagged) =>
        $"tagged items, with the tag in {tagged.Tag} of {tagged.Head.Bits}"
        + (tagged.LengthBits is { } bits ? $", the length in {bits}" : "")
        + (tagged.LengthOffset == 0 ? "" : $" with the offset {tagged.LengthOffset}")
        + (tagged.LengthAfter is { } prefix ? $", then a {Of(prefix)} length" : "")
        + (tagged.StopsAtUnknown ? ", up to an unknown tag" : "")
        + (tagged.Padding is { } padding ? $", padded with {padding:X2}" : "");

    public static string Of(TaggedItem item) =>
        item switch
        {
            { Many: { } list } => $"{list.Name}: many times",
            { Presence: { } flag } => $"{flag.Name}: whether it came",
            _ => item.Fields.Any() ? "once" : "skipped",
        };

    public static string Of(ReadingsNode readings) =>
        $", readings by {readings.Source.Text}"
        + (readings.First is { } first ? $", from {first.Text}" : "")
        + $", each {readings.Next.Text}"
        + (readings.Clock is { } clock ? $", starting {clock.Start.Text}, every {clock.Step.Text}" : "");

    public static string Of(Checksum sum, bool bigEndian)
    {
        string order = Order(bigEndian && sum.Size > 1);
        if (sum.Polynomial is not { } polynomial)
        {
            return sum.Name + order;
        }

        string reflected = sum.Reflected ? ", reflected" : "";
        return $"CRC-{sum.Width} (polynomial 0x{polynomial:X}, init 0x{sum.Init:X}, xor-out 0x{sum.XorOut:X}{reflected}){order}";
    }

    public static string Of(PayloadKind payload) => payload == PayloadKind.MBus ? "starts with a CI field" : "bytes";

    public static string Of(BlockLayout? blocks) =>
        blocks is null ? "none" : $"{Of(blocks.Crc, blocks.BigEndian)} after {blocks.First}, then each {blocks.Then}";

    public static string Of(FramePart part) =>
        part switch
        {
            ConstantPart constant => Constant(constant.Bytes, constant.Checked),
            LengthPart length => $"{length.Copies} × u{8 * length.Width}{Order(length.BigEndian && length.Width > 1)} "
                + $"length of parts {length.First + 1}..{length.Last + 1}{(length.CountsCrcs ? " with their CRCs" : "")}, "
                + $"{length.Least} to {length.Most}",
            ControlPart control => $"control, ignoring 0x{control.Ignored:X2}",
            MeterAddressPart address => Wording.Of(new AddressType(address.ManufacturerFirst)),
            PayloadPart { Prefix.Count: > 0 } payload => $"payload after {Naming.Hex(payload.Prefix)}",
            PayloadPart or PrimaryAddressPart => part.Label,
            ChecksumPart sum => $"{Of(sum.Checksum, sum.BigEndian)} over parts {sum.First + 1}..{sum.Last + 1}",
            _ => throw Unhandled.Kind(part),
        };

    public static string Of(MessageElement element) =>
        element switch
        {
            ListElement list => $"list of {list.Count}",
            OctetsElement octets => Constant(octets.Bytes, isChecked: true),
            NumberElement number => $"constant u{8 * number.Size} {number.Value}",
            ServerIdElement => "server-id",
            AnyElement => "any",
            _ => throw Unhandled.Kind(element),
        };

    public static string Constant(Seq<byte> bytes, bool isChecked) =>
        $"{(isChecked ? "constant" : "written as")} {Naming.Hex(bytes)}";

    private static string Order(bool bigEndian) => bigEndian ? " big-endian" : "";

    private static string Of(Prefixed prefix) => $"u{8 * prefix.Size}{Order(prefix.BigEndian && prefix.Size > 1)}";

    private static string Of(FieldType type) =>
        type switch
        {
            // An SML entry brings its own width and scale.
            NumberType { Converts: true, InRecord: false, Coding: Coding.Signed, Bits: 64 } entry => Of(entry.Meaning),
            NumberType number => Number(number),
            ConvertedType converted => $"{Number(converted.Wire)} as {Of(converted.Meaning)} by {converted.Read.Text}",
            PartsType date => $"{Wording.Of(date.Kind)}{(date.IsBcd ? " in BCD" : "")} ({Wording.Parts(date)})",
            FlagType => "bool",
            EnumType labels => $"u{labels.Bits} enum",
            BitsType bits => $"{bits.Bits} bits",
            ManufacturerType => "manufacturer",
            DateType date => Wording.Of(date),
            AddressType address => Wording.Of(address),
            TextType text => Text(text),
            BytesType bytes => $"bytes{Size(bytes)}",
            GroupType group => group.Size is { } size ? $"group of {size} bytes" : "group",
            SeriesType series => $"{series.Model.Count} × {Of(series.Item)}",
            ListType list => $"list of {Count(list)}{Of(list.Item)}",
            CustomType custom => $"{Of(custom.Meaning)} by the method {custom.Call}",
            CounterType counter => $"counter of {counter.Size} bytes",
            ProfileType profile => $"compact profile, written with the spacing {Naming.Hex(profile.Spacing)}",
            UnsentType => Of(type.Meaning),
            _ => throw Unhandled.Kind(type),
        };

    private static string Of(Meaning meaning) =>
        Wording.Of(meaning) + (meaning is ExactMeaning { Unit: { } unit } ? $" {unit.Symbol}" : "");

    private static string Text(TextType text) =>
        $"{(text.IsUtf8 ? "UTF-8 " : "")}text{Size(text)}"
        + (text.Reversed ? " reversed" : "")
        + (text.Pad is { } pad ? $" padded with {pad:X2}" : "");

    private static string Size(SizedType type) =>
        type is { Least: 0, Most: Limits.FrameBytes } ? "" : $" of size {Wording.Span(type.Least, type.Most)}";

    private static string Count(ListType list) =>
        list switch
        {
            { Least: 0, Most: int.MaxValue } => "",
            { Most: int.MaxValue } => $"at least {list.Least} ",
            _ => $"{Wording.Span(list.Least, list.Most)} ",
        };

    private static string Number(NumberType number)
    {
        string factor = Wording.Factor(number.Step);
        return Wording.Of(number)
            + (factor == "1" ? "" : $" × {factor}")
            + (number.Step.Divisor == 1 ? "" : $" / {number.Step.Divisor}")
            + (number.Offset == 0 ? "" : $" + {Wording.Number(number.Offset)}")
            + (number.Unit is null ? "" : $" {number.Unit.Symbol}");
    }
}
