using Metergram.Compiler;
using Metergram.Compiler.Model;
using Metergram.Compiler.Plan;

namespace Metergram.Export.JavaScript;

/// <summary>Spells the way from a downlink's JSON to the values that its writer takes.</summary>
internal sealed class Parser(Script script)
{
    /// <summary>The function for a telegram or a group. Its result keeps its <c>$path</c>, for the writer's refusals.</summary>
    public string OfFields(TypeName owner, IEnumerable<Field> fields) =>
        script.Declare(owner, "parse", (printer, name) => printer.Function(name, ["given"], () =>
            {
                printer.Statement(ExpectNames(fields));
                IEnumerable<string> members = fields.Select(field => $"{field.Name}: {Member(field)}");
                printer.Return(Literal.Object(members.Prepend("$path: given.path")));
            }));

    private static string ExpectNames(IEnumerable<Field> fields)
    {
        ILookup<bool, string> names = fields.ToLookup(field => field.MayBeLeftOut, field => field.Name);
        return $"expectNames(given, {Literal.Texts(names[false])}, {Literal.Texts(names[true])});";
    }

    private static string Child(string name) => $"child(given, {Literal.Text(name)})";

    private string OfBits(BitsModel model) =>
        script.Declare(model.Name, "parse", (printer, name) => printer.Function(name, ["given"], () =>
            {
                printer.Reserve("bits");
                printer.Statement(ExpectNames([.. model.Parts.Fields(), model.OtherBitsField]));
                string unnamed = Literal.Raw(Presenter.UnnamedBits(model));
                string documented = Literal.Raw(model.Parts.Fixed());
                printer.Statement($"var bits = asOtherBits({Child(BitsModel.OtherBits)}, {unnamed}, {documented});");
                foreach (PartPlan part in Planner.Of(model))
                {
                    string value = printer.Name(new Local(part.Field.Name, Holds.ValueOf(part.Field)));
                    printer.Statement($"var {value} = {Member(part.Field)};");
                    if (printer.Inline(part.Set, value) is { } placed)
                    {
                        printer.Statement($"bits = joined(bits, {placed});");
                    }
                }

                printer.Return($"{script.SplitterOf(model)}(bits)");
            }));

    private string Member(Field field) => field.IsComputed ? script.Empty(field) : Parse(field, Child(field.Name));

    private string Parse(Field field, string given)
    {
        if (field.Default?.Number is { } stated)
        {
            string value = field.Meaning is FlagMeaning ? (stated == 0 ? "false" : "true") : Naming.Number(stated);
            return $"orDefault({Parse(field.Meaning, given)}, {value})";
        }

        if (field.Nullable)
        {
            return Parse(field.Meaning, given);
        }

        // The Things Stack passes an empty object as null.
        if (field.Meaning is GroupMeaning or BitsMeaning && field.Members.All(member => member.MayBeLeftOut))
        {
            return $"asGroup({given}, {OfGroupOrBits(field.Meaning)}, true)";
        }

        return field.HasDefault
            ? $"orDefault({Parse(field.Meaning, given)}, {script.Empty(field)})"
            : Parse(field.Meaning, $"required({given})");
    }

    private string Parse(Meaning meaning, string given) =>
        meaning switch
        {
            WholeMeaning whole => $"asWhole({given}, {DoubleLimits.Ends(whole)})",
            ExactMeaning { Unit: { } unit } => $"asNumber({given}, {Literal.Text(unit.Symbol)})",
            ExactMeaning => $"asNumber({given})",
            QuantityMeaning => $"asQuantity({given})",
            FlagMeaning => $"asFlag({given})",
            TextMeaning => $"asText({given})",
            LabelMeaning label => $"asLabel({given}, {script.LabelsOf(label.Model)})",
            BitsMeaning or GroupMeaning => $"asGroup({given}, {OfGroupOrBits(meaning)})",
            TimeMeaning time => $"as{time.Kind}({given})",
            BytesMeaning => $"asBytes({given})",
            AddressMeaning => $"asAddress({given})",
            ManufacturerMeaning => $"asManufacturer({given})",
            ListMeaning list => ParseList(list, given),
            _ => throw Unhandled.Kind(meaning),
        };

    private string ParseList(ListMeaning list, string given)
    {
        string count = list.Series is { } series ? Literal.Number(series.Count) : "null";
        return $"asList({given}, {count}, function (item) {{ return {Parse(list.Item, "item")}; }})";
    }

    private string OfGroupOrBits(Meaning meaning) =>
        meaning switch
        {
            GroupMeaning { Model: var group } => OfFields(group.Name, group.Fields),
            BitsMeaning bits => OfBits(bits.Model),
            _ => throw Unhandled.Kind(meaning),
        };
}
