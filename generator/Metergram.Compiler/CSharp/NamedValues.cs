using Metergram.Compiler.Model;
using static Metergram.Compiler.CSharp.Literals;

namespace Metergram.Compiler.CSharp;

/// <summary>The methods that give a type's values by name, and take them so. JSON, tables and snapshots go through these.</summary>
internal static class NamedValues
{
    /// <summary><c>ToString</c> and <c>WriteFields</c>, which mask secrets.</summary>
    public static Member[] Listing(
        this CSharpWriter code,
        TypeName owner,
        IEnumerable<Field> fields,
        Action? more = null
    ) =>
        [
            code.Public(
                "ToString",
                "override string ToString()",
                $" => FieldValue.Describe({Text(owner.Name)}, this);"
            ),
            code.Method("void IFields.WriteFields(FieldWriter fields)", () =>
            {
                foreach (Field field in fields)
                {
                    code.ListUnlessSecret(field);
                }

                more?.Invoke();
            }),
        ];

    /// <summary>The statements of <c>ReadFields</c>.</summary>
    /// <param name="code">Where they go.</param>
    /// <param name="fields">The fields.</param>
    /// <param name="create">The expression that makes the struct, before its initializer.</param>
    /// <param name="fallback">What a field is when JSON leaves it out, if not its type's default.</param>
    public static void FromNames(
        this CSharpWriter code,
        IReadOnlyList<Field> fields,
        string create,
        Func<Field, string?>? fallback = null
    )
    {
        ILookup<bool, string> names = fields.ToLookup(field => field.MayBeLeftOut, field => Text(field.Name));
        code.Line($"fields.Expect({Literals.List(names[false])}, {Literals.List(names[true])});");

        code.Block($"return {create}", () => code.Lines(fields.Select(Initializer)), close: "};");

        string Initializer(Field field)
        {
            // Encoding passes over what is computed, so only a stored telegram has it.
            string value = field.IsComputed
                ? code.ByName(field, "fields.Stored", Text(field.Name), "default")
                : code.ByName(field, "fields", Text(field.Name), fallback?.Invoke(field));
            return $"{field.Identifier} = {value},";
        }
    }

    private static string Labels(EnumModel model) =>
        $"{Literals.List(model.Members.Select(member => Hex(member.Value)))}, {Literals.List(model.Members.Select(member => Text(member.Label)))}";

    private static string? UnitOf(Meaning meaning) =>
        meaning is ExactMeaning { Unit: { } unit } ? Text(unit.Symbol) : null;

    // What both FieldWriter and FieldReader call a value that needs no more than its name.
    private static string MethodOf(Meaning meaning) =>
        meaning switch
        {
            QuantityMeaning => "Quantity",
            FlagMeaning => "Flag",
            ManufacturerMeaning => "Manufacturer",
            TimeMeaning time => CSharpWriter.MethodOf(time.Kind),
            AddressMeaning => "Address",
            TextMeaning => "Text",
            BytesMeaning => "Bytes",
            _ => throw Unhandled.Kind(meaning),
        };

    private static void ListUnlessSecret(this CSharpWriter code, Field field)
    {
        if (!field.Secret)
        {
            code.List(field, Text(field.Name), field.Identifier);
            return;
        }

        string isShown =
            (field.Nullable ? $"{field.Identifier} is null || " : "") + $"fields.Reveals({Text(field.Name)})";
        code.Block($"if ({isShown})", () => code.List(field, Text(field.Name), field.Identifier));
    }

    private static void List(this CSharpWriter code, Field field, string name, string value)
    {
        if (field.Meaning is not ListMeaning list)
        {
            code.Line(
                field.Meaning switch
                {
                    WholeMeaning or ExactMeaning => $"fields.Number({Arguments(name, value, UnitOf(field.Meaning))});",
                    LabelMeaning labels when field.Type is EnumType { IsForm: true } =>
                        $"fields.Label({name}, (uint?){value} == {Hex(EnumType.UnlistedForm)} ? null : (ulong?){value}, {Labels(labels.Model)});",
                    LabelMeaning labels => $"fields.Label({name}, (ulong?){value}, {Labels(labels.Model)});",
                    BitsMeaning or GroupMeaning => $"fields.Group<{code.TypeOf(field.Meaning)}>({name}, {value});",
                    _ => $"fields.{MethodOf(field.Meaning)}({name}, {value});",
                }
            );
        }
        else if (field.Nullable)
        {
            code.Block($"if (fields.Has({name}, {value}.HasValue))", () =>
                code.List(field with { Optional = false }, name, $"{value}.GetValueOrDefault()")
            );
        }
        else
        {
            string items = $"{field.Name}Items";
            code.Line($"{code.TypeOf(list)} {items} = {value};");
            code.Line($"fields.StartList({name});");
            code.Block($"foreach ({code.TypeOf(list.Item)} item in {items}.Span)", () =>
                code.List(list.Item, "null", "item")
            );
            code.Line("fields.EndList();");
        }
    }

    private static string ByName(this CSharpWriter code, Field field, string reader, string name, string? fallback)
    {
        string type = code.TypeOf(field.Meaning);
        string found = reader == "item" ? $"{field.Name}Item" : $"{field.Name}Given";
        string value = field.Meaning switch
        {
            ExactMeaning => $"{reader}.Number({Arguments(name, UnitOf(field.Meaning))})",
            WholeMeaning => $"{reader}.Integer<{type}>({name})",
            LabelMeaning labels =>
                $"({type}?){reader}.Label({name}, {Hex(((RawType?)(field.Type as EnumType))?.AllOnes ?? uint.MaxValue)}, {Labels(labels.Model)})",
            BitsMeaning bits => Nested(
                $"{reader}.Group({name})",
                $"{code.Global(bits.Model.Name)}.ReadFields({found})"
            ),
            GroupMeaning group => Nested(
                $"{reader}.Group({name})",
                $"{code.Global(group.Model.Name)}.ReadFields({found})"
            ),
            ListMeaning list => Nested(Items(list), $"new {type}({found})"),
            _ => $"{reader}.{MethodOf(field.Meaning)}({name})",
        };
        fallback ??= code.DefaultOf(field);
        string missing = fallback ?? (field.HasDefault ? "default" : $"throw {reader}.Missing({name})");
        return field.Nullable && field.Default?.Number is null ? value : $"{value} ?? {missing}";

        string Nested(string source, string make) => $"({source} is {{ }} {found} ? {make} : ({type}?)null)";

        string Items(ListMeaning list) =>
            $"{reader}.List<{code.TypeOf(list.Item)}>({name}, {(list.Series is { } series ? Int(series.Count) : "null")}, item => {code.ByName(list.Item, "item", "null", null)})";
    }
}
