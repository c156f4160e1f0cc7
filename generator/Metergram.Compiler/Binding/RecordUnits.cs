using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>The units that a record may have under its VIF.</summary>
internal static class RecordUnits
{
    /// <summary>Reads <c>unit</c>, for a VIF that has one.</summary>
    public static Unit Bind(Section section, Vif vif)
    {
        Measure step = vif.Measure;
        List<Unit> possible = [.. Unit.Known.Where(known => step.TryRatio(AsSent(known, step), out _, out _, out _))];
        string quantity = Naming.Kebab(vif.Quantity.ToString()).Replace('-', ' ');
        string symbols = string.Join(", ", possible.Select(known => known.Symbol));
        string choices = $"the VIF gives {quantity}, so choose from {symbols}";
        Scalar symbol = section.Required("unit", choices);
        if (Unit.Find(symbol.Text) is { } found && possible.Contains(found))
        {
            return found;
        }

        // A VIFE such as "per day" adds to the unit without changing the number.
        Unit? start = possible.Find(known =>
            symbol.Text.StartsWith(known.Symbol + "/", StringComparison.Ordinal)
            || symbol.Text.StartsWith(known.Symbol + " ", StringComparison.Ordinal)
        );
        return start is not null && (vif.Traits & VifTraits.OtherUnit) != 0
            ? ScaleBinder.OwnUnit(symbol, start)
            : throw symbol.Error(Problem.WrongUnit, $"'{symbol.Text}' is not possible: {choices}");
    }

    /// <summary>A unit as a VIF names it. Meters send reactive and apparent power as W, and such energy as Wh.</summary>
    public static Measure AsSent(Unit unit, Measure step)
    {
        Measure own = unit.Measure.GetValueOrDefault();
        bool standsForIt =
            (step.Unit, own.Unit)
            is
                (BaseUnit.Watt, BaseUnit.Var or BaseUnit.VoltAmpere)
                or
                (BaseUnit.WattHour, BaseUnit.VarHour or BaseUnit.VoltAmpereHour);
        return standsForIt ? own with { Unit = step.Unit } : own;
    }
}
