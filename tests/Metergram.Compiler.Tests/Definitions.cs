using Metergram.Compiler.Model;
using Metergram.Compiler.Pipeline;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Tests;

/// <summary>A telegram as the compiler sees it, with its generated code and its good examples.</summary>
internal sealed record Subject(
    TelegramModel Model,
    TelegramDefinition Definition,
    TelegramCatalog Catalog,
    IReadOnlyList<Example> Examples
);

/// <summary>A set of definitions with the code that was generated from them.</summary>
internal sealed class Definitions(IReadOnlyList<SourceFile> sources, TelegramCatalog built = null)
{
    private readonly Lazy<TelegramCatalog> catalog = new(() =>
        built ?? new GeneratorProject(sources.Select(source => (source.Path, source.Text))).Load()
    );

    public static Definitions Catalogue { get; } =
        new(Read("definitions"), Meters.Telegrams.Catalog.Then(TelegramCatalog.Standard));

    /// <summary>Made-up telegrams that use all of the language.</summary>
    public static Definitions Language { get; } = new(Read("tests/Metergram.Compiler.Tests/Language"));

    public static TheoryData<string> AllNames =>
        [.. Catalogue.Models.Concat(Language.Models).Select(model => model.Name.ToString())];

    public IReadOnlyList<SourceFile> Sources => sources;

    public TelegramCatalog Catalog => catalog.Value;

    public CompiledProject Compiled { get; } = new(sources);

    public IEnumerable<TelegramModel> Models =>
        Compiled.Files.SelectMany(file => file.Model.Declarations).OfType<TelegramModel>();

    public static Subject Named(string name) => Catalogue.Find(name) ?? Language.Find(name);

    public Subject Find(string name) =>
        Models.FirstOrDefault(model => model.Name.ToString() == name) is { } found
            ? new(
                found,
                Catalog.Find(name),
                Catalog.Select(name),
                [
                    .. Compiled
                        .Files.SelectMany(file => file.Examples)
                        .Where(example => example.Telegram == found.Name && example.Error is null),
                ]
            )
            : null;

    private static SourceFile[] Read(string folder) =>
        [
            .. Directory
                .GetFiles(Repository.PathOf(folder), "*.telegram.yaml", SearchOption.AllDirectories)
                .Order()
                .Select(path => new SourceFile(path, File.ReadAllText(path))),
        ];
}
