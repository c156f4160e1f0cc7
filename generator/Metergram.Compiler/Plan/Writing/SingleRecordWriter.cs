using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Writing;

/// <summary>Lowers the writing of one record: its form, its header and its value.</summary>
/// <param name="plan">Where the steps go.</param>
/// <param name="values">Writes the value.</param>
/// <param name="record">The record.</param>
/// <param name="valueOf">The value of one of its fields, and that field's name in errors.</param>
internal sealed class SingleRecordWriter(
    PlanBuilder plan,
    ValueWriter values,
    SingleRecord record,
    Func<Field, (Operand Value, string Path)> valueOf
)
{
    private readonly string path = valueOf(record.Field).Path;

    /// <summary>In a series: how far its storage number lies above the documented one.</summary>
    public Term? StorageOffset { get; init; }

    /// <summary>Where the body's first record stands.</summary>
    public Term FirstRecord { get; init; } = Int(0);

    /// <summary>The condition under which null is sent although the record is optional, as later ones would move up.</summary>
    public Term IsNeeded { get; init; } = False;

    public void Write()
    {
        Operand value = valueOf(record.Field).Value;
        bool isKnown = record.Field.Optional && IsNeeded == False;
        plan.If(record.Field.Optional ? Any(value.IsThere, IsNeeded) : True, () =>
            Choose(isKnown ? value.Known : value)
        );
    }

    private void Choose(Operand value)
    {
        if (record.FormField is { } label)
        {
            ChooseByLabel(label, value);
            return;
        }

        // A VIFE that only some forms have is sent if it is given.
        RecordForm? with = record.Forms.FirstOrDefault(form => form.Wire.Opens(HeaderParts.Vife));
        RecordForm? without = record.Forms.FirstOrDefault(form => !form.Wire.Opens(HeaderParts.Vife));
        if (with is null || without is null)
        {
            Write(record.Forms[0], value);
            return;
        }

        plan.If(Kept(HeaderParts.Vife).Value.IsThere, () => Write(with, value), () => Write(without, value));
    }

    private void ChooseByLabel(Field field, Operand value)
    {
        (Operand label, string labelPath) = valueOf(field);
        plan.RefuseNullInCommand(field, label.IsNull, labelPath);
        Term chosen = label.MayBeNull
            ? Do(Op.Otherwise, label.Term, new EmptyTerm(Holds.Value(label.Meaning)))
            : label.Term;
        Term form = Do(Op.Fit, Do(Op.NumberOfLabel, chosen), Int(32), Text(labelPath));
        IEnumerable<SwitchCase> cases = record.Forms.Select(
            (each, index) =>
                new SwitchCase(Raw((ulong)index), Raw((ulong)index), null, plan.Block(() => Write(each, value)))
        );
        Seq<Step> otherwise = plan.Block(() =>
            plan.Refuse(Op.Unencodable, Text(labelPath), Text("is none of its labels"))
        );
        plan.Add(new SwitchStep(form, [.. cases], otherwise));
    }

    private void Write(RecordForm form, Operand value)
    {
        RecordWire wire = form.Wire;
        if (form.GivesNull)
        {
            plan.If(
                value.IsThere,
                () => plan.Refuse(Op.Unencodable, Text(path), Text("must be null in the error state")),
                () => WriteEmpty(wire)
            );
        }
        else if (wire.HasStatus)
        {
            plan.RefuseNullInCommand(form.Field, value.IsNull, path);
            plan.If(
                value.IsNull,
                () => WriteEmpty(wire.WithVife(wire.Header.Length - 1, RecordWire.NoData)),
                () => WriteValue(form, value.Known)
            );
        }
        else
        {
            WriteValue(form, value);
        }
    }

    // The header says that there is no value, so its bytes are zeros. One of variable length has only its length.
    private void WriteEmpty(RecordWire wire)
    {
        Term? header = Header(wire, wire.Bytes);
        Term size = Int(wire.HasLengthByte ? 1 : wire.ValueSize);
        plan.Run(Op.Fill, header is null ? Do(Op.Take, size) : Do(Op.TakeRecord, header, size), Raw(0));
    }

    private void WriteValue(RecordForm form, Operand value)
    {
        (Field field, RecordWire wire) = (form.Field, form.Wire);
        if (field.Type is CounterType)
        {
            WriteCounter(wire, value);
            return;
        }

        if (field.Type is ProfileType profile)
        {
            Call write = Do(
                Op.PutProfile,
                FirstRecord,
                Bytes(wire.Bytes),
                Bytes(profile.Spacing),
                value.Needed(path).Term,
                Text(path)
            );
            plan.Run(write.Giving(field.Meaning).In(profile.Unit));
            return;
        }

        if (wire.HasLengthByte)
        {
            field = field with { Extent = new Prefixed(1, BigEndian: false) };
        }

        Term? header = Header(wire, wire.Bytes);
        Term? start =
            wire.HasLengthByte && field.Type is GroupType { Size: null }
                ? plan.Declare("recordStart", Holds.Position, Do(Op.WrittenLength))
                : null;
        ValueWriter knowingHeader = record
            .NumbersKeptIn(wire)
            .Aggregate(values, (writer, kept) => writer.With(kept.OwnName, valueOf(kept.Field).Value));
        knowingHeader.Write(field, value, path, header);
        if (start is not null)
        {
            Term size = Minus(Do(Op.WrittenLength), Plus(start, (header is null ? 0 : wire.Bytes.Count) + 1));
            plan.Run(Op.Sized, size, Int(0), Int(RecordHeader.LongestText), Text(path));
        }
    }

    private void WriteCounter(RecordWire wire, Operand value)
    {
        if (Header(wire, wire.Bytes.Take(wire.DifCount)) is { } difs)
        {
            plan.Run(Op.Put, difs);
        }

        plan.RefuseNullInCommand(record.Field, value.IsNull, path);
        (Operand vif, string vifPath) = Kept(HeaderParts.Vif);
        plan.Run(Op.PutCounter, Raw(wire.Bytes[0]), vif.Needed(vifPath).Term, value.Term, Text(path));
    }

    /// <summary>The bytes, if they are constant. A header that is not is written here.</summary>
    private Term? Header(RecordWire wire, IEnumerable<byte> bytes)
    {
        Call write = Do(Op.PutHeader, Bytes(bytes), Text(path));
        if (StorageOffset is not null)
        {
            write = write.With("storage", Do(Op.RawOfPosition, Plus(StorageOffset, wire.Header.Storage)), true);
        }

        foreach (KeptPart kept in record.NumbersKeptIn(wire))
        {
            (Operand value, string keptPath) = valueOf(kept.Field);
            write = write.With(kept.Part.Key(), values.ToRaw(kept.Field, value, keptPath), true);
        }

        if (write.Options.Count == 0)
        {
            return Bytes(bytes);
        }

        plan.Run(write.With("vifeAt", Int(wire.OpenVifeAt), wire.Opens(HeaderParts.Vife)));
        return null;
    }

    private (Operand Value, string Path) Kept(HeaderParts part) =>
        valueOf(record.Kept.First(kept => kept.Part == part).Field);
}
