using Metergram.Compiler.Model;
using static Metergram.Compiler.Emit.CSharp;

namespace Metergram.Compiler.Emit;

/// <summary>What telegrams, groups and bits have in common: properties, and their values by name.</summary>
internal static class MemberEmitter
{
    public static void Property(this CodeWriter code, Field field, string? accessors = null)
    {
        // A struct's default text is null. Keeping "" as null too makes the two equal.
        accessors ??= field is { Type: TextType, Nullable: false }
            ? "get => field ?? \"\"; init => field = value is \"\" ? null : value;"
            : "get; init;";
        string? range = field.Range.Count > 0 ? $"It is {field.RangeText}." : null;
        code.Doc(field.Doc is null ? range : $"{field.Doc} {range}");

        // A group hides its own secrets. Bits cannot, as they also show their whole integer.
        if (
            field.Secret
            || (
                field.HoldsSecret && (field.Type is RepeatedType repeated ? repeated.Item.Type : field.Type) is BitsType
            )
        )
        {
            code.Line("[global::System.Text.Json.Serialization.JsonIgnore]");
        }

        code.Line($"public {code.TypeOf(field)} {field.Property} {{ {accessors} }}");
        code.Gap();
    }

    /// <summary>Emits <c>ToString</c> and <c>WriteFields</c>, which mask secrets.</summary>
    public static void Listing(this CodeWriter code, TypeName owner, IEnumerable<Field> fields, Action? more = null)
    {
        code.Member(null, $"public override string ToString() => FieldValue.Describe({Text(owner.Name)}, this);");
        code.Method("void IFields.WriteFields(FieldWriter fields)", () =>
        {
            foreach (Field field in fields)
            {
                if (field.Secret)
                {
                    string shown =
                        (field.Nullable ? $"{field.Property} is null || " : "") + $"fields.Reveals({Text(field.Name)})";
                    code.Block($"if ({shown})", () => code.List(field, Text(field.Name), field.Property));
                }
                else
                {
                    code.List(field, Text(field.Name), field.Property);
                }
            }

            more?.Invoke();
        });
    }

    /// <summary>The statements of <c>ReadFields</c>.</summary>
    /// <param name="code">Where they go.</param>
    /// <param name="fields">The fields.</param>
    /// <param name="create">The expression that makes the struct, before its initializer.</param>
    /// <param name="fallback">What a field is when JSON leaves it out, if not its type's default.</param>
    public static void FromNames(
        this CodeWriter code,
        IReadOnlyList<Field> fields,
        string create,
        Func<Field, string?>? fallback = null
    )
    {
        ILookup<bool, string> names = fields.ToLookup(
            field => field.Optional || field.HasDefault || field.Absent.HasValue,
            field => Text(field.Name)
        );
        code.Line($"fields.Expect({CSharp.List(names[false])}, {CSharp.List(names[true])});");
        var values = new ValueReader(code, givesReasons: false);
        foreach (Field field in fields)
        {
            values.Set(field, code.ByName(field, "fields", Text(field.Name), fallback?.Invoke(field)));
        }

        values.Construct($"return {create}");
    }

    private static string Labels(EnumModel model) =>
        $"{CSharp.List(model.Members.Select(member => Hex(member.Value)))}, {CSharp.List(model.Members.Select(member => Text(member.Label)))}";

    private static string Kind(FieldType type) =>
        type switch
        {
            FlagType => "Flag",
            ManufacturerType => "Manufacturer",
            DateType date => MethodOf(date),
            AddressType => "Address",
            TextType => "Text",
            _ => "Bytes",
        };

    private static void List(this CodeWriter code, Field field, string name, string value)
    {
        if (field.Type is not RepeatedType repeated)
        {
            code.Line(
                field.Type switch
                {
                    NumberType number =>
                        $"fields.Number({Arguments(name, value, number.Unit is null ? null : Text(number.Unit.Symbol))});",
                    EnumType named => $"fields.Label({name}, (ulong?){value}, {Labels(named.Model)});",
                    BitsType or GroupType => $"fields.Group<{code.TypeOf(field.Type)}>({name}, {value});",
                    _ => $"fields.{Kind(field.Type)}({name}, {value});",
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
            string local = code.Local(field.Name);
            code.Line($"{code.TypeOf(repeated)} {local} = {value};");
            code.Line($"fields.StartList({name});");
            code.Block($"foreach ({code.TypeOf(repeated.Item)} item in {local}.Span)", () =>
                code.List(repeated.Item, "null", "item")
            );
            code.Line("fields.EndList();");
        }
    }

    private static string ByName(this CodeWriter code, Field field, string reader, string name, string? fallback)
    {
        string type = code.TypeOf(field.Type);
        string value = field.Type switch
        {
            NumberType { IsDecimal: true } number =>
                $"{reader}.Number({Arguments(name, number.Unit is null ? null : Text(number.Unit.Symbol))})",
            NumberType => $"{reader}.Integer<{type}>({name})",
            EnumType named => $"({type}?){reader}.Label({name}, {Hex(named.AllOnes)}, {Labels(named.Model)})",
            BitsType bits => Nested($"{reader}.Group({name})", local =>
                $"{code.Global(bits.Model.Name)}.ReadFields({local})"
            ),
            GroupType group => Nested($"{reader}.Group({name})", local =>
                $"{code.Global(group.Model.Name)}.ReadFields({local})"
            ),
            RepeatedType { Item: var item } repeated => Nested(
                $"{reader}.List<{code.TypeOf(item)}>({name}, {(repeated is SeriesType series ? Int(series.Model.Count) : "null")}, "
                    + $"item => {code.ByName(item, "item", "null", null)})",
                local => $"new {type}({local})"
            ),
            _ => $"{reader}.{Kind(field.Type)}({name})",
        };
        return field.Nullable
            ? value
            : $"{value} ?? {fallback ?? (field.HasDefault ? "default" : $"throw {reader}.Missing({name})")}";

        string Nested(string source, Func<string, string> make)
        {
            string local = code.Local(field.Name);
            return $"({source} is {{ }} {local} ? {make(local)} : ({type}?)null)";
        }
    }
}
