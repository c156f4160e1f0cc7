using System.Text.Json;
using Metergram.Testing.Examples;

namespace Metergram.Compiler.Tests;

/// <summary>Each example of the catalogue and of the language's own tests is stored as JSON, and read back.</summary>
public class StoredExampleTests
{
    [Fact]
    public void Each_example_comes_back_from_its_properties() => Assert.All(TelegramsWithoutSecrets(), telegram =>
        {
            Type type = telegram.Definition.Type;
            Assert.Equal(telegram, JsonSerializer.Deserialize(JsonSerializer.Serialize(telegram, type), type));
        });

    [Fact]
    public void Each_example_comes_back_from_its_fields() => Assert.All(TelegramsWithoutSecrets(), telegram =>
        {
            ITelegram again = TelegramJson.Deserialize(TelegramJson.Serialize(telegram), new([telegram.Definition]));
            Assert.Equal(telegram.Header, again.Header);
            Assert.Equal(telegram, again);
        });

    private static List<ITelegram> TelegramsWithoutSecrets()
    {
        List<ITelegram> telegrams = [.. TelegramsOf(Definitions.Catalogue), .. TelegramsOf(Definitions.Language)];
        telegrams.RemoveAll(telegram => FieldValue.List(telegram).Any(value => value.Text == FieldWriter.Mask));
        Assert.True(telegrams.Count > 100);
        return telegrams;
    }

    private static IEnumerable<ITelegram> TelegramsOf(Definitions definitions) =>
        definitions
            .Compiled.Files.SelectMany(file => file.Examples)
            .Select(example =>
                definitions
                    .Catalog.Select(example.Telegram.ToString())
                    .Decode([.. example.Frame], ExampleRunner.OptionsOf(example, definitions.Catalog))
                    .Telegram
            )
            .OfType<ITelegram>();
}
