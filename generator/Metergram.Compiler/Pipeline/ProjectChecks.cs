using Metergram.Compiler.Analysis;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.Pipeline;

/// <summary>What the checks across files need to know of a generated type.</summary>
internal sealed record DeclaredType(TypeName Name, Location Location, string? FrameId, Fingerprint? Fingerprint)
{
    public static DeclaredType Of(Declaration type, Location location) =>
        new(
            type.Name,
            location,
            (type as FrameModel)?.Id,
            type is TelegramModel { Headers.Match.OnlyWhenAsked: false } telegram
                ? Overlaps.FingerprintOf(telegram)
                : null
        );
}

/// <summary>The mistakes that lie between declarations, in one file or across several.</summary>
internal static class ProjectChecks
{
    public static Seq<Diagnostic> Run(IEnumerable<DeclaredType> declared)
    {
        List<DeclaredType> types = [.. declared];
        return
        [
            .. Collisions(types),
            .. types
                .Where(type => type.Fingerprint is not null)
                .GroupBy(type => type.Fingerprint!.Kind)
                .SelectMany(Twins),
        ];
    }

    private static IEnumerable<Diagnostic> Collisions(List<DeclaredType> types)
    {
        HashSet<string> namespaces =
        [
            .. types
                .Select(type => type.Name.Namespace)
                .Distinct()
                .SelectMany(name => name.Select((c, index) => c == '.' ? name[..index] : name)),
        ];
        Dictionary<string, DeclaredType> taken = [];
        foreach (DeclaredType type in types)
        {
            foreach (
                string name in new[]
                {
                    $"the type {type.Name}",
                    type.FrameId is null ? null : $"the frame id {type.FrameId}",
                }.OfType<string>()
            )
            {
                if (taken.TryGetValue(name, out DeclaredType? first))
                {
                    yield return new(
                        Problem.NameCollision,
                        type.Location,
                        $"{name} is also made at {Place(first, type)}: rename one"
                    );
                }

                taken[name] = first ?? type;
            }

            if (namespaces.Contains(type.Name.ToString()))
            {
                yield return new(Problem.NameCollision, type.Location, $"{type.Name} is also a namespace: rename one");
            }
        }
    }

    // Only telegrams of one manufacturer, or of any, are compared: a project may have hundreds with the same records.
    private static IEnumerable<Diagnostic> Twins(IEnumerable<DeclaredType> alike)
    {
        List<DeclaredType> earlier = [],
            forAny = [];
        Dictionary<string, List<DeclaredType>> byManufacturer = [];
        foreach (DeclaredType type in alike)
        {
            List<List<DeclaredType>> own =
            [
                .. type.Fingerprint!.Headers.Match.Manufacturers.Select(byManufacturer.ListAt),
            ];
            IEnumerable<DeclaredType> rivals = own.Count == 0 ? earlier : own.SelectMany(known => known).Concat(forAny);
            (DeclaredType? rival, Overlap overlap) = rivals
                .Where(other => other.Name != type.Name)
                .Select(other => (Rival: other, Overlap: Overlaps.Between(other.Fingerprint!, type.Fingerprint)))
                .OrderByDescending(pair => pair.Overlap)
                .FirstOrDefault();
            if (overlap != Overlap.None)
            {
                yield return Overlapping(type, rival, overlap);
            }

            (own.Count == 0 ? [forAny] : own).ForEach(known => known.Add(type));
            earlier.Add(type);
        }
    }

    private static Diagnostic Overlapping(DeclaredType type, DeclaredType rival, Overlap overlap)
    {
        string both = $"{type.Name.Name}: a frame could be this or {rival.Name} ({Place(rival, type)})";
        return overlap == Overlap.All
            ? new(
                Problem.Indistinguishable,
                type.Location,
                $"{both}, as they have the same headers and layout: narrow one's 'match'"
            )
            : new(
                Problem.SharedFrames,
                type.Location,
                $"{both}, as some lengths and constants suit both: add what tells them apart"
            );
    }

    private static string Place(DeclaredType type, DeclaredType seenFrom) =>
        $"{(type.Location.Path == seenFrom.Location.Path ? "" : $"{type.Location.Path}, ")}line {type.Location.Line}";
}
