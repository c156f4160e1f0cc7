namespace Metergram.Tool.Export;

/// <summary>One meaning in a frame: its rows, which CRCs and cipher blocks may have cut apart, and the values inside it.</summary>
internal sealed class ExplainedField(ExplainedBytes first)
{
    private const string Unfinished = "...";

    public List<ExplainedBytes> Runs { get; } = [first];

    public List<ExplainedBytes> Parts { get; } = [];

    public string Name => first.Name;

    /// <summary>Bytes that stay encrypted are content, although the frame then has no body.</summary>
    public ByteRole Role => first is { Role: ByteRole.Header, Name: "encrypted" } ? ByteRole.Other : first.Role;

    /// <summary>The value stands in the last row.</summary>
    public string? Value => Runs[^1].Value;

    public static List<ExplainedField> Of(Explanation explanation)
    {
        List<ExplainedField> fields = [];

        // A CRC or an escape that cuts a field comes between two of its rows, so the field before the last may go on too.
        ExplainedField? last = null,
            cut = null;
        foreach (ExplainedBytes row in explanation.Rows)
        {
            if (row.Bytes.Length == 0 && last is not null)
            {
                last.Parts.Add(row);
            }
            else if (last?.GoesOnIn(row) == true)
            {
                last.Runs.Add(row);
                cut = null;
            }
            else if (cut?.GoesOnIn(row) == true)
            {
                cut.Runs.Add(row);
                last = cut;
                cut = null;
            }
            else
            {
                cut = row.Role == ByteRole.Check || last?.Value == Unfinished ? last : null;
                last = new(row);
                fields.Add(last);
            }
        }

        return fields;
    }

    private bool GoesOnIn(ExplainedBytes row) => row.Name == Name && Value is null or Unfinished && Parts.Count == 0;
}
