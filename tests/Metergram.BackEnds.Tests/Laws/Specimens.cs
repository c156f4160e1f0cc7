namespace Metergram.BackEnds.Tests.Laws;

/// <summary>The random definitions of this run, in one build. METERGRAM_SEED picks others, and METERGRAM_DEFINITIONS more.</summary>
internal static class Specimens
{
    private static readonly Lazy<Build> LazyBuild = new(BuildAll);

    public static int Count { get; } = Setting("METERGRAM_DEFINITIONS", 60);

    public static int FirstSeed { get; } = Setting("METERGRAM_SEED", 0) * Count;

    public static IReadOnlyList<Specimen> All { get; } =
    [.. Enumerable.Range(FirstSeed, Count).Select(Specimen.Random)];

    public static Build Build => LazyBuild.Value;

    /// <summary>Those that pass <c>check</c> and compile.</summary>
    public static IEnumerable<Specimen> Sound =>
        All.Where(specimen => !specimen.Definition.HasErrors && Build.FailureOf(specimen.Definition) is null);

    public static CSharpBackEnd CodeOf(Specimen specimen) => Build.BackEndOf(specimen.Definition);

    private static Build BuildAll() => new(All.Select(specimen => specimen.Definition));

    private static int Setting(string name, int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), out int value) ? value : usual;
}
