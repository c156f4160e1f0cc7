using Metergram.Compiler.Model;

namespace Metergram.Export.Comparing;

/// <summary>Compares what the bytes mean in each telegram and frame that both editions have.</summary>
internal static class WireChanges
{
    public static IEnumerable<Change> Of(IReadOnlyList<Declaration> old, IReadOnlyList<Declaration> current)
    {
        var successors = current.ToDictionary(declaration => declaration.Name);
        return old.SelectMany(declaration => Of(declaration, successors.GetValueOrDefault(declaration.Name)))
            .Concat(RivalChanges.Of([.. old.OfType<TelegramModel>()], [.. current.OfType<TelegramModel>()]));
    }

    // Other types are compared at each place that uses them.
    private static IEnumerable<Change> Of(Declaration old, Declaration? current)
    {
        string owner = $"{old.Name}";
        return (old, current) switch
        {
            (TelegramModel was, TelegramModel now) => HeaderChanges
                .Of(was, now)
                .Concat(Of(owner, Places.Of(was), Places.Of(now))),
            (FrameModel was, FrameModel now) => Of(owner, Places.Of(was), Places.Of(now)),
            _ => [],
        };
    }

    private static IEnumerable<Change> Of(string owner, List<Place> old, List<Place> current)
    {
        var before = old.ToDictionary(place => place.Key);
        var after = current.ToDictionary(place => place.Key);
        foreach (Place was in old)
        {
            if (Compare(owner, was, after.GetValueOrDefault(was.Key)) is { } change)
            {
                yield return change;
            }
        }

        foreach (Place added in current.Where(place => !before.ContainsKey(place.Key)))
        {
            // Frames that lack it are refused from now on. Inside another new place, that one decides.
            bool breaks =
                added.Presence == Presence.Required && (added.Outer is null || before.ContainsKey(added.Outer.Key));
            yield return new(owner, added.Name, null, added.Text, breaks);
        }

        IEnumerable<Place> oldOrder = old.Where(place => place.IsOrdered && after.ContainsKey(place.Key));
        IEnumerable<Place> newOrder = current.Where(place => place.IsOrdered && before.ContainsKey(place.Key));
        if (CompareOrder(owner, oldOrder, newOrder) is { } moved)
        {
            yield return moved;
        }
    }

    private static Change? Compare(string owner, Place was, Place? now)
    {
        if (now is null)
        {
            return new(owner, was.Name, was.Text, null, Breaks: true);
        }

        if (Structure.Compare(was.Nodes, now.Nodes) is not { } difference)
        {
            bool isNowRequired = now.Presence == Presence.Required;
            return was.Presence == now.Presence
                ? null
                : new(owner, was.Name, was.Text, now.Text, Breaks: isNowRequired);
        }

        if (was.Sentence != now.Sentence)
        {
            return new(owner, was.Name, was.Text, now.Text, Breaks: true);
        }

        // The sentences do not show the difference, so the model's own property is named.
        string before = $"{was.Text} ({difference.Property}: {difference.Before})";
        string after = $"{now.Text} ({difference.Property}: {difference.After})";
        return new(owner, was.Name, before, after, Breaks: true);
    }

    // Decoding takes records in any order, but the encoder writes theirs, and a compact frame's signature depends on it.
    private static Change? CompareOrder(string owner, IEnumerable<Place> old, IEnumerable<Place> current)
    {
        foreach ((Place first, Place second) in old.Zip(current))
        {
            if (first.Key != second.Key)
            {
                string before = $"{first.Name} before {second.Name}";
                string after = $"{second.Name} before {first.Name}";
                return new(owner, "order", before, after, Breaks: true);
            }
        }

        return null;
    }
}
