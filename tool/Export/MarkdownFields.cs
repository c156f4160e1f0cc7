using System.Globalization;
using Metergram.Compiler;
using Metergram.Compiler.Model;
using static Metergram.Tool.Export.MarkdownText;

namespace Metergram.Tool.Export;

/// <summary>What a manual's table says of one field, as Markdown.</summary>
internal static class MarkdownFields
{
    public static readonly string[] Heads = ["Field", "Type", "Step", "Unit", "Notes"];

    /// <summary>The cells under <see cref="Heads"/>.</summary>
    /// <param name="field">The field.</param>
    /// <param name="onWire">Whether the definition fixes its width and step. In SML the frame tells both.</param>
    /// <param name="notes">Sentences about its place.</param>
    public static string[] Cells(Field field, bool onWire = true, params string?[] notes)
    {
        Field item = field.Type is RepeatedType repeated ? repeated.Item : field;
        string step = onWire && item.Type is NumberType { IsDecimal: true } number ? Step(number.Step) : "";
        string type = !onWire && item.Type is NumberType { Converts: true } ? "number" : Type(field);
        string sentences = Sentences([
            Escape(field.Doc ?? ""),
            .. notes,
            item.Type is NumberType { Offset: not 0 and var offset } ? $"{Naming.Number(offset)} is added." : null,
            item.Range.Count > 0 ? $"Range: {Escape(item.RangeText)}." : null,
            item.Absent is { } absent ? $"{Code($"0x{absent:X2}")} means no value." : null,
            field.Secret ? "Secret." : null,
        ]);
        return [Code(field.Name), type, step, Escape(field.Unit?.Symbol ?? ""), sentences];
    }

    /// <summary>The cells under <see cref="Heads"/> for what is no field.</summary>
    public static string[] Plain(string label, string type, string? note = null) =>
        [Escape(label), type, "", "", note ?? ""];

    public static string[] Constant(string label, string value, bool isChecked) =>
        Plain(label, Code(value), isChecked ? null : "Written, but not checked.");

    public static string Sentences(IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));

    public static string Checksum(Checksum checksum, bool bigEndian)
    {
        bool nameSaysAll = checksum.Polynomial is null || Compiler.Binding.ChecksumBinder.Known.Contains(checksum);
        string reflected = checksum.Reflected ? "reflected" : "not reflected";
        string parameters = nameSaysAll ? "" : $", start {checksum.Init:X}, {reflected}, final XOR {checksum.XorOut:X}";
        return Escape(checksum.Name) + parameters + Order(bigEndian, checksum.Size);
    }

    public static string Order(bool bigEndian, int? size) => bigEndian && size > 1 ? ", high byte first" : "";

    public static string Span(int least, int most) => least == most ? $"{least}" : $"{least}..{most}";

    public static string Bits(BitPart part) =>
        part.Width == 1 ? $"{part.Low}" : $"{part.Low + part.Width - 1}..{part.Low}";

    public static string[] Part(BitPart part) =>
        part.Field is { } field
            ? Cells(field)
            : Constant(
                part.CheckedAs ?? "reserved",
                part.Value.ToString(CultureInfo.InvariantCulture),
                part.CheckedAs is not null
            );

    private static string Type(Field field) =>
        field.Type switch
        {
            NumberType { Coding: Coding.Bcd } number => $"bcd{number.Bits / 4}",
            NumberType number =>
                $"{number.Coding switch { Coding.Signed => 's', Coding.Float => 'f', _ => 'u' }}{number.Bits}",
            FlagType => "bool",
            EnumType named => Code(named.Model.Name.Name),
            BitsType bits => Code(bits.Model.Name.Name),
            GroupType group => Code(group.Model.Name.Name),
            ManufacturerType => "manufacturer",
            DateType date => date.Kind == 'J' ? "time-j" : $"date-{char.ToLowerInvariant(date.Kind)}",
            AddressType address => address.ManufacturerFirst ? "radio-address" : "address",
            TextType text => $"text{Length(text)}"
                + (text.Reversed ? ", last character first" : "")
                + (text.Pad is { } pad ? $", padded with {Code($"{pad:X2}")}" : ""),
            BytesType bytes => $"bytes{Length(bytes)}",
            SeriesType series => $"{series.Model.Count} × {Type(series.Item)}",
            _ => $"list of {Type(((RepeatedType)field.Type).Item)}",
        } + Order(field.BigEndian && field.Type is RawType, field.Type.Size);

    private static string Length(SizedType type) =>
        type is { Least: 0, Most: Limits.FrameBytes } ? "" : $" ({Span(type.Least, type.Most)})";

    private static string Step(Ratio step)
    {
        string scientific = FormattableString.Invariant($"{step.Multiplier}e{step.Exponent}");
        string factor = Naming.Number(decimal.Parse(scientific, NumberStyles.Float, CultureInfo.InvariantCulture));
        return step.Divisor == 1 ? factor : $"{factor}/{step.Divisor}";
    }
}
