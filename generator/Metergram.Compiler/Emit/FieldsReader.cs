using Metergram.Compiler.Model;
using static Metergram.Compiler.Emit.CSharp;

namespace Metergram.Compiler.Emit;

/// <summary>Emits the reading of <c>fields</c>. Offsets are constants up to the first field whose size the frame decides.</summary>
internal sealed class FieldsReader
{
    private readonly CodeWriter code;
    private readonly ValueReader values;
    private readonly bool inGroup;
    private readonly List<string> notes = [];
    private string? cursor;
    private int offset;

    private FieldsReader(CodeWriter code, bool inGroup)
    {
        this.code = code;
        this.inGroup = inGroup;
        values = new(code, givesReasons: true);
        cursor = inGroup ? "at" : null;
    }

    private string Here => Plus(cursor, offset);

    public static void EmitGroup(CodeWriter code, FieldsBody body)
    {
        var reader = new FieldsReader(code, inGroup: true);
        code.Line("(value, error) = (default, default);");
        foreach (FieldItem item in body.Items)
        {
            reader.ReadFixed(item, null);
        }

        reader.values.Construct("value = new()");
        code.Line("return true;");
    }

    public static void EmitTelegram(CodeWriter code, FieldsBody body, bool hasEncryptedForm)
    {
        var reader = new FieldsReader(code, inGroup: false);
        code.Line("Unsafe.SkipInit(out telegram);");
        code.Line("(fit, error) = (default, default);");
        code.Line("ReadOnlySpan<byte> body = envelope.Body;");
        for (int index = 0; index < body.Items.Count; )
        {
            // Leading constants are checked first: another telegram is then refused as that, and not as too short.
            bool leading = index == 0 && body.Items[0].Constants > 0;
            List<FieldItem> run =
            [
                .. body.Items.Skip(index).TakeWhile(item => item.IsFixed && (!leading || item.Constants > 0)),
            ];
            if (run.Count == 0)
            {
                reader.ReadVariable(body.Items[index++]);
                continue;
            }

            reader.Need(Plus(reader.cursor, reader.offset + run.Sum(item => item.Size.GetValueOrDefault())));
            run.ForEach(item => reader.ReadFixed(item, null));
            index += run.Count;
        }

        code.Gap();
        code.If(
            $"!envelope.EndsAt({reader.Here})",
            $"return Refuse.Length(\"telegram\", {reader.Here}, body.Length, out error);"
        );
        if (hasEncryptedForm)
        {
            code.If($"!envelope.Protects({reader.Here})", "return Refuse.Unprotected(out error);");
        }

        if (body is { Constants: 0, Items: [.., ValueItem { RunsToEnd: true }] })
        {
            code.Line("// These fields take any bytes, so a telegram that understands some of them fits better.");
            code.Line("fit = new(Skipped: short.MaxValue, PassedThrough: 0, ByMeaning: false);");
        }

        reader.FlushNotes();
        reader.values.ReturnTelegram();
    }

    /// <summary>A condition on the local or property <paramref name="tag"/>.</summary>
    public static string Holds(Condition when, string tag) =>
        when.Tag.Type is FlagType
            ? string.Join(" || ", when.Values.Select(value => value == 0 ? $"!{tag}" : tag))
            : $"(ulong){tag} is {string.Join(" or ", when.Values.Select(Hex))}";

    private void Need(string end)
    {
        code.Gap();
        code.If($"body.Length < {end}", $"return Refuse.Length(\"telegram\", {end}, body.Length, out error);");
    }

    private void Note(Field field, string start, string size) =>
        notes.Add(
            $"notes.Field({Arguments(start, size, Text(field.Name), field.HoldsSecret ? "secretFrom: 0" : null)});"
        );

    private void FlushNotes()
    {
        if (notes.Count > 0 && !inGroup)
        {
            string local = code.Local("notes");
            code.Gap();
            code.Block($"if (envelope.Notes is {{ }} {local})", () =>
                code.Lines(notes.Select(note => local + note["notes".Length..]))
            );
        }

        notes.Clear();
    }

    private void MoveCursor(string? further = null)
    {
        FlushNotes();
        if (cursor is null || offset > 0 || further is not null)
        {
            code.Line($"{(cursor is null ? "int at =" : "at +=")} {Plus(further, offset)};");
        }

        (cursor, offset) = ("at", 0);
    }

