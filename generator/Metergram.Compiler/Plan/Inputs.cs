using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan;

/// <summary>The values that a telegram's expressions take from outside its body.</summary>
internal static class Inputs
{
    public static Dictionary<string, Operand> Of(TelegramModel telegram, bool reads)
    {
        Term header = Do(reads ? Op.Header : Op.OwnHeader);
        Dictionary<string, Operand> inputs = Surroundings.All.ToDictionary(
            input => input.Name,
            input => new Operand(TermOf(input), input.Meaning, true)
        );
        foreach (Field view in telegram.Headers.Views)
        {
            string part = view == telegram.Headers.CiView ? "ci" : "status";
            Term raw = Do(Op.RawOfPosition, Do(Op.Known, Do(Op.HeaderPart, header, Text(part))).Giving(Meaning.Whole));
            inputs[view.Name] = Reading.ValueReader.Plain((RawType)view.Type, raw);
        }

        return inputs;

        Term TermOf(NameFormula input) =>
            input.Name switch
            {
                Surroundings.Received when !reads => new EmptyTerm(Holds.Value(input.Meaning, true)),
                Surroundings.Received => Do(Op.Received),
                Surroundings.Port when reads => Do(Op.Port),
                Surroundings.Port => Do(Op.Convert, telegram.Headers.Ports is [var only] ? Int(only) : Null)
                    .Giving(input.Meaning)
                    .With("mayBeNull", True, true),
                _ => Do(Op.HeaderPart, header, Text(input.Name[(input.Name.IndexOf('.') + 1)..])),
            };
    }
}
