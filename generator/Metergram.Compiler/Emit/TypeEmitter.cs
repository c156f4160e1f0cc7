using Metergram.Compiler.Model;
using static Metergram.Compiler.Emit.CSharp;

namespace Metergram.Compiler.Emit;

/// <summary>The types that fields have: enums, bits, groups and series.</summary>
internal static class TypeEmitter
{
    public static void Emit(CodeWriter code, EnumModel model) =>
        code.Block($"public enum {model.Name.Name} : uint", () =>
            code.Lines(model.Members.Select(member => $"{member.Identifier} = {Hex(member.Value)},"))
        );

    public static void Emit(CodeWriter code, BitsModel model) => code.Block(RecordStruct(model), () =>
        {
            string clr = RawType.UnsignedClr(model.Bits),
                documented = $"{Hex(model.Parts.Fixed())}UL";
            ulong named = model
                .Parts.Where(part => part.Field is not null)
                .Aggregate(0UL, (mask, part) => mask | (part.Mask << part.Low));
            var other = new Field(BitsModel.OtherBits, NumberType.Integer(model.Bits, Coding.Unsigned))
            {
                HasDefault = true,
            };
            code.Line(
                "// Reserved bits that are documented as 1 are kept inverted, so that the struct's default has them right."
            );
            code.Line($"private readonly {clr} bits;");
            code.Member(
                "All bits, as they are on the wire.",
                $"public {clr} Bits {{ get => ({clr})(bits ^ {documented}); init => bits = ({clr})(value ^ {documented}); }}"
            );
            foreach (BitPart part in model.Parts)
            {
                if (part.Field is { } field)
                {
                    string raw = code.ToRaw(field, "value", field.Name, field.Nullable);
                    code.Property(
                        field,
                        $"get => {code.FromRaw(field, RawCode.Part("(ulong)bits", part))}; "
                            + $"init => bits = ({clr})((bits & ~{Hex(part.Mask << part.Low)}UL) | {RawCode.Shifted(raw, part)});"
                    );
                }
            }

            code.Property(
                other with
                {
                    Doc = "The bits without a name that are not as documented. 0 for a meter that keeps to its manual.",
                },
                $"get => ({clr})(bits & ~{Hex(named)}UL); "
                    + $"init => bits = ({clr})((bits & {Hex(named)}UL) | WireInteger.Unnamed(value, {Hex(named)}, {Text(other.Name)}));"
            );
            code.Listing(model.Name, model.Parts.Fields(), () =>
                code.If("OtherBits != 0", $"fields.Number({Text(other.Name)}, OtherBits);")
            );
            code.Method($"internal static {model.Name.Name} ReadFields(FieldReader fields)", () =>
                code.FromNames([.. model.Parts.Fields(), other], "new()")
            );
        });

    public static void Emit(CodeWriter code, GroupModel model) => code.Block(RecordStruct(model), () =>
        {
            ChecksumCode.Declare(code, model.Layout);
            foreach (Field field in model.Fields)
            {
                code.Property(field);
            }

            code.Listing(model.Name, model.Fields);
            code.Method($"internal static {model.Name.Name} ReadFields(FieldReader fields)", () =>
                code.FromNames(model.Fields, "new()")
            );
            if (model.Layout is { } layout)
            {
                code.Method(
                    $"internal static bool TryRead(ReadOnlySpan<byte> body, int at, out {model.Name.Name} value, out DecodeError error)",
                    () => FieldsReader.EmitGroup(code, layout)
                );
                code.Method("internal void Write(Span<byte> bytes)", () =>
                {
                    code.Line("var body = new BodyWriter(bytes);");
                    FieldsWriter.Emit(code, layout);
                });
            }
        });

    public static void Emit(CodeWriter code, SeriesModel model)
    {
        (string name, string item) = (model.Name.Name, code.TypeOf(model.Item));
        code.Line($"[CollectionBuilder(typeof({name}), nameof(Create))]");
        code.Block($"public readonly partial struct {name} : IReadOnlyList<{item}>, IEquatable<{name}>", () =>
        {
            code.Line("private readonly Items items;");
            code.Member(
                $"Takes exactly {model.Count} items.",
                $"public {name}(ReadOnlySpan<{item}> items) => ValueList.Exactly(items, {model.Count}).CopyTo(this.items);"
            );
            code.Member(null, $"internal {name}(in Items items) => this.items = items;");
            code.Member(null, $"public int Count => {model.Count};");
            code.Line("[UnscopedRef]");
            code.Line($"public ReadOnlySpan<{item}> Span => items;");
            code.Member(null, $"public {item} this[int index] => items[index];");
            code.Member(null, $"public static bool operator ==({name} left, {name} right) => left.Equals(right);");
            code.Member(null, $"public static bool operator !=({name} left, {name} right) => !left.Equals(right);");
            code.Member(null, $"public static {name} Create(ReadOnlySpan<{item}> items) => new(items);");
            code.Member(null, $"public bool Equals({name} other) => Span.SequenceEqual(other.Span, null);");
            code.Member(null, $"public override bool Equals(object? obj) => obj is {name} other && Equals(other);");
            code.Member(null, "public override int GetHashCode() => ValueList.Hash(Span);");
            code.Member(null, "public override string ToString() => ValueList.Describe(Span);");
            code.Member(
                null,
                $"public IEnumerator<{item}> GetEnumerator() => ((IEnumerable<{item}>)Span.ToArray()).GetEnumerator();"
            );
            code.Member(null, "IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();");
            code.Line($"[InlineArray({model.Count})]");
            code.Block("internal struct Items", () => code.Line($"private {item} first;"));
        });
    }

    private static string RecordStruct(Declaration model) =>
        $"public readonly partial record struct {model.Name.Name} : IFields";
}