    private void ReadFixed(FieldItem item, string? target)
    {
        switch (item)
        {
            case ConstantItem constant:
                for (int i = 0; constant.Checked && i < constant.Bytes.Count; i++)
                {
                    Expect(
                        constant.Label,
                        Plus(cursor, offset + i),
                        constant.Bytes[i],
                        $"body[{Plus(cursor, offset + i)}]"
                    );
                }

                notes.Add($"notes.Fixed({Here}, {item.Size}, {Text(constant.Label)});");
                break;
            case ChecksumItem checksum:
                string covered = $"body[({Plus(inGroup ? cursor : null, checksum.From)})..({Here})]";
                ChecksumCode.Verify(code, checksum.Checksum, null, "body", Here, checksum.BigEndian, covered);
                notes.Add($"notes.Fixed({Here}, {item.Size}, \"checksum\", \"ok\");");
                break;
            case BitsItem bits:
                ReadBits(bits);
                break;
            case ValueItem { Field: var field }:
                Assign(field, target, values.Read(field, "body", Here));
                Note(field, Here, $"{item.Size}");
                break;
        }

        offset += item.Size.GetValueOrDefault();
    }

    private void Assign(Field field, string? target, string value)
    {
        if (target is null)
        {
            values.Declare(field, value);
        }
        else
        {
            code.Line($"{target} = {value};");
        }
    }

    private void Expect(string label, string at, ulong expected, string found) =>
        code.If(
            $"{found} != {Hex(expected)}",
            $"return Refuse.Constant({Text(label)}, {at}, {Hex(expected)}, {found}, out error);"
        );

    private void ReadBits(BitsItem item)
    {
        string bits = code.Local("bits");
        if (item.Constants > 0 || item.Fields.Any())
        {
            code.Line($"ulong {bits} = {RawCode.Load("body", Here, item.Bits / 8, item.BigEndian)};");
        }

        notes.Add(
            item.Fields.Any(field => field.Secret)
                ? $"notes.Field({Here}, {item.Size}, \"(bits)\", secretFrom: 0);"
                : $"notes.Fixed({Here}, {item.Size}, \"bits\");"
        );
        foreach (BitPart part in item.Parts)
        {
            if (part.CheckedAs is { } label)
            {
                Expect(label, Here, part.Value, RawCode.Part(bits, part));
                notes.Add($"notes.Fixed({Here}, 0, {Text(label)}, \"{part.Value}\");");
            }
            else if (part.Field is { } field)
            {
                values.Declare(field, values.InRange(field, Here, code.FromRaw(field, RawCode.Part(bits, part))));
                Note(field, Here, "0");
            }
        }
    }

    private void ReadVariable(FieldItem item)
    {
        MoveCursor();
        string? condition = item switch
        {
            { When: { } when } => Holds(when, values.ValueOf(when.Tag)),
            ValueItem { IsOptionalTail: true } => "at < body.Length",
            _ => null,
        };
        if (condition is null)
        {
            Read(null);
            return;
        }

        string? target = item is ValueItem value ? values.DeclareEmpty(value.Field) : null;
        code.Block($"if ({condition})", () => Read(target));

        void Read(string? local)
        {
            if (item.Size is null)
            {
                ReadSized((ValueItem)item, local);
                return;
            }

            Need($"at + {item.Size}");
            ReadFixed(item, local);
            MoveCursor();
        }
    }

    private void ReadSized(ValueItem item, string? target)
    {
        Field field = item.Field;
        string size = code.Local("size");
        int step = (field.Type as ListType)?.Item.Type.Size ?? 1;
        if (item.Prefix > 0)
        {
            Need($"at + {item.Prefix}");
            code.Line(
                $"int {size} = {(step == 1 ? "" : $"{step} * ")}(int){RawCode.Load("body", "at", item.Prefix, field.BigEndian)};"
            );
        }
        else
        {
            // The nearest size that the field allows, so that the checks of the length say what is wrong.
            code.Line(
                field.Type is SizedType sized
                    ? $"int {size} = int.Clamp(body.Length - at, {sized.Least}, {sized.Most});"
                    : $"int {size} = (body.Length - at + {step - 1}) / {step} * {step};"
            );
        }

        offset = item.Prefix;
        Need($"{Here} + {size}");
        Assign(field, target, values.Read(field, "body", Here, size));
        Note(field, "at", Plus(size, item.Prefix));
        MoveCursor(size);
    }
}
