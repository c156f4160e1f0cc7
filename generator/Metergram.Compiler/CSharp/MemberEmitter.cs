using Metergram.Compiler.Model;
using Metergram.Compiler.Plan;
using Metergram.Compiler.Printing;

namespace Metergram.Compiler.CSharp;

/// <summary>The properties of telegrams, groups and bits, and the methods that their plans become.</summary>
internal static class MemberEmitter
{
    public const string Json = "global::System.Text.Json.Serialization";

    public static IEnumerable<Member> Properties(this CSharpWriter code, IEnumerable<Field> fields, Body? body)
    {
        ILookup<string, string> places = FieldSummary.PlacesIn(body);
        return fields.Select(field =>
            code.Property(field, places[field.Name].Any() ? string.Join(" ", places[field.Name].Distinct()) : null)
        );
    }

    public static Member Property(this CSharpWriter code, Field field, string? place, Action? accessors = null)
    {
        // A struct's default text is null. Keeping "" as null too makes the two equal.
        if (field is { Meaning: TextMeaning, Nullable: false })
        {
            accessors ??= () => code.Lines(["get => field ?? \"\";", "init => field = value is \"\" ? null : value;"]);
        }

        // A group hides its own secrets. Bits cannot, as they also show their whole integer.
        bool isHidden =
            field.Secret
            || (field.HoldsSecret && (field.Meaning is ListMeaning items ? items.Item : field).Meaning is BitsMeaning);
        // The serializer refuses a type with a required member that it may not read.
        string ignore = field.IsRequired
            ? $"JsonIgnore(Condition = {Json}.JsonIgnoreCondition.WhenWriting)"
            : "JsonIgnore";
        string[] attributes =
            isHidden ? [$"[{Json}.{ignore}]"]
            : field.Meaning is ListMeaning list
                ?
                [
                    $"[{Json}.JsonConverter(typeof({CSharpWriter.Runtime}.Wire.ValueListConverter<{code.TypeOf(list)}, {code.TypeOf(list.Item)}>))]",
                ]
            : [];
        return code.Property(
            (field.IsRequired ? "required " : "") + code.TypeOf(field),
            field.Identifier,
            FieldSummary.Of(field, place),
            accessors
        ) with
        {
            Attributes = attributes,
        };
    }

    /// <summary>A property that is some bits of an integer.</summary>
    /// <param name="code">Where it goes.</param>
    /// <param name="owner">The type that has it.</param>
    /// <param name="plan">Its plan, which is only made when it is printed.</param>
    /// <param name="field">The field.</param>
    /// <param name="place">Where it lies, as a sentence.</param>
    /// <param name="whole">The integer.</param>
    /// <param name="store">The statement that takes the field's bits in their place.</param>
    public static Member Part(
        this CSharpWriter code,
        TypeName owner,
        Func<PartPlan> plan,
        Field field,
        string place,
        string whole,
        Func<string, string> store
    ) => code.Property(field, place, () =>
        {
            PartPlan part = plan();
            Accessor("get", part.Get, whole, value => value, "return ");

            // JSON sets the whole integer and then each part, and null must not replace one "no value" with another.
            string? keeps = field.Nullable ? $"value is null && {field.Identifier} is null" : null;
            Accessor("init", part.Set, "value", store, "", keeps);

            void Accessor(
                string keyword,
                Routine routine,
                string input,
                Func<string, string> use,
                string lead,
                string? skip = null
            )
            {
                var printer = new CSharpPrinter(code, owner);
                printer.Bind(routine.Parameters[0], input);
                if (routine.Steps is [ReturnStep only] && skip is null)
                {
                    code.Line(
                        $"{keyword} => {use(printer.Print(only.Value).At(lead.Length > 0 ? default : Precedence.Unary))};"
                    );
                    return;
                }

                code.Block(keyword, () =>
                {
                    if (skip is not null)
                    {
                        code.If(skip, "return;");
                    }

                    printer.Returns = value => $"{lead}{use(value.At(lead.Length > 0 ? default : Precedence.Unary))};";
                    printer.Print(routine.Steps);
                });
            }
        });

    /// <summary>The declarations of the methods that a user writes for fields.</summary>
    public static IEnumerable<Member> CustomMethods(this CSharpWriter code, FieldsBody? body) =>
        (body?.Root.Fields ?? [])
            .Where(field => field.Type is CustomType)
            .SelectMany(field => code.MethodsOf(field, (CustomType)field.Type))
            .GroupBy(
                method => method.Signature,
                (signature, same) =>
                    code.Private($"private static partial {signature};") with
                    {
                        Doc = same.First().Doc,
                    }
            );

    private static IEnumerable<(string Signature, string Doc)> MethodsOf(
        this CSharpWriter code,
        Field field,
        CustomType custom
    )
    {
        const string Received = "global::System.DateTimeOffset? received";
        string others = string.Concat(
            custom.Arguments.Select(argument => $", {code.TypeOf(argument)} {ParameterOf(argument)}")
        );
        string type = code.TypeOf(field with { Optional = false });
        yield return (
            $"bool {custom.Decoder}(ReadOnlySpan<byte> bytes, {Received}{others}, out {type} value)",
            "Decodes all of the bytes, or returns false."
        );
        if (custom.Encoder is { } encoder)
        {
            yield return (
                $"void {encoder}({code.TypeOf(custom.Meaning)} value{others}, ref BodyWriter body)",
                "Writes the value, or throws an EncodeException."
            );
        }

        static string ParameterOf(Field argument) =>
            argument.Name is "bytes" or "received" or "value" or "body"
                ? $"{argument.Name}Field"
                : Literals.Identifier(argument.Name);
    }

    /// <summary>A method whose body is a routine.</summary>
    /// <param name="code">Where it goes.</param>
    /// <param name="printer">Its printer.</param>
    /// <param name="routine">The routine.</param>
    /// <param name="signature">The signature, from the declarations of the routine's own parameters.</param>
    /// <param name="opening">The lines before the routine's.</param>
    public static void Routine(
        this CSharpWriter code,
        CSharpPrinter printer,
        Routine routine,
        Func<string, string> signature,
        params string[] opening
    ) => code.Block(signature(string.Concat(printer.Parameters(routine).Select(parameter => $", {parameter}"))), () =>
        {
            code.Lines(opening);
            printer.Print(routine.Steps);
        });
}
