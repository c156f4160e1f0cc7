using Metergram.Testing;

namespace Metergram.Meters.Tests;

public class ExampleTests
{
    private static readonly DefinitionSuite Catalogue = new(
        Telegrams.Catalog.Then(TelegramCatalog.Standard),
        "../../definitions"
    );
    private static readonly DefinitionSuite Sample = new(QuickStart.Telegrams.Catalog, "../../samples/QuickStart");

    public static IEnumerable<object[]> CatalogueCases => Catalogue.Cases;

    public static IEnumerable<object[]> SampleCases => Sample.Cases;

    [Theory, MemberData(nameof(CatalogueCases))]
    public Task Catalogue_example(string name) => Catalogue.VerifyAsync(name);

    [Theory, MemberData(nameof(SampleCases))]
    public Task Quick_start_example(string name) => Sample.VerifyAsync(name);
}
