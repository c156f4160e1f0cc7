using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>A required field is never null, so a frame that has "no value" in its place is refused.</summary>
internal static class RequiredValues
{
    public static Routine Checked(Routine read, TelegramModel telegram, bool givesReasons = true)
    {
        if (!telegram.RequiresValues)
        {
            return read;
        }

        HashSet<string> required =
        [
            .. Commands.FieldsOf(telegram).Where(field => field.IsRequired).Select(field => field.Name),
        ];
        var plan = new PlanBuilder(Op.NewCalculator) { GivesReasons = givesReasons };
        var finish = (FinishStep)read.Steps[^1];
        Seq<Assignment> values =
        [
            .. finish.Values.Select(value => required.Contains(value.Field.Name) ? Checked(plan, value) : value),
        ];
        plan.Add(finish with { Values = values });
        return read with { Steps = [.. read.Steps.Take(read.Steps.Count - 1), .. plan.Finish().Steps] };
    }

    private static Assignment Checked(PlanBuilder plan, Assignment value)
    {
        Field field = value.Field;
        if (!field.Nullable)
        {
            return value;
        }

        var found = Operand.Of(plan.Declare($"{field.Name}Found", Holds.ValueOf(field), value.Value));
        plan.RefuseIf(found.IsNull, Op.AbsentElement, Text(field.Name));
        return value with { Value = found.Known.Term };
    }
}
