using Metergram.Compiler.Model;

namespace Metergram.Compiler.Analysis;

/// <summary>One record of the documented layout: a single one, or a member of an item of a series.</summary>
internal sealed record RecordPlace(RecordItem Item, Field Field, int Index, Seq<string> Meanings)
{
    public string Path =>
        Item switch
        {
            RecordSeries { HasItemType: true } series => $"{series.Field.Name}[{Index}].{Field.Name}",
            RecordSeries series => $"{series.Field.Name}[{Index}]",
            _ => Field.Name,
        };
}

/// <summary>Records of one meaning fill their fields in the order of the frame.</summary>
internal static class RecordOrder
{
    /// <summary>
    /// Each optional record with one that needs it in its place: the next of the same meaning, which would fill its field if
    /// it were left out, or one that is known by following it.
    /// </summary>
    public static IEnumerable<(RecordPlace First, RecordPlace Later)> Overtaken(RecordsBody body)
    {
        List<RecordPlace> places = [.. body.Items.SelectMany(PlacesOf)];
        ILookup<string, int> takers = places
            .SelectMany((place, index) => place.Meanings.Select(meaning => (meaning, index)))
            .ToLookup(pair => pair.meaning, pair => pair.index);
        return from index in Enumerable.Range(0, places.Count)
            where places[index] is { Field.Optional: true, Item: not RecordList }
            from later in Next(index).Concat(Follower(index))
            select (places[index], places[later]);

        IEnumerable<int> Next(int index) =>
            places[index].Meanings.SelectMany(meaning => takers[meaning].Where(other => other > index).Take(1));

        IEnumerable<int> Follower(int index) =>
            places.ElementAtOrDefault(index + 1)?.Item is SingleRecord { Wire.After: not null } ? [index + 1] : [];
    }

    /// <summary>The meanings that several items have, whose records only their order tells apart.</summary>
    public static HashSet<string> SharedMeanings(RecordsBody body) =>
        [
            .. body
                .Items.Where(item => item is not ConstantRecord)
                .SelectMany(item => item.AllWires.Select(wire => wire.Meaning).Distinct())
                .GroupBy(meaning => meaning)
                .Where(takers => takers.Count() > 1)
                .Select(takers => takers.Key),
        ];

    /// <summary>The fewest and the most bytes of a record's value.</summary>
    public static (int Least, int Most) SizesOf(Field field)
    {
        SizeRange size = Sizes.Of(field);
        return ((int)((size.Least + 7) / 8), (int)Math.Min((size.Most + 7) / 8, Limits.FrameBytes));
    }

    private static IEnumerable<RecordPlace> PlacesOf(RecordItem item) =>
        item switch
        {
            SingleRecord record =>
            [
                new(item, record.Field, 0, [.. record.AllWires.Select(wire => wire.Meaning).Distinct()]),
            ],
            RecordSeries series => from index in Enumerable.Range(0, series.Count)
            from member in series.Members
            select new RecordPlace(item, member.Field, index, [series.WireOf(member, index).Meaning]),
            RecordList list => [new(item, list.Field, 0, [.. list.AllWires.Select(wire => wire.Meaning)])],
            Filler or Passthrough or ConstantRecord => [],
            _ => throw Unhandled.Kind(item),
        };
}
