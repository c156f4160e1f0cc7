using Metergram.Compiler.Model;
using static Metergram.Compiler.Emit.CSharp;

namespace Metergram.Compiler.Emit;

/// <summary>Emits the fast path: records with the documented headers, in the documented order, at constant offsets.</summary>
internal sealed class DocumentedRecordsReader(CodeWriter code)
{
    private readonly ValueReader values = new(code, givesReasons: false);
    private readonly List<RecordItem> run = [];

    /// <summary>Whether reading by place always gives what matching by meaning would.</summary>
    public static bool IsPossible(RecordsBody body) =>
        !body.Items.Any(item => item is Passthrough) && !body.Overtaken.Any();

    /// <summary>Declares <c>headers</c>, with a line for each item of a run of a series.</summary>
    public static void DeclareHeaders(CodeWriter code, RecordSeries series, int first, int count) =>
        code.Block(
            "ReadOnlySpan<byte> headers =",
            () =>
                code.Lines(
                    Enumerable
                        .Range(first, count)
                        .Select(index =>
                            string.Join(
                                " ",
                                series
                                    .Members.SelectMany(member => series.WireOf(member, index).Bytes)
                                    .Select(value => $"{Hex(value)},")
                            )
                        )
                ),
            "[",
            "];"
        );

    /// <summary>Each member of a series with the slice of <c>headers</c> that is its own in item <c>i</c> of a run.</summary>
    public static List<(RecordForm Member, string Header, int Length)> HeadersOf(RecordSeries series, int first)
    {
        int[] lengths = [.. series.Members.Select(member => series.WireOf(member, first).Bytes.Count)];
        return [.. series.Members.Select((member, index) => (member, Slice(index), lengths[index]))];

        string Slice(int index) =>
            $"headers.Slice({Plus($"({lengths.Sum()} * i)", lengths.Take(index).Sum())}, {lengths[index]})";
    }

    public void Emit(RecordsBody body, bool hasEncryptedForm)
    {
        code.Line("Unsafe.SkipInit(out telegram);");
        code.Line("ReadOnlySpan<byte> body = RecordLayout.SkipFillers(envelope.Body);");
        bool started = false;
        for (int index = 0; index < body.Items.Count; index++)
        {
            Read(body.Items[index], started);
            started |= body.Items[index] is not Filler;
            if (hasEncryptedForm && index + 1 == body.EncryptedItems)
            {
                Flush();
                code.If("!envelope.ProtectsAllBefore(body)", "return false;");
                code.Line("body = RecordLayout.SkipFillers(body);");
            }
        }

        Flush();
        string ends = body.Items is [.., SingleRecord { Wire.IsTail: true }]
            ? "envelope.EndsAt(envelope.Body.Length - body.Length)"
            : "RecordLayout.SkipFillers(body).IsEmpty";
        code.Gap();
        code.If(
            hasEncryptedForm && body.EncryptedItems is null
                ? $"!{ends} || !envelope.ProtectsAllBefore(body)"
                : $"!{ends}",
            "return false;"
        );
        if (hasEncryptedForm && body.Items is [.., SingleRecord { Wire.IsTail: true, Field.Type.Size: { } tail }])
        {
            code.If($"envelope.MayBePadding(body.Length + {tail})", "return false;");
        }

        values.ReturnTelegram();
    }

    private void Read(RecordItem item, bool started)
    {
        if (
            item
            is RecordSeries
                or SingleRecord { Field: { Optional: false, Type.Size: not null }, Wire.HasLengthByte: false }
        )
        {
            run.Add(item);
            return;
        }

        Flush();
        if (item is SingleRecord record)
        {
            ReadAlone(record.Field, record.Wire);
        }
        else if (started)
        {
            code.Line("body = RecordLayout.SkipFillers(body);");
        }
    }

    // A record that may be left out, or whose size the frame decides.
    private void ReadAlone(Field field, RecordWire wire)
    {
        (int least, int most) = (field.Type.LeastSize.GetValueOrDefault(), field.Type.MostSize.GetValueOrDefault());
        (string header, int start) = (Bytes(wire.Bytes), wire.Bytes.Count);
        string isThere,
            rest;
        string? size = null;
        if (wire.HasLengthByte)
        {
            isThere = $"RecordLayout.HasVariable(body, 0, {header}, {least}, {most})";
            size = $"body[{start}]";
            rest = $"body[({start + 1} + body[{start}])..]";
        }
        else if (least != most)
        {
            isThere = $"(RecordLayout.Has(body, 0, {header}, {least}) && body.Length <= {most + 1})";
            size = "body.Length - 1";
            rest = "default";
        }
        else
        {
            isThere = $"RecordLayout.Has(body, 0, {header}, {most})";
            rest = $"body[{start + most}..]";
        }

        string offset = Int(start + (wire.HasLengthByte ? 1 : 0));
        code.Gap();
        if (field.Optional)
        {
            string local = values.DeclareEmpty(field);
            code.Block($"if ({isThere})", () =>
                code.Lines([$"{local} = {values.Read(field, "body", offset, size)};", $"body = {rest};"])
            );
            return;
        }

        code.If($"!{isThere}", "return false;");
        values.Declare(field, values.Read(field, "body", offset, size));
        code.Line($"body = {rest};");
    }

    private void Flush()
    {
        if (run.Count == 0)
        {
            return;
        }

        int end = 0;
        List<(RecordItem Item, int Offset)> placed = [];
        List<string> mismatches = [];
        foreach (RecordItem item in run)
        {
            placed.Add((item, end));
            if (item is SingleRecord record)
            {
                mismatches.Add($"!RecordLayout.Has(body, {end}, {Bytes(record.Wire.Bytes)})");
            }

            end += item.Size.GetValueOrDefault();
        }

        code.Gap();
        code.IfAny([$"body.Length < {end}", .. mismatches], "return false;");
        foreach ((RecordItem item, int offset) in placed)
        {
            if (item is SingleRecord record)
            {
                values.Declare(record.Field, values.Read(record.Field, "body", Int(offset + record.Wire.Bytes.Count)));
            }
            else
            {
                ReadSeries((RecordSeries)item, offset);
            }
        }

        code.Line($"body = body[{end}..];");
        run.Clear();
    }

    private void ReadSeries(RecordSeries series, int offset)
    {
        string items = values.DeclareItems(series.Field, series.Model);
        foreach ((int first, int count) in series.Runs())
        {
            int size = 0;
            List<(Field Field, string Header, int Start, int ValueStart)> members = [];
            foreach ((RecordForm member, string header, int length) in HeadersOf(series, first))
            {
                members.Add((member.Field, header, size, size + length));
                size += length + member.Field.Type.Size.GetValueOrDefault();
            }

            code.Block($"for (int i = 0; i < {count}; i++)", () =>
            {
                DeclareHeaders(code, series, first, count);
                code.Line($"ReadOnlySpan<byte> item = body.Slice({Plus($"({size} * i)", offset)}, {size});");
                code.IfAny(
                    members.Select(member => $"!RecordLayout.Has(item, {member.Start}, {member.Header})"),
                    "return false;"
                );
                List<string> read = members.ConvertAll(member =>
                    values.Read(member.Field, "item", Int(member.ValueStart))
                );
                IEnumerable<string> assignments = members.Select(
                    (member, index) => $"{member.Field.Property} = {read[index]}"
                );
                string item = series.HasItemType ? $"new() {{ {string.Join(", ", assignments)} }}" : read[0];
                code.Line($"{items}[{Plus("i", first)}] = {item};");
            });
            offset += size * count;
        }
    }
}
