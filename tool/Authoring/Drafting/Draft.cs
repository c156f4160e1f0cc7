using Metergram.Compiler.Model;
using Metergram.Compiler.Pipeline;
using Metergram.Testing.Examples;
using Metergram.Tool.Definitions;
using Metergram.Tool.Input;

namespace Metergram.Tool.Authoring.Drafting;

/// <summary>A definition in the making. Its values and round trips come from running it, so what it claims is true.</summary>
/// <param name="name">Its namespace.</param>
/// <param name="tell">Takes what the user should know of a frame.</param>
internal sealed class Draft(string name, Action<string> tell)
{
    private const int MostTelegrams = 32;

    public List<TelegramDraft> Telegrams { get; } = [];

    public bool MetBadInput { get; private set; }

    public void Add(in InputFrame input, TelegramCatalog catalog, in DecodeOptions options)
    {
        string origin = input.Origin.ToString();
        if (input.Fault is not null)
        {
            Refuse($"{origin} is left out: {input.Fault}");
            return;
        }

        try
        {
            Add(new ExampleDraft(Capture.Of(input.Bytes.Span, catalog, options), origin));
        }
        catch (UnusableFrameException refusal)
        {
            Refuse($"{origin} is left out: {refusal.Message}");
        }
    }

    /// <summary>The YAML, or null if no frame was usable.</summary>
    public string? Finish()
    {
        // A frame that fails is left out, which changes the layout if it was drafted from that frame.
        while (Telegrams.Count > 0 && !TryExamples())
        {
            Telegrams.RemoveAll(telegram => telegram.Examples.Count == 0);
        }

        return Telegrams.Count == 0 ? null : DraftWriter.Write(name, Telegrams);
    }

    private void Add(ExampleDraft example)
    {
        if (example.Capture.Damage is { } damage)
        {
            Refuse($"{example.Origin} is taken without its end, and decoding refuses it as it is: {damage}");
        }

        if (Telegrams.Find(telegram => telegram.Sends(example)) is { } known)
        {
            known.Add(example);
            return;
        }

        if (Telegrams.Count >= MostTelegrams)
        {
            throw new UnusableFrameException($"a draft has at most {MostTelegrams} layouts");
        }

        // A frame that the language cannot describe must not cost the user the others.
        var added = new TelegramDraft(example);
        if (Compile([added]).Diagnostics is [var fault, ..])
        {
            throw new UnusableFrameException($"the compiler refuses its draft: {fault.Message}");
        }

        Telegrams.Add(added);
    }

    private CompiledProject Compile(List<TelegramDraft> telegrams) =>
        new([new($"draft{DefinitionFiles.Extension}", DraftWriter.Write(name, telegrams))]);

    private bool TryExamples()
    {
        CompiledProject project = Compile(Telegrams);
        if (project.Diagnostics.Count > 0)
        {
            Refuse(
                $"the compiler refuses the draft:\n{string.Join('\n', project.Diagnostics.Select(diagnostic => diagnostic.Message))}"
            );
            Telegrams.Clear();
            return false;
        }

        TelegramCatalog catalog = InMemoryBuild.LoadForExamples(project);
        var pairs = Telegrams.SelectMany(telegram => telegram.Examples.Select(draft => (telegram, draft))).ToList();
        bool good = true;
        foreach (
            ((TelegramDraft telegram, ExampleDraft draft), Example example) in pairs.Zip(project.Files[0].Examples)
        )
        {
            if (draft.Try(example, catalog) is { } failure)
            {
                Refuse($"{draft.Origin} is left out: {failure}");
                telegram.Examples.Remove(draft);
                good = false;
            }
        }

        return good;
    }

    private void Refuse(string message)
    {
        MetBadInput = true;
        tell(message);
    }
}
