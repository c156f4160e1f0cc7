using Metergram.Compiler.Model;
using static Metergram.Compiler.Emit.CSharp;

namespace Metergram.Compiler.Emit;

/// <summary>Emits the writing of <c>fields</c>.</summary>
internal static class FieldsWriter
{
    public static void Emit(CodeWriter code, FieldsBody body)
    {
        for (int index = 0; index < body.Items.Count; index++)
        {
            FieldItem item = body.Items[index];
            if (item is ValueItem { IsOptionalTail: true, Field: { Absent: null } optional })
            {
                IEnumerable<Field> later = body.Items.Skip(index + 1).SelectMany(next => next.Fields);
                code.Gap();
                code.Block($"if ({optional.Property} is null)", () =>
                    code.Lines([.. later.Select(field => LeftOut(field, $"when {optional.Name} is")), "return;"])
                );
            }

            if (item.When is not { } when)
            {
                Write(code, item);
                continue;
            }

            code.Gap();
            code.Block($"if ({FieldsReader.Holds(when, when.Tag.Property)})", () => Write(code, item));
            if (item is ValueItem value)
            {
                code.Else(() => code.Line(LeftOut(value.Field, $"with this value of {when.Tag.Name}")));
            }
        }
    }

    private static string LeftOut(Field field, string reason) =>
        $"BodyWriter.LeftOut({field.Property} is not null, {Text(field.Name)}, {Text(reason)});";

    private static void Write(CodeWriter code, FieldItem item)
    {
        switch (item)
        {
            case ConstantItem constant:
                code.Line($"body.Write({Bytes(constant.Bytes)});");
                break;
            case ChecksumItem checksum:
                string sum = code.Local("checksum");
                code.Line(
                    $"uint {sum} = {ChecksumCode.Compute(checksum.Checksum, $"body.Written[{checksum.From}..]")};"
                );
                code.Line(RawCode.Store($"body.Take({item.Size})", sum, checksum.BigEndian));
                break;
            case BitsItem bits:
                string local = code.Local("bits");
                code.Line($"ulong {local} = {Hex(bits.Parts.Fixed())};");
                foreach (BitPart part in bits.Parts)
                {
                    if (part.Field is { } field)
                    {
                        code.CheckRange(field, field.Property, field.Name);
                        code.Line(
                            $"{local} |= {RawCode.Shifted(code.ToRaw(field, field.Property, field.Name, field.Nullable), part)};"
                        );
                    }
                }

                code.Line(RawCode.Store($"body.Take({item.Size})", local, bits.BigEndian));
                break;
            case ValueItem value:
                code.Write(
                    value.Field,
                    value.Field.Property,
                    value.Field.Nullable,
                    value.Field.Name,
                    prefix: value.Prefix
                );
                break;
        }
    }
}
