using Metergram.Compiler.Model;
using static Metergram.Compiler.Emit.CSharp;

namespace Metergram.Compiler.Emit;

/// <summary>Emits the writing of <c>records</c>, in the documented layout.</summary>
internal static class RecordsWriter
{
    public static void Emit(CodeWriter code, RecordsBody body)
    {
        foreach ((SingleRecord first, RecordItem later) in body.Overtaken)
        {
            string laterIsThere = later is SingleRecord { Field: { Optional: true } field }
                ? $" && {field.Property} is not null"
                : "";
            string problem = $"is needed, or decoding would take {later.Fields.First().Name} for it";
            code.If(
                $"{first.Field.Property} is null{laterIsThere}",
                $"throw new EncodeException({Text(first.Field.Name)}, {Text(problem)});"
            );
        }

        for (int index = 0; index < body.Items.Count; index++)
        {
            switch (body.Items[index])
            {
                case Filler filler:
                    code.Line($"body.Take({filler.Count}).Fill(0x2F);");
                    break;
                case Passthrough { Field: var field }:
                    code.Line(
                        $"body.Records({field.Property}.Span, required: {Bool(!field.HasDefault)}, {Text(field.Name)});"
                    );
                    break;
                case SingleRecord record:
                    code.WriteIfThere(record.Field, record.Field.Property, (value, mayBeNull) =>
                        Write(code, record, value, mayBeNull)
                    );
                    break;
                case RecordSeries series:
                    Write(code, series);
                    break;
            }

            if (index + 1 == body.EncryptedItems)
            {
                code.Line("body.EndEncrypted();");
            }
        }
    }

    private static void Write(CodeWriter code, SingleRecord record, string value, bool mayBeNull)
    {
        if (record.FormField is not { } chosen)
        {
            WriteForm(record.Forms[0]);
            return;
        }

        code.Block($"switch ((uint){chosen.Property})", () =>
        {
            for (int index = 0; index < record.Forms.Count; index++)
            {
                code.Block($"case {index}:", () =>
                {
                    WriteForm(record.Forms[index]);
                    code.Line("break;");
                });
            }

            code.Line($"default: throw new EncodeException({Text(chosen.Name)}, \"is none of its labels\");");
        });

        void WriteForm(RecordForm form) =>
            code.Write(
                form.Field,
                value,
                mayBeNull,
                form.Field.Name,
                Bytes(form.Wire.Bytes),
                form.Wire.HasLengthByte ? 1 : 0
            );
    }

    private static void Write(CodeWriter code, RecordSeries series)
    {
        string items = code.Local(series.Field.Name);
        code.Line($"{code.TypeOf(series.Field)} {items} = {series.Field.Property};");
        foreach ((int first, int count) in series.Runs())
        {
            code.Block($"for (int i = 0; i < {count}; i++)", () =>
            {
                DocumentedRecordsReader.DeclareHeaders(code, series, first, count);
                code.Line(
                    $"ref readonly {code.TypeOf(series.Model.Item)} item = ref {items}.Span[{Plus("i", first)}];"
                );
                foreach ((RecordForm member, string header, _) in DocumentedRecordsReader.HeadersOf(series, first))
                {
                    string source = series.HasItemType ? $"item.{member.Field.Property}" : "item";
                    string path = series.HasItemType ? $"{series.Field.Name}.{member.Field.Name}" : series.Field.Name;
                    code.WriteIfThere(member.Field, source, (value, mayBeNull) =>
                        code.Write(member.Field, value, mayBeNull, path, header)
                    );
                }
            });
        }
    }
}
