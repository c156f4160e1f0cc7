using System.Text.Json;
using Metergram.Testing;

namespace Metergram.Compiler.Tests;

public class LanguageTests
{
    private static readonly DefinitionSuite Suite = new(Definitions.Language.Catalog, "Language");

    public static IEnumerable<object[]> Cases => Suite.Cases;

    [Theory, MemberData(nameof(Cases))]
    public Task Example(string name) => Suite.VerifyAsync(name);

    [Theory]
    [InlineData("Fields.Choice", """{"kind":"both","water":5}""", "heat is needed")]
    [InlineData("Fields.Choice", """{"kind":"idle","water":5}""", "water must be null with this value of kind")]
    [InlineData("Fields.Tail", """{"first":1,"third":3}""", "third must be null when second is")]
    [InlineData("Fields.Tail", """{"first":256}""", "first must be a whole number from 0 to 255")]
    [InlineData("Fields.Tail", """{"frist":1}""", "frist is unknown: there are first, second, third")]
    [InlineData(
        "Fields.Scaled",
        """{"temperature":20.25,"level":null}""",
        "temperature would lose digits: the wire counts in steps of 0.5"
    )]
    [InlineData("Fields.Scaled", """{"temperature":88,"level":null}""", "temperature does not fit its 8 bits")]
    [InlineData("Fields.Scaled", """{"temperature":-40.5,"level":null}""", "temperature cannot be negative")]
    [InlineData("Fields.Scaled", """{"temperature":"20 K","level":null}""", "temperature must be given in °C")]
    [InlineData("Fields.Scaled", """{"temperature":20,"level":101}""", "level must be 0 to 100 %")]
    [InlineData(
        "Fields.Packed",
        """{"kind":0,"slope":0,"digit":0,"state":{"mode":0,"otherBits":1}}""",
        "otherBits has a bit that belongs to a named field"
    )]
    [InlineData("Records.Twice", """{"second":2}""", "first is needed, or decoding would take second for it")]
    public void A_value_that_the_wire_cannot_hold_is_refused_by_name(string telegram, string fields, string message)
    {
        JsonElement json = JsonDocument
            .Parse($$"""{"telegram":"Language.{{telegram}}","fields":{{fields}}}""")
            .RootElement;
        Assert.Equal(message, Assert.Throws<EncodeException>(() => Definitions.Language.Catalog.Encode(json)).Message);
    }

    [Fact]
    public void Users_text_stays_text_in_the_generated_code() =>
        Assert.Equal(
            "Ends */ a comment, \"quotes\" \\ {braces} <b>&amp;</summary>\nand\u2028breaks lines.",
            Definitions.Language.Catalog.Find("Language.Fields.Awkward").Doc
        );

    [Fact]
    public void Of_telegrams_that_fit_the_more_specific_wins_and_then_the_one_that_skips_less()
    {
        Assert.Equal("Language.Records.AnyVersion", Chosen("1344 0C30 78563412 0207 78 0213 0100 025A 0200 2F"));
        Assert.Equal("Language.Records.AnyVersionLonger", Chosen("1344 0C30 78563412 0207 78 0213 0100 023B 0200 2F"));
        Assert.Equal("Language.Records.VersionThree", Chosen("1344 0C30 78563412 0307 78 0213 0100 023B 0200 2F"));

        static string Chosen(string hex) =>
            Definitions.Language.Catalog.Decode(ByteString.FromHex(hex).ToArray()).Telegram?.Definition.Name;
    }
}
