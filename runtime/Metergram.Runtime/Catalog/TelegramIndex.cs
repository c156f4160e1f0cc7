using System.Collections.Frozen;

namespace Metergram;

/// <summary>A definition with its place in the order of choice: the lower, the sooner.</summary>
internal readonly record struct Candidate(TelegramDefinition Definition, int Tier)
{
    public long Rank => ((long)Tier << 32) - Definition.Shape.Specificity;
}

/// <summary>Finds the few definitions that a frame's sender could have, however many there are.</summary>
internal sealed class TelegramIndex
{
    private const int AnyVersion = 256;
    private readonly FrozenDictionary<int, Candidate[]> bySender;
    private readonly Candidate[] general;

    public TelegramIndex(IEnumerable<Candidate> candidates)
    {
        ILookup<int, Candidate> own = candidates
            .SelectMany(candidate => Keys(candidate.Definition).Select(key => (key, candidate)))
            .ToLookup(pair => pair.key, pair => pair.candidate);
        general = Ordered(own[-1]);
        bySender = own.Where(group => group.Key >= 0).ToFrozenDictionary(
            group => group.Key, group => Ordered([.. group, .. own[Key(group.Key >> 9, AnyVersion)], .. general]));
    }

    public Candidate[] Find(in Envelope envelope)
    {
        int letters = envelope.ManufacturerLetters;
        return letters >= 0
            && (bySender.TryGetValue(Key(letters, envelope.Header.Address?.Version ?? AnyVersion), out Candidate[]? found)
                || bySender.TryGetValue(Key(letters, AnyVersion), out found))
            ? found
            : general;
    }

    private static int Key(int letters, int version) => (letters << 9) | version;

    private static Candidate[] Ordered(IEnumerable<Candidate> candidates) => [.. candidates.Distinct().OrderBy(candidate => candidate.Rank)];

    private static IEnumerable<int> Keys(TelegramDefinition definition) => definition.Shape.Manufacturers
        .SelectMany(letters => definition.Shape.Versions.Select(version => (int)version).DefaultIfEmpty(AnyVersion).Select(version => Key(letters, version)))
        .DefaultIfEmpty(-1);
}
