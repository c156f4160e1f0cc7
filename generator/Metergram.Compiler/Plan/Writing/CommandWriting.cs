using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Writing;

/// <summary>Keeps a command from sending an invalid marker in the place of a value that was forgotten.</summary>
internal static class CommandWriting
{
    /// <summary>The plan for a telegram's writer.</summary>
    public static PlanBuilder Start(TelegramModel telegram)
    {
        bool isCommand = Commands.IsCommand(telegram);
        var plan = new PlanBuilder(Op.QuietCalculator) { IsCommand = Flag(isCommand) };
        if (
            isCommand
            && Commands
                .WithMembers(telegram.Body.Fields)
                .Any(field => field.Type is GroupType { Model.Layout: not null })
        )
        {
            plan.Run(Op.StartCommand);
        }

        return plan;
    }

    /// <summary>Comes before whatever writes null as the wire's own "no value".</summary>
    public static void RefuseNullInCommand(this PlanBuilder plan, Field field, Term isNull, string path) =>
        plan.RefuseToEncodeIf(field.AllowsNoValue ? False : All(plan.IsCommand, isNull), path, "is needed");

    /// <summary>Named bits hold their integer, in which a part that is null is "no value" already.</summary>
    public static void RefuseNullPartsInCommand(this PlanBuilder plan, Field field, Operand value, string path)
    {
        foreach (Field part in field.Type is BitsType ? field.Members : [])
        {
            Term isNull = part.Nullable ? All(value.IsThere, value.Known.Member(part).IsNull) : False;
            plan.RefuseNullInCommand(part, isNull, $"{path}.{part.Name}");
        }
    }
}
