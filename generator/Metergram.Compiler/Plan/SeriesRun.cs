using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan;

/// <summary>A stretch of a series of records within which all items have the same size: a further DIFE starts a new one.</summary>
/// <param name="First">The index of its first item.</param>
/// <param name="Count">Its items.</param>
/// <param name="Headers">The headers of all their records, one after the other.</param>
/// <param name="Members">The records of one item.</param>
internal sealed record SeriesRun(int First, int Count, Seq<byte> Headers, Seq<SeriesMember> Members)
{
    public int ItemSize => Members.Sum(member => member.HeaderSize + member.Form.Field.Type.Size.GetValueOrDefault());

    public static IEnumerable<SeriesRun> Of(RecordSeries series) =>
        Enumerable
            .Range(0, series.Count)
            .GroupBy(index => HeadersOf(series, index).Count())
            .Select(run => new SeriesRun(
                run.First(),
                run.Count(),
                [.. run.SelectMany(index => HeadersOf(series, index))],
                [.. MembersOf(series, run.First())]
            ));

    /// <summary>A member's header in one item of the run.</summary>
    public Term HeaderOf(SeriesMember member, Term headers, Term index) =>
        Do(Op.Slice, headers, Plus(Times(Headers.Count / Count, index), member.AmongHeaders), Int(member.HeaderSize));

    private static IEnumerable<byte> HeadersOf(RecordSeries series, int index) =>
        series.Members.SelectMany(member => series.WireOf(member, index).Bytes);

    private static IEnumerable<SeriesMember> MembersOf(RecordSeries series, int index)
    {
        (int amongHeaders, int inItem) = (0, 0);
        foreach (RecordForm form in series.Members)
        {
            int size = series.WireOf(form, index).Bytes.Count;
            yield return new(form, size, amongHeaders, inItem);
            amongHeaders += size;
            inItem += size + form.Field.Type.Size.GetValueOrDefault();
        }
    }
}

internal sealed record SeriesMember(RecordForm Form, int HeaderSize, int AmongHeaders, int InItem);
