namespace Metergram.Tool.Authoring.Drafting;

/// <summary>The frames that will be one telegram: those of one make whose records or entries mean the same.</summary>
internal sealed class TelegramDraft(ExampleDraft first)
{
    private const int EnoughExamples = 8;
    private const int MostExamples = 32;

    public List<ExampleDraft> Examples { get; } = [first];

    /// <summary>The example that shows most of the layout: a full frame has fillers, and an encrypted one tells where its blocks end.</summary>
    public ExampleDraft Pattern =>
        Examples.MinBy(example =>
            (example.Capture.Header.Coding == BodyCoding.Compact, !example.Capture.HasCipherBlocks)
        )!;

    public bool Sends(ExampleDraft example) => example.Kind == Examples[0].Kind;

    /// <summary>Takes a further frame. Of a long log only the first few are kept, and those that differ in more than their values.</summary>
    public void Add(ExampleDraft example)
    {
        bool isNewVariety = !Examples.Exists(known => known.Variety == example.Variety);
        bool wanted = Examples.Count < (isNewVariety ? MostExamples : EnoughExamples);
        if (wanted && !Examples.Exists(known => known.Capture.Frame.AsSpan().SequenceEqual(example.Capture.Frame)))
        {
            Examples.Add(example);
        }
    }
}
