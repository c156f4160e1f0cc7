using Metergram.Compiler.Model;
using static Metergram.Compiler.Emit.CSharp;

namespace Metergram.Compiler.Emit;

/// <summary>Emits the reading and writing of SML entries and messages.</summary>
internal sealed class SmlEmitter(CodeWriter code)
{
    private readonly ValueReader values = new(code, givesReasons: true);

    public void Read(EntriesBody body)
    {
        Start("envelope", SmlBody.SecondsIndex);
        List<string> locals = [.. body.Entries.Select(entry => values.DeclareEmpty(entry.Field))];
        code.Block("while (sml.Next())", () =>
        {
            if (body.Entries.Count > 0)
            {
                code.Block("switch (sml.Obis)", () => ReadEntries(body, locals));
            }
        });
        for (int slot = 0; slot < body.Entries.Count; slot++)
        {
            SmlEntry entry = body.Entries[slot];
            if (!entry.Field.Optional)
            {
                code.Line($"sml.Require({slot}, {Text(entry.Field.Name)}, {Text(entry.ObisText)});");
            }
        }

        Finish([]);
    }

    public void Read(MessageBody body)
    {
        Start($"envelope, {Hex(body.Tag)}", SmlBody.ClientId);
        List<(Field, string)> required = [];
        foreach (SmlElement element in body.Elements)
        {
            code.Line(
                element switch
                {
                    ListElement list => $"sml.List({list.Count});",
                    ServerIdElement => "sml.ReadServerId();",
                    OctetsElement octets => $"sml.Expect({Bytes(octets.Bytes)});",
                    NumberElement number => $"sml.Expect({Hex(number.Value)}UL);",
                    FieldElement { Field: var named } => $"sml.Element({Arguments(Text(named.Name), Secret(named))});",
                    _ => "sml.Skip();",
                }
            );
            if (element is FieldElement { Field: var field })
            {
                // SML writes empty octets and "absent" alike.
                string local = code.Local(field.Name);
                code.Line($"{code.TypeOf(field.Type)}? {local} = {Value(field with { Optional = true })};");
                values.Set(
                    field,
                    field.Optional ? local : $"{local} ?? {(field.Type is TextType ? "\"\"" : "default")}"
                );
                if (!field.Optional && field.Type is not SizedType { Least: 0 })
                {
                    required.Add((field, local));
                }
            }
        }

        Finish(required);
    }

    public void Write(EntriesBody body)
    {
        IEnumerable<string> counts = body
            .Entries.Where(entry => entry.Field.Optional)
            .Select(entry => $"({entry.Field.Property} is null ? 0 : 1)");
        string count = code.Local("count");
        code.Line($"int {count} = {body.Entries.Count(entry => !entry.Field.Optional)};");
        code.Lines(counts.Select(one => $"{count} += {one};"));
        code.Line($"int start = SmlWriter.StartEntries(ref body, ServerId, FileId, SecondsIndex, {count});");
        foreach ((ulong obis, Field field) in body.Entries)
        {
            code.WriteIfThere(field, field.Property, (value, mayBeNull) =>
            {
                if (field.Type is NumberType { Converts: true } number)
                {
                    Records.Measure unit = number.Unit?.Measure ?? new(default);
                    string measure = $"BaseUnit.{unit.Unit}, {Int(unit.Exponent)}, {unit.Multiplier}";
                    code.CheckRange(field, value, field.Name);
                    code.Line($"SmlWriter.Entry(ref body, 0x{obis:X12}, {value}, {measure}, {Text(field.Name)});");
                    return;
                }

                code.Line($"SmlWriter.StartEntry(ref body, 0x{obis:X12});");
                WriteValue(field, value, mayBeNull);
                code.Line("SmlWriter.None(ref body);");
            });
        }

        code.Line("SmlWriter.EndEntries(ref body, start);");
    }

    public void Write(MessageBody body)
    {
        code.Line($"int start = SmlWriter.Start(ref body, {Hex(body.Tag)}, ServerId, FileId, ClientId);");
        foreach (SmlElement element in body.Elements)
        {
            if (element is FieldElement { Field: var field })
            {
                WriteValue(field, field.Property, field.Nullable);
                continue;
            }

            code.Line(
                element switch
                {
                    ListElement list => $"SmlWriter.List(ref body, {list.Count});",
                    ServerIdElement => "SmlWriter.Bytes(ref body, ServerId);",
                    OctetsElement octets => $"SmlWriter.Bytes(ref body, new ByteString({Bytes(octets.Bytes)}));",
                    NumberElement number => $"SmlWriter.Unsigned(ref body, {Hex(number.Value)}, {number.Size});",
                    _ => "SmlWriter.None(ref body);",
                }
            );
        }

        code.Line($"SmlWriter.End(ref body, start, {Hex(body.Tag)});");
    }

    private static string? Secret(Field field) => field.HoldsSecret ? "secret: true" : null;

    private void Start(string arguments, Field third)
    {
        code.Lines(["Unsafe.SkipInit(out telegram);", "fit = default;"]);
        code.Line($"var sml = new SmlMatcher({arguments});");
        foreach (Field field in new[] { SmlBody.ServerId, SmlBody.FileId, third })
        {
            values.Set(field, $"sml.{field.Property}");
        }
    }

    private void ReadEntries(EntriesBody body, List<string> locals)
    {
        for (int slot = 0; slot < body.Entries.Count; slot++)
        {
            (ulong obis, Field field) = body.Entries[slot];
            string take = Arguments(Int(slot), Text(field.Name), Secret(field));
            code.Block($"case 0x{obis:X12} when sml.Take({take}):", () =>
                code.Lines([$"{locals[slot]} = {Value(field)};", "break;"])
            );
        }
    }

    private void Finish(List<(Field Field, string Local)> required)
    {
        code.If("!sml.Finish(out fit, out error)", "return false;");
        required.ForEach(entry =>
            code.If($"{entry.Local} is null", $"return Refuse.Absent({Text(entry.Field.Name)}, out error);")
        );
        values.ReturnTelegram();
    }

    private string Value(Field field) =>
        field.Type switch
        {
            NumberType number => values.InRange(field, "sml.Offset", RawCode.Matched("sml", number, null)),
            FlagType => "sml.Flag()",
            SizedType sized => $"sml.{(sized is TextType ? "Text" : "Bytes")}({sized.Least}, {sized.Most})",
            _ => FromBits(field),
        };

    private string FromBits(Field field)
    {
        string raw = code.Local("raw");
        return $"sml.Bits({((RawType)field.Type).Bits}) is {{ }} {raw} ? {code.FromRaw(field, raw)} : null";
    }

    private void WriteValue(Field field, string value, bool mayBeNull)
    {
        code.CheckRange(field, value, field.Name);
        if (field.Type is SizedType sized)
        {
            string length = mayBeNull ? $"{value}?.Length ?? {sized.Least}" : $"{value}.Length";
            code.Line($"BodyWriter.Sized({length}, {sized.Least}, {sized.Most}, {Text(field.Name)});");
            code.Line(
                sized is TextType
                    ? $"SmlWriter.Text(ref body, {value}, {Text(field.Name)});"
                    : $"SmlWriter.Bytes(ref body, {value});"
            );
            return;
        }

        if (field.Type is FlagType)
        {
            code.Line($"SmlWriter.Flag(ref body, {value});");
            return;
        }

        bool signed = field.Type is NumberType { Coding: Coding.Signed };
        string local = mayBeNull ? code.Local(field.Name) : value;
        string raw = code.ToRaw(field, local, field.Name, mayBeNull: false);
        string integer = signed ? $"unchecked((long){raw})" : raw;
        string argument = mayBeNull ? $"{value} is {{ }} {local} ? {integer} : null" : integer;
        code.Line($"SmlWriter.{(signed ? "Signed" : "Unsigned")}(ref body, {argument}, {field.Type.Size});");
    }
}
