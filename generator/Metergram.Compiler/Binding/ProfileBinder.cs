using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads <c>profile</c>: a compact profile as a list of readings with their times.</summary>
internal static class ProfileBinder
{
    public static ProfileType Bind(Binder binder, Section section, TypeName inline, RecordWire wire, Scalar source)
    {
        const VifTraits NoNumbers = VifTraits.Opaque | VifTraits.TimePoint | VifTraits.ActionOrFault;
        Vif vif = wire.WithVife(wire.Header.ProfileAt, 0).Header.Vif;
        if (
            wire.Header.ProfileAt == 0
            || !wire.HasLengthByte
            || (vif.Traits & NoNumbers) != 0
            || wire.Open != HeaderParts.None
        )
        {
            throw source.Error(
                Problem.WrongType,
                "a compact profile has a DIF of variable length, a VIF for numbers, and the VIFE 13, 1E or 1F"
            );
        }

        Scalar given = section.Required("profile");
        Seq<byte> spacing = Values.Bytes(given);
        if (
            spacing is not [var control, _]
            || (control & 0x0F) is 0 or RecordHeader.Float or 8 or RecordHeader.VariableLength or 0x0F
        )
        {
            throw given.Error(
                Problem.InvalidValue,
                "'profile' is the spacing control, whose low digit is the coding of an integer, and the spacing value, such as 7A FE"
            );
        }

        Unit? unit = vif.Measure.Unit == BaseUnit.None ? null : RecordUnits.Bind(section, vif);
        var time = new Field("time", new UnsentType(new TimeMeaning(TimeKind.Local)))
        {
            MayBeInvalid = true,
            Doc = "When it was read, on the meter's clock.",
        };
        var value = new Field("value", new UnsentType(new ExactMeaning(unit)))
        {
            MayBeInvalid = true,
            Doc = "The reading, and never an increment.",
        };
        var item = new GroupModel(
            TypeBinder.Inline(inline, "item"),
            "One reading of a compact profile.",
            [time, value],
            null
        );
        Measure sent = unit is null ? new(BaseUnit.None) : RecordUnits.AsSent(unit, vif.Measure);
        return new(new("item", new GroupType(binder.Declare(item, section.Node))), spacing, sent);
    }

    /// <summary>The name of a profile that counts from this record, which must therefore be written before it.</summary>
    public static string? CountingFrom(RecordItem next, IEnumerable<RecordItem> earlier) =>
        earlier
            .OfType<SingleRecord>()
            .FirstOrDefault(record =>
                record.Field.Type is ProfileType && next.Wires.Any(wire => IsBase(wire, record.Wire.Header))
            )
            ?.Field.Name;

    private static bool IsBase(RecordWire wire, RecordHeader profile)
    {
        RecordHeader header = wire.Header;
        bool isTime = header is { Vif.Quantity: VifQuantity.Date or VifQuantity.DateTime, Qualifiers: 0 };
        bool isValue =
            header.Vif.Quantity == profile.Vif.Quantity
            && header.ProfileAt == 0
            && header.Function == profile.Function
            && RecordHeader.CountOf(header.Qualifiers) == RecordHeader.CountOf(profile.Qualifiers) - 1;
        bool isAlike = header.Tariff == profile.Tariff && header.Subunit == profile.Subunit;
        return !wire.IsTail && header.Storage == profile.Storage && isAlike && (isTime || isValue);
    }
}
