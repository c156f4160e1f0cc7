using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using static Metergram.Compiler.Emit.CSharp;

namespace Metergram.Compiler.Emit;

/// <summary>Emits the reading of records by meaning, in any order, width and scale. Each field has a slot, which is filled once.</summary>
internal sealed class MatchedRecordsReader(CodeWriter code)
{
    private readonly ValueReader values = new(code, givesReasons: true);
    private readonly List<Action> cases = [];
    private readonly List<Action> afterwards = [];
    private int slot;

    public void Emit(RecordsBody body, bool hasEncryptedForm)
    {
        code.Lines(["Unsafe.SkipInit(out telegram);", "fit = default;"]);
        code.Line($"var records = new RecordMatcher(envelope, encrypted: {Bool(hasEncryptedForm)});");
        for (int index = 0; index < body.Items.Count; index++)
        {
            bool plain = index >= body.EncryptedItems;
            switch (body.Items[index])
            {
                case Passthrough passthrough:
                    PassThrough(passthrough.Field, body, hasEncryptedForm && !plain);
                    break;
                case SingleRecord record:
                    Add(record, plain);
                    break;
                case RecordSeries series:
                    Add(series, plain);
                    break;
            }
        }

        code.Block("while (records.Next())", () =>
        {
            if (cases.Count > 0)
            {
                code.Block("switch (records.Quantity)", () => cases.ForEach(emit => emit()));
            }
        });
        afterwards.ForEach(emit => emit());
        code.If("!records.Finish(out fit, out error)", "return false;");
        values.ReturnTelegram("records.WithWarnings(envelope.Header)");
    }

    private static string Meaning(RecordWire wire, string? storage = null)
    {
        RecordHeader header = wire.Header;
        string rest = Named(
            ("storage", storage ?? Int(header.Storage), storage is not null || header.Storage != 0),
            ("tariff", Int(header.Tariff), header.Tariff != 0),
            ("subunit", Int(header.Subunit), header.Subunit != 0),
            (
                "function",
                $"RecordFunction.{header.Function switch { 1 => "Maximum", 2 => "Minimum", _ => "Error" }}",
                header.Function != 0
            ),
            ("vifes", Hex(header.Qualifiers), header.Qualifiers != 0)
        );
        return $"records.Is({rest})"
            + (header.Vif.Quantity == VifQuantity.PlainText ? $" && records.HasText({Bytes(wire.PlainText)})" : "");
    }

    private static string Marks(Field field, bool plain) =>
        Named(("plain", "true", plain), ("secret", "true", field.HoldsSecret));

    private void PassThrough(Field field, RecordsBody body, bool encrypted)
    {
        IEnumerable<byte> anchors = body
            .Items.SelectMany(item => item.AllWires)
            .Where(wire => !wire.IsTail)
            .SelectMany(wire => wire.HeaderBytes);
        code.Line($"ReadOnlySpan<byte> passed = records.PassThrough({slot}, {Bytes(anchors)});");
        if (encrypted)
        {
            code.If("!envelope.Protects(passed.Length)", "return Refuse.Unprotected(out error);");
        }

        values.Set(field, "new ByteString(RecordLayout.SkipFillers(passed))");
        Require(!field.HasDefault, field.Name, "any record", 1);
    }

    private void Require(bool required, string path, string wire, int count)
    {
        string call =
            $"records.Require({Arguments(Int(slot), Text(path), Text(wire), count > 1 ? Int(count) : null)});";
        if (required)
        {
            afterwards.Add(() => code.Line(call));
        }

        slot += count;
    }

    private void Case(RecordWire wire, string guard, Action read) =>
        cases.Add(() => code.Block($"case VifQuantity.{wire.Header.Vif.Quantity} when {guard}:", () =>
            {
                read();
                code.Line("break;");
            }));

