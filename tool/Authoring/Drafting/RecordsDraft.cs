using Metergram.Records;

namespace Metergram.Tool.Authoring.Drafting;

/// <summary>The <c>records</c> of a captured frame, with its fillers, and with series where records repeat over storage numbers.</summary>
internal sealed class RecordsDraft : IBodyDraft
{
    private const int ShortestSeries = 3;
    private const int MostMembers = 8;
    private const int LongestStep = 1024;
    private const int CipherBlock = 16;

    private readonly List<RecordDraft> records = [];
    private readonly List<string> meanings;
    private readonly List<string> lines = ["records:"];
    private readonly List<(int End, string Name)> named = [];
    private readonly FieldNames names = new();
    private readonly int encryptedLength;

    public RecordsDraft(Capture capture)
    {
        var reader = new RecordReader(capture.Body);
        while (reader.Read(out DataRecord record))
        {
            records.Add(RecordDraft.Of(record, capture.Secrets.Contains(record.Offset)));
        }

        if (reader.HasManufacturerData)
        {
            records.Add(RecordDraft.OfTail(capture.Body, reader.Position, capture.Secrets.Contains(reader.Position)));
        }

        meanings = records.ConvertAll(record => record.Wire.Meaning);
        encryptedLength = capture.EncryptedLength ?? int.MaxValue;
        int position = 0,
            index = 0;
        while (index < records.Count)
        {
            AddFiller(position, records[index].Offset, capture);
            index += AddSeries(index) ?? AddSingle(index);
            position = records[index - 1].End;
        }

        AddFiller(position, capture.Body.Length, capture);
        LastEncrypted = capture.EncryptedLength is null
            ? null
            : named.LastOrDefault(item => item.End <= encryptedLength).Name;
    }

    public IEnumerable<string> Meanings => meanings;

    public string? LastEncrypted { get; }

    public IEnumerable<string> Lines => lines;

    public string Departure(ReadOnlySpan<byte> captured, ReadOnlySpan<byte> encoded)
    {
        if (captured.SequenceEqual(encoded))
        {
            return "encoding writes the headers in another way";
        }

        int same = captured.CommonPrefixLength(encoded);
        return records.Exists(record => same >= record.Offset && same < record.End)
            ? $"{named.Find(item => same < item.End).Name} does not come back bit for bit"
            : "encoding writes other fillers";
    }

    // The encoder pads the last cipher block by itself.
    private void AddFiller(int from, int to, Capture capture)
    {
        int blocksEnd = Math.Min(encryptedLength, capture.Body.Length);
        bool pads = capture.HasCipherBlocks && from < blocksEnd && to >= blocksEnd;
        int count = to - from - (pads ? (blocksEnd - from) % CipherBlock : 0);
        if (count > 0)
        {
            lines.Add($"  - {{ filler: {count} }}");
        }
    }

    private int AddSingle(int index)
    {
        RecordDraft record = records[index];
        int occurrence = meanings.Take(index + 1).Count(meaning => meaning == meanings[index]);
        lines.Add(
            $"  - {record.Line(Claim(record.Name, record), occurrence > 1 ? [$"occurrence: {occurrence}"] : [])}"
        );
        return 1;
    }

    /// <summary>Adds the series that starts at this record, if one does, and gives how many records it has.</summary>
    private int? AddSeries(int first)
    {
        (int members, int count) = Enumerable
            .Range(1, MostMembers)
            .Select(members => (members, count: SeriesLength(first, members)))
            .MaxBy(series => series.count);
        if (count < ShortestSeries)
        {
            return null;
        }

        long step = records[first + members].Storage - records[first].Storage;
        string[] keys = step == 1 ? [$"repeat: {count}"] : [$"repeat: {count}", $"step: {step}"];
        RecordDraft last = records[first + (members * count) - 1];
        if (members == 1)
        {
            lines.Add($"  - {records[first].Line(Claim($"{last.Stem}History", last), keys)}");
            return count;
        }

        var memberNames = new FieldNames();
        lines.AddRange([$"  - name: {Claim("history", last)}", .. keys.Select(key => $"    {key}"), "    records:"]);
        lines.AddRange(
            records.GetRange(first, members).Select(member => $"      - {member.Line(memberNames.Claim(member.Stem))}")
        );
        return members * count;
    }

    /// <summary>How many whole items a series of so many members has from this record on.</summary>
    private int SeriesLength(int first, int members)
    {
        long step = first + members < records.Count ? records[first + members].Storage - records[first].Storage : 0;
        if (step is < 1 or > LongestStep)
        {
            return 0;
        }

        int end = first;
        while (end < records.Count && BelongsToSeries(end, first, members, step))
        {
            end++;
        }

        return (end - first) / members;
    }

    // Storage 0 is the current value, which is no part of a history.
    private bool BelongsToSeries(int index, int first, int members, long step)
    {
        (int item, int member) = Math.DivRem(index - first, members);
        RecordDraft pattern = records[first + member],
            record = records[index];
        return pattern is { Storage: > 0, Wire: { IsTail: false, HasLengthByte: false, MatchesByBytes: false } }
            && record.Wire == pattern.Wire.WithStorage(pattern.Storage + (item * step))
            && record.Keys.Equals(pattern.Keys)
            && meanings.Count(meaning => meaning == meanings[index]) == 1
            && (index == first || record.Offset == records[index - 1].End)
            && (record.End <= encryptedLength) == (records[first].End <= encryptedLength);
    }

    private string Claim(string wanted, RecordDraft last)
    {
        named.Add((last.End, names.Claim(wanted)));
        return named[^1].Name;
    }
}
