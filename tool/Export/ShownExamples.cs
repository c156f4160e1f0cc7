using Metergram.Compiler.Model;
using Metergram.Compiler.Pipeline;
using Metergram.Explaining;
using Metergram.Export.Markdown;
using Metergram.Testing.Examples;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Export;

/// <summary>Explains the examples for a manual with the generated code, which alone knows where a frame's secrets lie.</summary>
internal static class ShownExamples
{
    public static List<ShownExample> Of(CompiledProject project, IEnumerable<CompiledFile> files, bool allowCode)
    {
        List<Example> examples = [.. files.SelectMany(file => file.Examples)];
        if (examples.Count == 0)
        {
            return [];
        }

        TelegramCatalog catalog = OwnCode.Load(project, allowCode) ?? InMemoryBuild.Load(project);
        return examples.ConvertAll(example => Of(example, catalog));
    }

    private static ShownExample Of(Example example, TelegramCatalog catalog)
    {
        string name = $"{example.Telegram}";
        Explanation explanation = catalog
            .Select(name)
            .Explain([.. example.Frame], ExampleRunner.OptionsOf(example, catalog));
        string refusal = explanation.Frame.Ok
            ? ""
            : $" It is refused, with the error {explanation.Frame.Error.CodeName}.";
        var shown = new ShownExample(example.Telegram, example.Name, Hex: []);

        // Nothing tells where the secrets lie in a damaged frame, or among the bytes that carry another frame.
        bool isDamaged = explanation.Rows.Count == 0;
        if ((isDamaged && catalog.Find(name)!.Shape.HasSecrets) || HasMasks(explanation.Inner))
        {
            return shown with { Remark = $"Its bytes are left out, as they may hold a secret.{refusal}" };
        }

        bool isMasked = HasMasks(explanation);
        bool isDecrypted = explanation.Rows.Any(row => row.Block is not null);
        string remark = (isMasked, isDecrypted) switch
        {
            (true, true) => "It is shown decrypted, with its secrets and the checks over them masked.",
            (true, false) => "Its secrets and the checks over them are masked.",
            (false, true) => "It is encrypted. The table shows it decrypted.",
            (false, false) => "",
        };
        return shown with
        {
            Hex = isMasked ? MaskedHex(explanation) : [.. example.Frame.Select(value => $"{value:X2}")],
            Remark = remark + refusal,
            Rows =
            [
                .. explanation.Rows.Select(row => new ShownBytes(row.Offset, row.Bytes, row.Name, row.Value ?? "")),
            ],
        };
    }

    private static bool HasMasks(Explanation? explanation) =>
        explanation is not null && (explanation.Rows.Any(MaskedChecks.IsMasked) || HasMasks(explanation.Inner));

    private static string[] MaskedHex(Explanation explanation) =>
        [.. explanation.Rows.SelectMany(row => row.Bytes.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
}
