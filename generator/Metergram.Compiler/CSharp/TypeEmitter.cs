using Metergram.Compiler.Model;
using Metergram.Compiler.Plan;
using static Metergram.Compiler.CSharp.Literals;

namespace Metergram.Compiler.CSharp;

/// <summary>The types that fields have: enums, bits, groups and series.</summary>
internal static class TypeEmitter
{
    public static CSharpType Of(CSharpWriter code, EnumModel model)
    {
        return new(model.Name.Name, $"enum {model.Name.Name} : uint", model.Members.Select(MemberOf));

        Member MemberOf(EnumMember label)
        {
            string declaration = $"{label.Identifier} = {Hex(label.Value)}";
            return code.Private($"{declaration},") with { Listed = new(label.Identifier, declaration) };
        }
    }

    public static CSharpType Of(CSharpWriter code, BitsModel model) =>
        RecordStruct(model, [.. code.Constructor(model.Name, model.Parts.Fields()), .. MembersOf(code, model)]);

    public static CSharpType Of(CSharpWriter code, GroupModel model) =>
        RecordStruct(
            model,
            [
                .. ChecksumCode.Declare(code, model.Layout),
                .. code.Constructor(model.Name, model.Fields),
                .. code.Properties(model.Fields, model.Layout),
                .. code.Listing(model.Name, model.Fields),
                ReadFields(code, model.Name, model.Fields),
                .. model.Layout is { } layout
                    ? [new(() => PrintCodec(code, model.Name, layout))]
                    : Array.Empty<Member>(),
                .. code.CustomMethods(model.Layout),
            ]
        );

    public static CSharpType Of(CSharpWriter code, SeriesModel model)
    {
        (string name, string item) = (model.Name.Name, code.TypeOf(model.Item));
        const string Buffer = CSharpWriter.SeriesBuffer;
        Member[] members =
        [
            code.Private($"private readonly {Buffer} items;"),
            code.Public(
                name,
                $"{name}(ReadOnlySpan<{item}> items)",
                $" => ValueList.Exactly(items, {model.Count}).CopyTo(this.items);",
                $"Takes exactly {model.Count} items."
            ),
            code.Private($"internal {name}(in {Buffer} items) => this.items = items;") with
            {
                Attributes = [Members.Hidden],
            },
            code.Public("Count", "int Count", $" => {model.Count};", $"Always {model.Count}."),
            code.Public("Span", $"ReadOnlySpan<{item}> Span", " => items;", "The items, without a copy.") with
            {
                Attributes = ["[UnscopedRef]"],
            },
            code.Public(
                "this",
                $"{item} this[int index]",
                " => items[index];",
                FieldSummary.Of(model.Item with { Doc = "An item." }, null)
            ),
            code.Public(
                "operator ==",
                $"static bool operator ==({name} left, {name} right)",
                " => left.Equals(right);"
            ),
            code.Public(
                "operator !=",
                $"static bool operator !=({name} left, {name} right)",
                " => !left.Equals(right);"
            ),
            code.Public("Create", $"static {name} Create(ReadOnlySpan<{item}> items)", " => new(items);"),
            code.Public("Equals", $"bool Equals({name} other)", " => Span.SequenceEqual(other.Span, null);"),
            code.Public("Equals", "override bool Equals(object? obj)", $" => obj is {name} other && Equals(other);"),
            code.Public("GetHashCode", "override int GetHashCode()", " => ValueList.Hash(Span);"),
            code.Public("ToString", "override string ToString()", " => ValueList.Describe(Span);"),
            code.Public(
                "GetEnumerator",
                $"IEnumerator<{item}> GetEnumerator()",
                $" => ((IEnumerable<{item}>)Span.ToArray()).GetEnumerator();"
            ),
            code.Private("IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();"),
            code.Method($"internal struct {Buffer}", () => code.Line($"private {item} first;")) with
            {
                Attributes = [Members.Hidden, $"[InlineArray({model.Count})]"],
            },
        ];
        return new(name, $"readonly partial struct {name} : IReadOnlyList<{item}>, IEquatable<{name}>", members)
        {
            Attributes = [$"[CollectionBuilder(typeof({name}), nameof(Create))]"],
            SecondDeclaration = $"partial struct {name} : {CSharpWriter.Runtime}.Wire.IValueList<{name}, {item}>;",
        };
    }

    private static CSharpType RecordStruct(Declaration model, IEnumerable<Member> members) =>
        new(model.Name.Name, $"readonly partial record struct {model.Name.Name} : IFields", members);

    private static Member ReadFields(CSharpWriter code, TypeName name, IReadOnlyList<Field> fields) =>
        code.Method($"internal static {name.Name} ReadFields(FieldReader fields)", () =>
            code.FromNames(fields, "new()")
        ) with
        {
            Attributes = [Members.Hidden],
        };

    private static IEnumerable<Member> MembersOf(CSharpWriter code, BitsModel model)
    {
        string integer = CSharpWriter.Unsigned(model.Bits);
        (ulong documented, string named) = (model.Parts.Fixed(), $"{Hex(model.Parts.Named())}UL");
        string[] inversion =
            documented == 0
                ? []
                :
                [
                    "// Reserved bits that are documented as 1 are kept inverted, so that the struct's default has them right.",
                ];
        yield return new(() => code.Lines([.. inversion, $"private readonly {integer} bits;"]));
        yield return code.Property(integer, "Bits", "All bits, as they are on the wire.", () =>
            code.Lines([$"get => {Inverted("bits")};", $"init => bits = {Inverted("value")};"])
        );
        foreach (BitPart part in model.Parts.Where(part => part.Field is not null))
        {
            yield return code.Part(
                model.Name,
                () => Planner.Of(part.Field!, part.Place, model.Bits),
                part.Field!,
                $"In {part.Place}.",
                model.Bits > 32 ? "bits" : "((ulong)bits)",
                placed => $"bits = ({integer})((bits & ~{Hex(part.Place.Mask)}UL) | {placed})"
            );
        }

        Field other = model.OtherBitsField;
        yield return code.Property(integer, other.Identifier, other.Doc, () =>
            code.Lines([
                $"get => ({integer})(bits & ~{named});",
                $"init => bits = ({integer})((bits & {named}) | WireInteger.Unnamed(value, {named}, {Text(other.Name)}));",
            ])
        );
        foreach (
            Member member in code.Listing(model.Name, model.Parts.Fields(), () =>
                code.If("OtherBits != 0", $"fields.Number({Text(other.Name)}, OtherBits);")
            )
        )
        {
            yield return member;
        }

        yield return ReadFields(code, model.Name, [.. model.Parts.Fields(), other]);

        string Inverted(string bits) => documented == 0 ? bits : $"({integer})({bits} ^ {Hex(documented)}UL)";
    }

    private static void PrintCodec(CSharpWriter code, TypeName name, FieldsBody layout)
    {
        GroupPlan plan = Planner.Of(layout);
        var reader = new CSharpPrinter(code, name);
        string at = $"{(layout.Size.FixedBits is null ? "ref " : "")}int {reader.Name(plan.At)}";
        code.Line(Members.Hidden);
        code.Routine(
            reader,
            plan.Read,
            inputs =>
                $"internal static bool TryRead(ReadOnlySpan<byte> body, {at}{inputs}, out {name.Name} result, out DecodeError error)",
            "result = default;",
            "error = default;"
        );
        code.Line(Members.Hidden);
        code.Routine(new(code, name), plan.Write, inputs => $"internal void Write(ref BodyWriter body{inputs})");
    }
}
