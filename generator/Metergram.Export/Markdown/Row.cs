namespace Metergram.Export.Markdown;

/// <summary>A row of a manual's table. Each cell is Markdown, and a column that no row fills is left out.</summary>
internal sealed record Row
{
    public string Offset { get; init; } = "";

    public string Bytes { get; init; } = "";

    public string Bits { get; init; } = "";

    public string Tag { get; init; } = "";

    public string Obis { get; init; } = "";

    public string Element { get; init; } = "";

    public string Header { get; init; } = "";

    public string Storage { get; init; } = "";

    public string Tariff { get; init; } = "";

    public string Subunit { get; init; } = "";

    public string Function { get; init; } = "";

    public string Field { get; init; } = "";

    public string Type { get; init; } = "";

    public string Step { get; init; } = "";

    public string Unit { get; init; } = "";

    public string Notes { get; init; } = "";

    /// <summary>The row with further sentences in its notes. Those that are null are left out.</summary>
    public Row Noting(params string?[] sentences) =>
        this with
        {
            Notes = string.Join(' ', sentences.Prepend(Notes).Where(sentence => !string.IsNullOrEmpty(sentence))),
        };
}
