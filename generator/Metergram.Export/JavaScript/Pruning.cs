using Metergram.Compiler;
using Metergram.Compiler.Plan;

namespace Metergram.Export.JavaScript;

/// <summary>Takes out of a plan what a codec has no use for: it explains nothing, and no LoRaWAN payload comes encrypted.</summary>
internal static class Pruning
{
    public static Seq<Step> Of(Seq<Step> steps) => [.. steps.Select(Of).OfType<Step>()];

    private static Step? Of(Step step) =>
        step switch
        {
            NotesStep => null,
            DoStep action when Spellings.Needless.Contains(action.Call.Op) => null,
            RefuseStep refusal when Spellings.Needless.Contains(refusal.Reason.Op) => null,
            IfStep branch => Of(branch),
            WhileStep loop => loop with { Body = Of(loop.Body) },
            ForStep loop => loop with { Body = Of(loop.Body) },
            SwitchStep choice => choice with
            {
                Cases = [.. choice.Cases.Select(each => each with { Body = Of(each.Body) })],
                Otherwise = Of(choice.Otherwise),
            },
            _ => step,
        };

    private static IfStep? Of(IfStep branch)
    {
        IfStep pruned = branch with { Then = Of(branch.Then), Else = Of(branch.Else) };
        return pruned.Then.Count + pruned.Else.Count > 0 ? pruned : null;
    }
}
