using Metergram.Compiler.Model;
using static Metergram.Compiler.Emit.CSharp;

namespace Metergram.Compiler.Emit;

/// <summary>Emits the reading of values at known places, into locals, and last the struct that they make.</summary>
/// <param name="code">Where it goes.</param>
/// <param name="givesReasons">Whether a refusal sets <c>error</c>. The fast path only returns false.</param>
internal sealed class ValueReader(CodeWriter code, bool givesReasons)
{
    private readonly List<(Field Field, string Value)> results = [];

    /// <summary>Declares the local that a field's value comes from.</summary>
    public string Declare(Field field, string value)
    {
        string local = code.Local(field.Name);
        code.Line($"{code.TypeOf(field)} {local} = {value};");
        Set(field, local);
        return local;
    }

    public string DeclareEmpty(Field field) =>
        Declare(field, field is { Type: TextType, Nullable: false } ? "\"\"" : "default");

    /// <summary>Declares the buffer that a series is read into.</summary>
    public string DeclareItems(Field field, SeriesModel series)
    {
        string local = code.Local(field.Name);
        code.Line($"{code.Type(series.Name)}.Items {local} = default;");
        Set(field, $"new(in {local})");
        return local;
    }

    public void Set(Field field, string value) => results.Add((field, value));

    public string ValueOf(Field field) => results.Find(result => result.Field.Name == field.Name).Value;

    public void Construct(string start)
    {
        code.Block(
            start,
            () => code.Lines(results.Select(result => $"{result.Field.Property} = {result.Value},")),
            close: "};"
        );
    }

    /// <summary>Fills <c>telegram</c> in place. With its header in the initializer, the JIT would build a copy first.</summary>
    public void ReturnTelegram(string header = "envelope.Header")
    {
        code.Gap();
        Construct($"telegram = default({code.Owner}) with");
        code.Line($"Unsafe.AsRef(in telegram.header) = {header};");
        code.Line("return true;");
    }

    /// <summary>An expression for the field at this place in the span <paramref name="body"/>, after any checks that it needs.</summary>
    public string Read(Field field, string body, string offset, string? size = null)
    {
        string span = $"{body}.Slice({offset}, {size ?? Int(field.Type.Size.GetValueOrDefault())})";
        return InRange(
            field,
            offset,
            field.Type switch
            {
                RawType raw => code.FromRaw(
                    field,
                    RawCode.Load(body, offset, raw.Size.GetValueOrDefault(), field.BigEndian)
                ),
                DateType date => $"WireDate.Read{date.Kind}({span})",
                AddressType address =>
                    $"global::Metergram.MeterAddress.Read{(address.ManufacturerFirst ? "ManufacturerFirst" : "")}({span})",
                TextType { Pad: { } pad } => $"WireText.Read({span}.TrimEnd((byte){Hex(pad)}))",
                TextType text => $"WireText.Read{(text.Reversed ? "Reversed" : "")}({span})",
                GroupType group => ReadGroup(field, group, body, offset),
                RepeatedType repeated => ReadItems(field, repeated, body, offset, size),
                _ => $"new ByteString({span})",
            }
        );
    }

    /// <summary>The value, once its range is checked.</summary>
    public string InRange(Field field, string offset, string value)
    {
        if (field.Range.Count == 0)
        {
            return value;
        }

        string local = code.Local(field.Name);
        code.Line($"{code.TypeOf(field)} {local} = {value};");
        string refusal = givesReasons
            ? $"Refuse.Range({Text(field.Name)}, {offset}, {Text(field.RangeText)}, out error)"
            : "false";
        code.If(RawCode.Outside(field, local), $"return {refusal};");
        return local;
    }

    private string ReadGroup(Field field, GroupType group, string body, string offset)
    {
        string local = code.Local(field.Name);
        string outs = $"out {code.TypeOf(group)} {local}, out {(givesReasons ? "error" : "_")}";
        code.If($"!{code.Global(group.Model.Name)}.TryRead({body}, {offset}, {outs})", "return false;");
        return local;
    }

    private string ReadItems(Field field, RepeatedType repeated, string body, string offset, string? size)
    {
        string local = code.Local(field.Name);
        int itemSize = repeated.Item.Type.Size.GetValueOrDefault();
        var series = repeated as SeriesType;
        code.Line(
            series is null
                ? $"var {local} = new {code.TypeOf(repeated.Item)}[({size}) / {itemSize}];"
                : $"{code.TypeOf(series)}.Items {local} = default;"
        );
        code.Block($"for (int i = 0; i < {(series is null ? $"{local}.Length" : Int(series.Model.Count))}; i++)", () =>
            code.Line($"{local}[i] = {Read(repeated.Item, body, $"{offset} + ({itemSize} * i)")};")
        );
        return $"new {code.TypeOf(repeated)}({(series is null ? "" : "in ")}{local})";
    }
}
