using Metergram.Compiler.Model;
using static Metergram.Compiler.Emit.CSharp;

namespace Metergram.Compiler.Emit;

/// <summary>Emits the writing of one value to <c>body</c>.</summary>
internal static class ValueWriter
{
    /// <param name="code">Where it goes.</param>
    /// <param name="field">The field.</param>
    /// <param name="value">Its value, as an expression that is safe to evaluate twice.</param>
    /// <param name="mayBeNull">Whether that expression is nullable.</param>
    /// <param name="path">Its name in errors.</param>
    /// <param name="header">The bytes that stand before it in a record.</param>
    /// <param name="prefix">The size of a length or count that stands before it.</param>
    public static void Write(
        this CodeWriter code,
        Field field,
        string value,
        bool mayBeNull,
        string path,
        string? header = null,
        int prefix = 0
    )
    {
        code.CheckRange(field, value, path);
        if (mayBeNull && field.Type is not (RawType or DateType))
        {
            string local = code.Local(field.Name);
            code.Line($"{code.TypeOf(field.Type)} {local} = {value} ?? {RawCode.Needed(path)};");
            value = local;
        }

        string name = Text(path);
        if (header is not null && (prefix > 0 || field.Type is SizedType))
        {
            code.Line($"body.Write({header});");
            header = null;
        }

        if (prefix > 0)
        {
            string length = field.Type switch
            {
                SizedType sized => $"(ulong)BodyWriter.Sized({value}.Length, {sized.Least}, {sized.Most}, {name})",
                ListType => $"(ulong)BodyWriter.Sized({value}.Count, 0, {(1 << (8 * prefix)) - 1}, {name})",
                _ => $"{field.Type.Size}",
            };
            code.Line(RawCode.Store($"body.Take({prefix})", length, field.BigEndian));
        }

        string span = header is null ? $"body.Take({field.Type.Size})" : $"body.Record({header}, {field.Type.Size})";
        if (field.Type is RepeatedType repeated)
        {
            code.Block($"for (int i = 0; i < {value}.Count; i++)", () =>
            {
                code.Line($"{code.TypeOf(repeated.Item)} item = {value}[i];");
                code.Write(repeated.Item, "item", repeated.Item.Nullable, path);
            });
            return;
        }

        code.Line(
            field.Type switch
            {
                RawType => RawCode.Store(span, code.ToRaw(field, value, path, mayBeNull), field.BigEndian),
                DateType date => $"WireDate.Write{date.Kind}({span}, {value}, {name});",
                AddressType { ManufacturerFirst: true } => $"{value}.WriteManufacturerFirst({span});",
                TextType { Pad: { } pad } => $"WireText.WritePadded({span}, {value}, {Hex(pad)}, {name});",
                TextType text => $"WireText.Write{(text.Reversed ? "Reversed" : "")}"
                    + $"(body.Take(BodyWriter.Sized({value}.Length, {text.Least}, {text.Most}, {name})), {value}, {name});",
                BytesType bytes => $"body.Write({value}, {bytes.Least}, {bytes.Most}, {name});",
                _ => $"{value}.Write({span});",
            }
        );
    }

    /// <summary>Writes a field that the frame may lack only where it has a value.</summary>
    public static void WriteIfThere(this CodeWriter code, Field field, string value, Action<string, bool> write)
    {
        if (!field.Optional)
        {
            write(value, field.Nullable);
            return;
        }

        string local = code.Local(field.Name);
        code.Gap();
        code.Block($"if ({value} is {{ }} {local})", () => write(local, false));
    }

    public static void CheckRange(this CodeWriter code, Field field, string value, string path)
    {
        if (field.Range.Count > 0)
        {
            code.If(
                RawCode.Outside(field, value),
                $"throw new EncodeException({Text(path)}, {Text($"must be {field.RangeText}")});"
            );
        }
    }
}
