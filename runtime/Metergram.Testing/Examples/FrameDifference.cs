namespace Metergram.Testing.Examples;

/// <summary>Says where an encoded frame departs from its example, in the terms of the definition.</summary>
internal static class FrameDifference
{
    /// <summary>The first field whose bytes differ, with both. Bytes are shown decrypted, and secret ones not at all.</summary>
    /// <param name="example">The example's frame.</param>
    /// <param name="encoded">What encoding its values gave.</param>
    /// <param name="firstDifference">The offset of the first byte that differs on the wire.</param>
    public static string Describe(Explanation example, Explanation encoded, int firstDifference)
    {
        // A change in the body moves lengths and checksums too, so the body is asked first.
        string? difference = Compare(example, encoded, ByteRole.Field, ByteRole.Other)
            ?? Compare(example, encoded, ByteRole.Header);
        if (difference is not null)
        {
            return difference;
        }

        // All that can be shown is the same, so the difference lies in a secret or in what the cipher made of it.
        ExplainedBytes? secret = example.Rows.FirstOrDefault(row => row.Bytes.Contains('*', StringComparison.Ordinal));
        return secret is not null
            ? $"the frames differ from byte {firstDifference} on, perhaps in {secret.Name}, which is secret"
            : Compare(example, encoded, ByteRole.Check) ?? $"the frames differ from byte {firstDifference} on";
    }

    private static string? Compare(Explanation example, Explanation encoded, params ByteRole[] roles)
    {
        List<ExplainedBytes> expected = Runs(example, roles);
        List<ExplainedBytes> found = Runs(encoded, roles);
        int same = expected.Zip(found).TakeWhile(pair => pair.First.Bytes == pair.Second.Bytes).Count();
        return (expected.ElementAtOrDefault(same), found.ElementAtOrDefault(same)) switch
        {
            (null, null) => null,
            (null, var added) => $"the example ends where encoding adds {added.Name}, {added.Bytes}",
            (var lost, null) => $"{Place(lost)} is {lost.Bytes} in the example, but encoding leaves it out",
            var (one, other) when one.Name == other.Name =>
                $"{Place(one)} is {one.Bytes} in the example, but encodes as {other.Bytes}",
            var (one, other) =>
                $"{Place(one)} is {one.Bytes} in the example, but encoding puts {other.Name} there, {other.Bytes}",
        };
    }

    private static string Place(ExplainedBytes run) => $"{run.Name} (byte {run.Offset})";

    /// <summary>The rows of these roles. A field that a CRC or a cipher block has cut is put together again.</summary>
    private static List<ExplainedBytes> Runs(Explanation explanation, ByteRole[] roles)
    {
        List<ExplainedBytes> runs = [];
        foreach (ExplainedBytes row in explanation.Rows.Where(row => roles.Contains(row.Role) && row.Bytes.Length > 0))
        {
            if (runs is [.., var last] && last.Name == row.Name)
            {
                runs[^1] = last with { Bytes = $"{last.Bytes} {row.Bytes}" };
            }
            else
            {
                runs.Add(row);
            }
        }

        return runs;
    }
}
