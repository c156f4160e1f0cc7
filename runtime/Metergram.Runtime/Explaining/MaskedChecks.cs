namespace Metergram.Explaining;

/// <summary>Masks each checksum, CRC and MAC that covers a masked byte, as it would narrow down what that byte is.</summary>
internal static class MaskedChecks
{
    public const string Mask = "**";

    public static bool IsMasked(ExplainedBytes row) => row.Bytes.Contains(Mask, StringComparison.Ordinal);

    public static List<ExplainedBytes> Apply(IReadOnlyList<ExplainedBytes> rows)
    {
        List<ExplainedBytes> masked = [.. rows];

        // One check may cover another, before or after it, so masking goes on until none is left.
        while (NextToMask(masked) is { } index)
        {
            string[] bytes = masked[index].Bytes.Split(' ');
            masked[index] = masked[index] with { Bytes = string.Join(' ', bytes.Select(_ => Mask)) };
        }

        return masked;
    }

    private static int? NextToMask(List<ExplainedBytes> rows)
    {
        for (int index = 0; index < rows.Count; index++)
        {
            ExplainedBytes row = rows[index];
            bool isOpenCheck = row.Role == ByteRole.Check && row.Bytes.Length > 0 && !IsMasked(row);
            if (isOpenCheck && CoveredBy(rows, index).Exists(IsMasked))
            {
                return index;
            }
        }

        return null;
    }

    // The notes do not say what other checks cover, so those count as covering the whole frame.
    private static List<ExplainedBytes> CoveredBy(List<ExplainedBytes> rows, int index)
    {
        List<ExplainedBytes> before = rows[..index];
        if (IsBlockCrc(rows[index]))
        {
            return before[(before.FindLastIndex(IsBlockCrc) + 1)..];
        }

        if (rows[index].Name == SmlNotes.MessageCrc)
        {
            return before[(before.FindLastIndex(row => row.Name == SmlNotes.Message) + 1)..];
        }

        return rows;
    }

    private static bool IsBlockCrc(ExplainedBytes row) =>
        row.Role == ByteRole.Check && row.Name.StartsWith("crc ", StringComparison.Ordinal);
}
