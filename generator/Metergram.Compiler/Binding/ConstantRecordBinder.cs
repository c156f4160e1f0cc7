using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads the records that give no field.</summary>
internal static class ConstantRecordBinder
{
    public static bool IsConstant(Section section) =>
        section.Has("const") || (section.Has("wire") && !section.Has("name"));

    public static ConstantRecord Bind(RecordScope scope, Section section)
    {
        Scalar source = section.Required("wire");
        bool isGlobalReadout =
            source.Text.Length < 6
            && !source.Text.Contains(' ')
            && Values.Bytes(source) is [RecordHeader.GlobalReadout];
        RecordWire wire = isGlobalReadout
            ? new([RecordHeader.GlobalReadout])
            : WireBinder.Bind(source, scope.Keys.With(scope, section));
        if (wire.Open != HeaderParts.None)
        {
            throw section.Missing("name", "a record whose header varies is no constant");
        }

        Seq<byte> value = !isGlobalReadout && section.Scalar("const") is { } constant ? ValueOf(wire, constant) : [];
        if (value.Count == 0 && !isGlobalReadout && !wire.IsTail && (wire.HasLengthByte || wire.ValueSize > 0))
        {
            throw section.Missing("name", "this record has a value, so name it, or give it a 'const'");
        }

        string usual =
            isGlobalReadout ? "global readout"
            : wire.IsTail ? "manufacturer tail"
            : value.Count > 0 ? "constant"
            : "record without data";
        var record = new ConstantRecord(
            section.Label("name") ?? usual,
            wire with
            {
                HasStatus = false,
            },
            value,
            section.Flag("optional") || scope.Optional
        );
        return section.Finish("a record that gives no field", record);
    }

    private static Seq<byte> ValueOf(RecordWire wire, Scalar constant)
    {
        bool hasSize = !wire.IsTail && !wire.HasLengthByte;
        if (hasSize && wire.ValueSize is >= 1 and <= 8 && Values.IsNumber(constant))
        {
            ulong raw = NumberOf(wire, constant);
            return [.. Enumerable.Range(0, wire.ValueSize).Select(index => (byte)(raw >> (8 * index)))];
        }

        Seq<byte> bytes = Values.Bytes(constant);
        if (Values.IsNumber(constant) && !(Values.IsHex(constant) && bytes.Count == 1))
        {
            throw Ambiguous(constant);
        }

        if (hasSize ? bytes.Count != wire.ValueSize : bytes.Count > RecordHeader.LongestText)
        {
            throw constant.Error(
                Problem.DoesNotFit,
                $"the record holds {(hasSize ? wire.ValueSize : RecordHeader.LongestText)} bytes, and these are {bytes.Count}"
            );
        }

        return wire.HasLengthByte ? [(byte)bytes.Count, .. bytes] : bytes;
    }

    // 10 could be ten, or the byte that a manual prints as 10. Only in BCD are the two the same.
    private static ulong NumberOf(RecordWire wire, Scalar constant)
    {
        bool isDigits = constant.Text.All(char.IsDigit);
        if (
            Values.IsHex(constant)
            || (isDigits && constant.Text.TrimStart('0').Length <= 1 && constant.Text.Length <= 2)
        )
        {
            return Values.Raw(constant, 8 * wire.ValueSize);
        }

        return isDigits && wire.Header.IsBcd
            ? Values.Raw(new(constant.Location, $"0x{constant.Text}"), 8 * wire.ValueSize)
            : throw Ambiguous(constant);
    }

    private static DefinitionException Ambiguous(Scalar constant) =>
        constant.Error(
            Problem.InvalidValue,
            $"'{constant.Text}' could mean two things: write a number as 0x1F, or the bytes as 01 1F"
        );
}
