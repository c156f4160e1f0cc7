using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Lowers the reading of the parts of headers that fields keep. Records that share such a field must agree in it.</summary>
internal sealed class KeptPartsReader
{
    private static readonly Holds RawOrNull = Holds.Value(new WholeMeaning(64, Signed: false), mayBeNull: true);

    private readonly PlanBuilder plan;
    private readonly RecordCases cases;
    private readonly Dictionary<string, Local> shared = [];

    public KeptPartsReader(PlanBuilder plan, RecordCases cases, IEnumerable<SingleRecord> records)
    {
        (this.plan, this.cases) = (plan, cases);
        foreach (
            var users in records
                .SelectMany(record => record.Kept)
                .GroupBy(kept => kept.Field.Name)
                .Where(users => users.Count() > 1)
        )
        {
            shared[users.Key] = plan.Declare($"{users.Key}Sent", RawOrNull);
        }
    }

    /// <summary>The condition under which the current record disagrees with one that was taken before.</summary>
    public Term Differs(SingleRecord record, RecordWire wire) =>
        Any(
            from kept in record.Kept
            where wire.Opens(kept.Part) && shared.ContainsKey(kept.Field.Name)
            let earlier = shared[kept.Field.Name]
            select All(Do(Op.IsThere, earlier), Do(Op.NotEqual, earlier, RawOf(kept.Part, wire)))
        );

    /// <summary>Lets the next records differ, as those of a new item may.</summary>
    public void Forget()
    {
        foreach (Local earlier in shared.Values)
        {
            plan.Assign(earlier, Null);
        }
    }

    public void Read(SingleRecord record, RecordWire wire, Action<Field, Term> assign)
    {
        foreach (KeptPart kept in record.Kept.Where(kept => wire.Opens(kept.Part)))
        {
            if (kept.Part == HeaderParts.Vif)
            {
                assign(kept.Field, Do(Op.BytesOf, cases.Ask(Op.RecordVif)));
                continue;
            }

            if (shared.TryGetValue(kept.Field.Name, out Local? earlier))
            {
                plan.Assign(earlier, RawOf(kept.Part, wire));
            }

            assign(kept.Field, NumberOf(kept, wire).Term);
        }
    }

    public IEnumerable<(string Name, Operand Value)> NumbersIn(SingleRecord record, RecordWire wire) =>
        record.NumbersKeptIn(wire).Select(kept => (kept.OwnName, NumberOf(kept, wire)));

    private Operand NumberOf(KeptPart kept, RecordWire wire) =>
        ValueReader.Plain((RawType)kept.Field.Type, RawOf(kept.Part, wire));

    private Call RawOf(HeaderParts part, RecordWire wire) =>
        part switch
        {
            HeaderParts.Storage => Do(Op.RawOfPosition, cases.Ask(Op.RecordStorage)),
            HeaderParts.Tariff => Do(Op.RawOfPosition, cases.Ask(Op.RecordTariff)),
            HeaderParts.Subunit => Do(Op.RawOfPosition, cases.Ask(Op.RecordSubunit)),
            HeaderParts.Vife => cases.Ask(Op.RecordVife, Int(wire.OpenQualifier)),
            _ => throw Unhandled.Kind(part),
        };
}