    private void Add(SingleRecord record, bool plain)
    {
        string local = values.DeclareEmpty(record.Field);
        string? formLocal = record.FormField is null ? null : values.DeclareEmpty(record.FormField);
        string take = Arguments(Int(slot), Text(record.Field.Name), Marks(record.Field, plain));
        if (record.Wire.IsTail)
        {
            afterwards.Add(() =>
                code.Block($"if (records.TakeTail({take}))", () =>
                    Read(record.Forms[0], value => $"{local} = {value};")
                )
            );
        }

        // Of the forms with one meaning the first takes any header, so the others are tried before it, by their very bytes.
        var forms = record
            .Forms.Where(form => !form.Wire.IsTail)
            .Select((form, index) => (form, index, exact: NeedsBytes(form.Wire, index)));
        foreach ((RecordForm form, int index, bool exact) in forms.OrderBy(entry => !entry.exact))
        {
            string matches = exact
                ? $"RecordLayout.Has(records.Header, 0, {Bytes(form.Wire.HeaderBytes)}, 0)"
                : Meaning(form.Wire);
            Case(form.Wire, $"{matches} && records.Take({take})", () =>
            {
                Read(form, value => $"{local} = {value};");
                if (record.FormField is { } kept)
                {
                    code.Line($"{formLocal} = ({code.TypeOf(kept)}){index};");
                    code.Line($"envelope.Notes?.Field(records.Offset, 0, {Text(kept.Name)});");
                }
            });
        }

        Require(!record.Field.Optional, record.Field.Name, Naming.Hex(record.Wire.HeaderBytes), 1);

        bool NeedsBytes(RecordWire wire, int index) =>
            wire.MatchesByBytes || record.Forms.Take(index).Any(earlier => earlier.Wire.Meaning == wire.Meaning);
    }

    private void Add(RecordSeries series, bool plain)
    {
        string item = $"{values.DeclareItems(series.Field, series.Model)}[index]";
        foreach (RecordForm member in series.Members)
        {
            long first = member.Wire.Header.Storage;
            string path = series.HasItemType ? $"{series.Field.Name}[].{member.Field.Name}" : $"{series.Field.Name}[]";
            string guard =
                $"records.InSeries({first}, {series.Step}, {series.Count}, out int index)"
                + $" && {Meaning(member.Wire, $"{first} + ({series.Step}L * index)")}"
                + $" && records.Take({Arguments(Plus("index", slot), Text(path), "index", Marks(member.Field, plain))})";
            Case(member.Wire, guard, () =>
                Read(member, value =>
                    series.HasItemType
                        ? $"{item} = {item} with {{ {member.Field.Property} = {value} }};"
                        : $"{item} = {value};"
                )
            );
            Require(!series.Optional, path.Replace("[]", ""), Naming.Hex(member.Wire.HeaderBytes), series.Count);
        }
    }

    private void Read(RecordForm form, Func<string, string> assign)
    {
        (Field field, RecordWire wire) = (form.Field, form.Wire);
        switch (wire.IsTail ? null : field.Type)
        {
            case NumberType number:
                code.Line(assign(values.InRange(field, "records.Offset", UnlessAbsent(field, Number(number, wire)))));
                break;
            case DateType date:
                code.Line(assign($"records.{MethodOf(date)}()"));
                break;
            case RawType raw:
                code.If(
                    IsValid(field),
                    assign(UnlessAbsent(field, code.FromRaw(field with { Absent = null }, $"records.Bits({raw.Bits})")))
                );
                break;
            default:
                string? length = field.Type.Size is null ? "records.Value.Length" : null;
                code.Block($"if ({Fits(field, wire)})", () =>
                    code.Line(assign(values.Read(field, "envelope.Body", "records.ValueOffset", length)))
                );
                break;
        }
    }

    private static string IsValid(Field field) => $"records.IsValid({Named(("optional", "true", field.Nullable))})";

    private static string Fits(Field field, RecordWire wire)
    {
        string sizes = $"{field.Type.LeastSize}, {field.Type.MostSize}";
        string fits =
            field.Type is TextType && wire.HasLengthByte ? $"records.IsText({sizes})" : $"records.HasSize({sizes})";
        return (wire.IsTail, field.Type) switch
        {
            (true, { Size: { } size }) => $"records.HasTailSize(envelope, {size})",
            (true, _) => fits,
            (_, GroupType) => $"{IsValid(field)} && records.IsCodedAs({Bytes(wire.HeaderBytes)}) && {fits}",
            _ => $"{IsValid(field)} && {fits}",
        };
    }

    private static string UnlessAbsent(Field field, string value) =>
        field.Absent is { } absent ? $"records.IsAbsent({Hex(absent)}, {field.Type.Size}) ? null : {value}" : value;

    private static string Number(NumberType number, RecordWire wire)
    {
        bool unsigned =
            number.Coding == Coding.Unsigned
            || (number.Coding != Coding.Signed && (wire.Header.Vif.Traits & VifTraits.Unsigned) != 0);
        return RawCode.Matched("records", number, $"unsigned: {Bool(unsigned)}");
    }
}
