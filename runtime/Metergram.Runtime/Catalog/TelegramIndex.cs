namespace Metergram;

/// <summary>A definition with its place in the order of choice: the lower, the sooner.</summary>
/// <remarks>A class, because the collections and queries over a struct would all have to be compiled as a program starts.</remarks>
internal sealed record Candidate(TelegramDefinition Definition, int Tier)
{
    private readonly int specificity = Definition.Shape.Specificity;

    public long Rank => ((long)Tier << 32) - specificity;
}

/// <summary>Finds the few definitions that a frame's sender could have, however many there are.</summary>
internal sealed class TelegramIndex
{
    private const int AnySender = -1;
    private const int AnyVersion = 256;
    private readonly Dictionary<int, Candidate[]> bySender = [];
    private readonly Candidate[] general;

    public TelegramIndex(IEnumerable<Candidate> candidates)
    {
        foreach (Candidate candidate in candidates)
        {
            foreach (int key in Keys(candidate.Definition))
            {
                bySender[key] = [.. Own(key), candidate];
            }
        }

        general = Ordered(Own(AnySender));
        bySender.Remove(AnySender);
        Dictionary<int, Candidate[]> complete = [];
        foreach ((int key, Candidate[] own) in bySender)
        {
            complete[key] = Ordered([.. own, .. Own(Key(key >> 9, AnyVersion)), .. general]);
        }

        bySender = complete;

        Candidate[] Own(int key) => bySender.TryGetValue(key, out Candidate[]? found) ? found : [];
    }

    public Candidate[] Find(in Envelope envelope)
    {
        int letters = envelope.ManufacturerLetters;
        return
            letters >= 0
            && (
                bySender.TryGetValue(
                    Key(letters, envelope.Header.Address?.Version ?? AnyVersion),
                    out Candidate[]? found
                ) || bySender.TryGetValue(Key(letters, AnyVersion), out found)
            )
            ? found
            : general;
    }

    private static int Key(int letters, int version) => (letters << 9) | version;

    private static Candidate[] Ordered(IEnumerable<Candidate> candidates) =>
        [.. candidates.Distinct().OrderBy(candidate => candidate.Rank)];

    private static IEnumerable<int> Keys(TelegramDefinition definition)
    {
        IEnumerable<int> versions = definition
            .Shape.Versions.Select(version => (int)version)
            .DefaultIfEmpty(AnyVersion);
        return definition
            .Shape.Manufacturers.SelectMany(letters => versions.Select(version => Key(letters, version)))
            .DefaultIfEmpty(AnySender);
    }
}
