using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Tool.Authoring.Comparing;

/// <summary>Says how something lies on the wire, fully enough that two differ in words wherever they differ in bytes.</summary>
internal static class WireText
{
    public static string Of(Field field) =>
        string.Join(
            ", ",
            new[]
            {
                Of(field.Type) + Order(field.BigEndian && field.Type is RawType { Bits: > 8 }),
                field.Absent is { } absent ? $"absent 0x{absent:X}" : null,
                field.Range.Count > 0 ? field.RangeText : null,
                field.Secret ? "secret" : null,
            }.OfType<string>()
        );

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

    public static string Of(FramePart part) =>
        part switch
        {
            ConstantPart constant => Constant(constant.Bytes, constant.Checked),
            LengthPart length => $"{length.Copies} × u{8 * length.Width}{Order(length.BigEndian && length.Width > 1)} "
                + $"length of parts {length.First + 1}..{length.Last + 1}{(length.CountsCrcs ? " with their CRCs" : "")}, "
                + $"{length.Least} to {length.Most}",
            ControlPart control => $"control, ignoring 0x{control.Ignored:X2}",
            MeterAddressPart address => Of(new AddressType(address.ManufacturerFirst)),
            PayloadPart { Prefix.Count: > 0 } payload => $"payload after {Naming.Hex(payload.Prefix)}",
            ChecksumPart sum => $"{Of(sum.Checksum, sum.BigEndian)} over parts {sum.First + 1}..{sum.Last + 1}",
            _ => part.Label,
        };

    public static string Of(SmlElement element) =>
        element switch
        {
            ListElement list => $"list of {list.Count}",
            OctetsElement octets => Constant(octets.Bytes, isChecked: true),
            NumberElement number => $"constant u{8 * number.Size} {number.Value}",
            ServerIdElement => "server-id",
            _ => "any",
        };

    public static string Constant(Seq<byte> bytes, bool isChecked) =>
        $"{(isChecked ? "constant" : "written as")} {Naming.Hex(bytes)}";

    public static string Order(bool bigEndian) => bigEndian ? " big-endian" : "";

    private static string Of(FieldType type) =>
        type switch
        {
            // An SML entry brings its own width and scale.
            NumberType { Converts: true, InRecord: false, Coding: Coding.Signed, Bits: 64 } entry =>
                $"number {entry.Unit?.Symbol}".TrimEnd(),
            NumberType number => Number(number),
            FlagType => "bool",
            EnumType labels => $"u{labels.Bits} enum",
            BitsType bits => $"{bits.Bits} bits",
            ManufacturerType => "manufacturer",
            DateType date => date.Kind == 'J' ? "time-j" : $"date-{char.ToLowerInvariant(date.Kind)}",
            AddressType address => address.ManufacturerFirst ? "radio-address" : "address",
            TextType text =>
                $"text{Size(text)}{(text.Reversed ? " reversed" : "")}{(text.Pad is { } pad ? $" padded with {pad:X2}" : "")}",
            BytesType bytes => $"bytes{Size(bytes)}",
            SeriesType series => $"{series.Model.Count} × {Of(series.Item)}",
            ListType list => $"list of {Of(list.Item)}",
            _ => $"group of {type.Size} bytes",
        };

    private static string Size(SizedType type) =>
        type switch
        {
            _ when type.Least == type.Most => $" of size {type.Most}",
            { Least: 0, Most: Limits.FrameBytes } => "",
            _ => $" of size {type.Least}..{type.Most}",
        };

    private static string Number(NumberType number)
    {
        Ratio step = number.Step;
        decimal factor = step.Multiplier;
        for (int i = 0; i < Math.Abs(step.Exponent); i++)
        {
            factor = step.Exponent < 0 ? factor / 10 : factor * 10;
        }

        string coding = number.Coding switch
        {
            Coding.Unsigned => $"u{number.Bits}",
            Coding.Signed => $"s{number.Bits}",
            Coding.Bcd => $"bcd{number.Bits / 4}",
            _ => $"f{number.Bits}",
        };
        return coding
            + (factor == 1 ? "" : $" × {Naming.Number(factor)}")
            + (step.Divisor == 1 ? "" : $" / {step.Divisor}")
            + (number.Offset == 0 ? "" : $" + {Naming.Number(number.Offset.WithoutTrailingZeros())}")
            + (number.Unit is null ? "" : $" {number.Unit.Symbol}");
    }
}
