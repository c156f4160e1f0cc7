using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Export.JavaScript;

/// <summary>Spells the way from values to the JSON that the generated C# writes for them.</summary>
internal sealed class Presenter(Script script, bool showSecrets)
{
    public string Member(Field field, string value) => $"{field.Name}: {Show(field, value)}";

    /// <summary>The bits of an integer that belong to no field.</summary>
    public static ulong UnnamedBits(BitsModel model) => (ulong.MaxValue >> (64 - model.Bits)) & ~model.Parts.Named();

    private string Show(Field field, string value)
    {
        if (field.Secret && !showSecrets)
        {
            return $"showSecret({value})";
        }

        return field.Meaning switch
        {
            ExactMeaning { Unit: { } unit } => $"showNumber({value}, {Literal.Text(unit.Symbol)})",
            WholeMeaning or ExactMeaning => field.Type is NumberType ? value : $"showNumber({value})",
            QuantityMeaning => $"showQuantity({value})",
            FlagMeaning or TextMeaning => value,
            LabelMeaning label when field.Type is EnumType { IsForm: true } =>
                $"showLabel({value} === {Literal.Raw(EnumType.UnlistedForm)} ? null : {value}, {script.LabelsOf(label.Model)})",
            LabelMeaning label => $"showLabel({value}, {script.LabelsOf(label.Model)})",
            BitsMeaning bits => OrNull($"{Of(bits.Model)}({value})"),
            GroupMeaning group => OrNull($"{Of(group.Model)}({value})"),
            TimeMeaning time => $"show{time.Kind}({value})",
            BytesMeaning => $"showBytes({value})",
            AddressMeaning => $"showAddress({value})",
            ManufacturerMeaning => $"showManufacturer({value})",
            ListMeaning list => ShowList(list.Item, value),
            _ => throw Unhandled.Kind(field.Meaning),
        };

        string OrNull(string shown) => field.Nullable ? $"{value} && {shown}" : shown;
    }

    private string ShowList(Field item, string value)
    {
        string shown = Show(item, "item");
        return shown == "item" ? value : $"showList({value}, function (item) {{ return {shown}; }})";
    }

    private string Of(GroupModel model) => ShowingFunction(model.Name, () => Members(model.Fields));

    private string Of(BitsModel model) => ShowingFunction(model.Name, () =>
        {
            string shown = Members(model.Parts.Fields());
            ulong unnamed = UnnamedBits(model);
            return unnamed == 0
                ? shown
                : $"withOtherBits({shown}, value.$bits, {Literal.Raw(unnamed)}, {Literal.Raw(model.Parts.Fixed())})";
        });

    private string ShowingFunction(TypeName type, Func<string> shown) =>
        script.Declare(type, "show", (printer, name) =>
            printer.Function(name, ["value"], () => printer.Return(shown()))
        );

    private string Members(IEnumerable<Field> fields) =>
        Literal.Object(fields.Select(field => Member(field, $"value.{field.Name}")));
}
