using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>The order in which a record is offered to the fields: to those that say most about it first.</summary>
internal enum Turn
{
    /// <summary>A constant, or a record that is known by the one before it.</summary>
    Certain,
    Exact,

    /// <summary>Its order tells it from others of its meaning, so it keeps its place in the error state too.</summary>
    InOrder,

    /// <summary>Some part of its header is left to the frame.</summary>
    Open,

    /// <summary>A record of a log that has VIFEs which the definition does not know.</summary>
    Flagged,
}

/// <summary>Collects what is done with each kind of record, and spells the conditions for it.</summary>
internal sealed class RecordCases(PlanBuilder plan, Local records)
{
    private readonly List<(Turn Turn, RecordWire Wire, Term Guard, Seq<Step> Body)> cases = [];

    public static Call Marked(Call take, Field field, bool isPlain) =>
        take.With("plain", True, isPlain).With("secret", True, field.HoldsSecret);

    public Call Ask(Op op, params Term[] arguments) => Do(op, [records, .. arguments]);

    public void Add(Turn turn, RecordWire wire, Term guard, Action read) =>
        cases.Add((turn, wire, guard, plan.Block(read)));

    /// <summary>Lowers the choice for the current record.</summary>
    public void Choose()
    {
        var inTurn = cases.OrderBy(each => each.Turn).ToList();
        Seq<Step> counters = [];
        foreach (var each in Enumerable.Reverse(inTurn).Where(each => each.Wire.Opens(HeaderParts.Vif)))
        {
            counters = [new IfStep(All(Ask(Op.RecordIsCounter), each.Guard), each.Body, counters)];
        }

        Seq<SwitchCase> byQuantity =
        [
            .. from each in inTurn
            where !each.Wire.Opens(HeaderParts.Vif)
            let quantity = Symbol(each.Wire.Header.Vif.Quantity)
            select new SwitchCase(quantity, quantity, each.Guard, each.Body),
        ];
        foreach (
            Step step in byQuantity.Count > 0
                ? [new SwitchStep(Ask(Op.RecordQuantity), byQuantity, counters)]
                : counters
        )
        {
            plan.Add(step);
        }
    }

    /// <summary>The condition under which the current record is this one, but for its quantity.</summary>
    /// <param name="wire">The documented header.</param>
    /// <param name="orFailed">Whether the error state will do. <see cref="Judge"/> must then come before the value is read.</param>
    /// <param name="anyStorage">Whether another condition sees to the storage number.</param>
    /// <param name="orMore">Whether any further VIFEs will do.</param>
    public Term HasMeaning(RecordWire wire, bool orFailed, bool anyStorage = false, bool orMore = false)
    {
        RecordHeader header = wire.Header;
        bool isOwnStatus = wire.HasStatus && wire.QualifiersBeforeStatus != header.Qualifiers;
        bool hasRoom = orFailed || orMore || wire.HasStatus || wire.Opens(HeaderParts.Vife);
        List<Term> bounds = [];
        Call isSame = Ask(hasRoom ? Op.RecordIsLike : Op.RecordIs);
        isSame = WithNumber(isSame, HeaderParts.Storage, Op.RecordStorage, header.Storage, anyStorage);
        isSame = WithNumber(isSame, HeaderParts.Tariff, Op.RecordTariff, header.Tariff);
        isSame = WithNumber(isSame, HeaderParts.Subunit, Op.RecordSubunit, header.Subunit);
        isSame = WithFunctionAndVifes(isSame, wire)
            .With("anyVife", Int(wire.Opens(HeaderParts.Vife) ? wire.OpenQualifier : 0), wire.Opens(HeaderParts.Vife))
            .With("orFailed", True, orFailed)
            .With(isOwnStatus ? "ownStatus" : "status", True, wire.HasStatus && !orMore)
            .With("orMore", True, orMore);
        Term hasText =
            header.Vif.Quantity == VifQuantity.PlainText ? Ask(Op.RecordHasText, Bytes(wire.PlainText)) : True;
        return All([isSame, .. bounds, hasText]);

        Call WithNumber(Call call, HeaderParts part, Op sent, long documented, bool isAny = false)
        {
            if (wire.Opens(part) && documented > 0)
            {
                bounds.Add(Do(Op.GreaterOrEqual, Ask(sent), Int(documented)));
            }

            isAny |= wire.Opens(part);
            return call.With(part.Key(), isAny ? Ask(sent) : Int(documented), isAny || documented != 0);
        }
    }

    /// <summary>Whether the record has the documented function, and does not only stand in for it in the error state.</summary>
    public Term HasFunction(RecordWire wire) => wire.IsInErrorState ? True : Not(Ask(Op.RecordHasFailed));

    /// <summary>Makes the value invalid if the record is in the error state, or its status is not good.</summary>
    public void Judge(RecordWire wire, bool orFailed)
    {
        if (orFailed || wire.HasStatus)
        {
            plan.Run(WithFunctionAndVifes(Ask(Op.JudgeRecord), wire));
        }
    }

    /// <summary>Tells an explanation of a field that has no bytes but the record's.</summary>
    public void Note(string path, Term? index) =>
        plan.Add(
            new NotesStep([
                new DoStep(
                    Do(Op.NoteField, Ask(Op.RecordOffset), Int(0), Text(path)).With("index", index!, index is not null)
                ),
            ])
        );

    private static Call WithFunctionAndVifes(Call call, RecordWire wire)
    {
        string function = wire.Header.Function switch
        {
            1 => "Maximum",
            2 => "Minimum",
            _ => "Error",
        };
        return call.With("function", new SymbolTerm("RecordFunction", function), wire.Header.Function != 0)
            .With("vifes", Raw(wire.QualifiersBeforeStatus), wire.QualifiersBeforeStatus != 0);
    }
}
