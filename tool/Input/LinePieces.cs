using System.Text.RegularExpressions;

namespace Metergram.Tool.Input;

/// <summary>Works out which bytes a line holds, and what can be said of them without the lines around it.</summary>
internal sealed partial class LinePieces(FrameSearch search, LoneFrames lone)
{
    // A wired request. Fewer bytes among words are a number, unless they go on from another line.
    private const int ShortestFrame = 5;

    private string? lastLabel;

    /// <summary>The piece of a line that is nothing but these bytes.</summary>
    public Piece Alone(byte[] bytes, Origin origin) =>
        new(bytes, origin, PieceKind.Alone)
        {
            Frames = lone.IsWhole(bytes) ? [new(bytes, origin)] : FillingFrames(bytes, origin),
            Damage =
                lone.IsDamaged(bytes) || (!lone.TakesAnything && RadioHeader.IsPlausible(bytes))
                    ? new(bytes, origin)
                    : null,
        };

    /// <summary>The piece of a line, or null for one without bytes.</summary>
    /// <param name="line">The whole line, so that a fault can name its column.</param>
    /// <param name="start">Where it goes on after its time.</param>
    /// <param name="origin">Where it stands.</param>
    public Piece? Read(string line, int start, Origin origin)
    {
        Piece? piece = ReadBytes(line, start, origin);
        if (piece is { Bytes.Length: >= ShortestFrame })
        {
            lastLabel = piece.Label;
        }

        return piece is not null && IsIncidental(line.AsSpan(start), piece)
            ? piece with
            {
                IsIncidental = true,
            }
            : piece;
    }

    /// <summary>Whether a piece has a frame, good or damaged, without the lines around it.</summary>
    public bool HasFrame(Piece piece) => piece.Frames is not null || search.All(piece.Bytes).Any();

    private bool IsIncidental(ReadOnlySpan<char> text, Piece piece) =>
        piece.Frames is null
        && piece.Damage is not { Fault: null }
        && NumberHashOrRuler().IsMatch(text)
        && !lone.MayBeFrame(piece.Bytes)
        && UnknownBytes.Recognise(piece.Bytes) is null;

    private Piece? ReadBytes(string line, int start, Origin origin)
    {
        string? fault = HexText.Parse(line, start, out byte[] bytes);
        if (fault is null && bytes.Length == 0)
        {
            return null;
        }

        Piece? alone = fault is null ? Alone(bytes, origin) : null;
        if (alone?.Frames is not null || (alone is not null && lone.MayBeFrame(bytes)))
        {
            return alone;
        }

        line = alone is null ? line[..start] + TextColumn.Remove(line[start..]) : line;
        string text = TimeOrFraction().Replace(Blank(line, ..start), time => new(' ', time.Length));
        List<HexRun> runs = Runs(text);
        if (alone is not null)
        {
            // A meter's id or a count of seconds beside the frame is hex too.
            return search.HasGoodFrame(bytes) ? alone : alone with { Frames = FramesOfEach(runs, origin) };
        }

        if (runs is [{ Doubt: null } only] && !HasWords(line, start..only.Start) && !HasWords(line, only.End..))
        {
            return Alone(only.Bytes, origin);
        }

        Piece? piece = AmongWords(line, text, runs, origin);
        if (piece?.Frames is null && HexText.IsSlip(line.AsSpan(start), lone.TakesAnything))
        {
            return (piece ?? new([], origin, PieceKind.AmongWords)) with { Damage = new(default, origin, fault) };
        }

        return piece;
    }

    private static string Blank(string line, Range range)
    {
        (int start, int length) = range.GetOffsetAndLength(line.Length);
        return length == 0
            ? line
            : string.Concat(line.AsSpan(..start), new string(' ', length), line.AsSpan(range.End..));
    }

    private static bool HasWords(string line, Range range) => line[range].Any(char.IsLetterOrDigit);

    private List<HexRun> Runs(string text)
    {
        List<HexRun> strings = ByteLiterals.FindStrings(text);
        char[] rest = text.ToCharArray();
        foreach (HexRun literal in strings)
        {
            rest.AsSpan(literal.Start..literal.End).Fill(' ');
        }

        return [.. WithOneGuessEach(HexRuns.Find(new(rest))).Concat(strings).OrderBy(run => run.Start)];
    }

    // Hex with a digit too many gives two guesses, which end in the same column. One of them at most is right.
    private List<HexRun> WithOneGuessEach(List<HexRun> runs)
    {
        for (int index = runs.Count - 1; index > 0; index--)
        {
            (HexRun first, HexRun second) = (runs[index - 1], runs[index]);
            if (first.End == second.End)
            {
                runs.RemoveAt(Promise(second).CompareTo(Promise(first)) > 0 ? index - 1 : index);
            }
        }

        return runs;

        (bool, Sign, bool) Promise(HexRun run) =>
            (
                search.HasGoodFrame(run.Bytes),
                search.AtStart(run.Bytes, isAtEdge: true, isFinal: false).Sign,
                lone.IsDamaged(run.Bytes)
            );
    }

    // The run that a frame from the line before would go on in: a long one, one after the same words, or else the last.
    private HexRun? MainRun(string text, List<HexRun> runs)
    {
        if (runs.MaxBy(run => run.Bytes.Length) is { Bytes.Length: >= ShortestFrame } longest)
        {
            return longest;
        }

        // Of two that are as long, the first is likely the count of the second.
        HexRun? alike = runs.Where(run => lastLabel != "" || run is { Words.Length: > 1, Doubt: null })
            .Where(run => Label(text.AsSpan(..run.Start)) == lastLabel)
            .MaxBy(run => (run.Bytes.Length, run.Doubt is null, run.Start));
        if (alike is not null)
        {
            return alike;
        }

        HexRun? last = runs is [.., var run] && !HasWords(text, run.End..) ? run : null;
        bool isCount = last is null || text.AsSpan(last.End).StartsWith(')');
        return isCount ? runs.FindLast(other => other.Words.Length > 1) ?? last : last;
    }

    // Numbers change from line to line, but the words and the arrows that tell the direction do not.
    private static string Label(ReadOnlySpan<char> before)
    {
        const int Longest = 80;
        Span<char> label = stackalloc char[Longest];
        int length = 0;
        foreach (char character in before[Math.Max(0, before.Length - Longest)..])
        {
            if (char.IsLetter(character) || character is '<' or '>')
            {
                label[length++] = character;
            }
        }

        return new(label[..length]);
    }

    private Piece? AmongWords(string line, string text, List<HexRun> runs, Origin origin)
    {
        HexRun? main = MainRun(text, runs);
        var piece = new Piece(
            main?.Bytes ?? [],
            origin,
            PieceKind.AmongWords,
            Label(text.AsSpan(..(main?.Start ?? 0)))
        );
        if (OtherSpelling(line, text, runs) is { } respelled)
        {
            return piece with { Bytes = respelled };
        }

        if (runs.Exists(run => !ReferenceEquals(run, main) && FramesOf(run, origin).Count > 0))
        {
            return piece with { Frames = [.. runs.SelectMany(run => FramesOf(run, origin))] };
        }

        return main is null ? null : piece with { Frames = FillingFrames(main, origin), Damage = Damage(main, origin) };
    }

    // Bytes that only a checksum shows: in decimal, as a string without quotes, or with notes or changing separators between them.
    private byte[]? OtherSpelling(string line, string text, List<HexRun> runs)
    {
        if (runs.Count == 0)
        {
            return null;
        }

        IEnumerable<byte[]> spellings = ByteLiterals.FindDecimals(text).Concat(ByteLiterals.FindUnquoted(line));
        spellings = runs.Count > 1 ? spellings.Append([.. runs.SelectMany(run => run.Bytes)]) : spellings;

        // Any five numbers of a line would make a request too often.
        byte[]? found = spellings.FirstOrDefault(bytes =>
            search.All(bytes).Any(find => find is { Sign: Sign.Good, Length: > ShortestFrame })
        );
        return found is null || runs.Exists(run => search.HasGoodFrame(run.Bytes)) ? null : found;
    }

    private List<InputFrame>? FramesOfEach(List<HexRun> runs, Origin origin)
    {
        List<InputFrame> frames = [.. runs.SelectMany(run => Frames(run) ?? [])];
        return frames.Count > 0 ? frames : null;

        List<InputFrame>? Frames(HexRun run) =>
            search.HasGoodFrame(run.Bytes) && run.Words.Length > 1
                ? FillingFrames(run, origin) ?? FramesOfWords(run, origin)
                : FillingFrames(run, origin) ?? SmlMessages(run.Bytes, origin);
    }

    // All that a run gives where it is joined to no other line.
    private List<InputFrame> FramesOf(HexRun run, Origin origin)
    {
        if (run.Bytes.Length < ShortestFrame)
        {
            return [];
        }

        List<InputFrame> frames = FillingFrames(run, origin)
            ??
            [
                .. search
                    .All(run.Bytes)
                    .Select(find => find.ToFrame(run.Bytes.AsMemory(find.Start, find.Length), origin)),
            ];
        return frames.Count == 0 && Damage(run, origin) is { } damage ? [damage] : frames;
    }

    private List<InputFrame>? FillingFrames(byte[] bytes, Origin origin)
    {
        if (lone.Read(bytes, origin) is { } frames)
        {
            return frames;
        }

        return lone.WithLengthMended(bytes, origin) is { } mended ? [mended] : null;
    }

    // The frames that fill the run or, where a number has strayed into it, each of its long words or all but its first.
    private List<InputFrame>? FillingFrames(HexRun run, Origin origin)
    {
        if (run.Bytes.Length < ShortestFrame)
        {
            return null;
        }

        List<InputFrame>? frames = run.Doubt is null ? lone.Read(run.Bytes, origin) : null;
        if (frames is null && run.Words.Length > 1 && !search.HasGoodFrame(run.Bytes))
        {
            frames = FramesOfWords(run, origin);
            frames ??= run.Doubt is null || run.DoubtsFirstWordOnly ? FramesAfterFirstWord(run, origin) : null;
        }

        return frames
            ?? (run.Doubt is null && lone.WithLengthMended(run.Bytes, origin) is { } mended ? [mended] : null);
    }

    private List<InputFrame>? FramesAfterFirstWord(HexRun run, Origin origin)
    {
        byte[] rest = run.Bytes[run.Words[1].Start..];
        bool standsApart = run.Words.Length == 2 || run.Bytes.Length - rest.Length > 1;
        bool isNumber = standsApart && !StartsAnyFrame(run);
        return lone.Read(rest, origin) ?? (isNumber ? SmlMessages(rest, origin) : null);
    }

    // Whole messages from an opening one to a closing one, which no other line can be part of.
    private List<InputFrame>? SmlMessages(byte[] bytes, Origin origin)
    {
        Find find = search.AtStart(bytes, isAtEdge: true, isFinal: false);
        bool fills = find is { Sign: Sign.Good, Kind: FindKind.SmlWithoutTransport } && find.Length == bytes.Length;
        return fills ? [find.ToFrame(bytes, origin)] : null;
    }

    private bool StartsAnyFrame(HexRun run) =>
        search.Next(run.Bytes, isAtEdge: true, isFinal: false).Sign > Sign.MayStart;

    private List<InputFrame>? FramesOfWords(HexRun run, Origin origin)
    {
        List<InputFrame> frames = [];
        foreach (Range range in run.Words)
        {
            if (run.Bytes.AsSpan(range).Length >= ShortestFrame)
            {
                byte[] word = run.Bytes[range];
                frames.AddRange(FillingFrames(word, origin) ?? (lone.IsDamaged(word) ? [new(word, origin)] : []));
            }
        }

        // A first word that is cut off goes on in the next, so the run as a whole is what is damaged.
        return frames.Count == 0 || (frames.Count == 1 && StartsUnfinished(run)) ? null : frames;
    }

    private bool StartsUnfinished(HexRun run) =>
        lone.IsDamaged(run.Bytes) && run.Bytes.AsSpan(run.Words[0]).Length <= run.Bytes[0];

    private InputFrame? Damage(HexRun run, Origin origin)
    {
        if (!lone.IsDamaged(run.Bytes))
        {
            return null;
        }

        return run.Doubt is null ? new(run.Bytes, origin) : new(default, origin, run.Doubt);
    }

    // A date, a time of day or a number with decimals, whose digits could pass for hex. Three bytes that end a line are none.
    [GeneratedRegex(
        @"(?<![0-9]|[0-9A-Fa-f][:.-])(?:[0-9]{4}[-./][0-9]{2}[-./][0-9]{2}|[0-9]{1,2}[./][0-9]{1,2}[./](?:[0-9]{4}|[0-9]{2}(?= [0-9]{1,2}:))|[0-9]{1,2}:[0-9]{2}:[0-9]{2}(?:[.,:][0-9]{3,9})?|[0-9]{1,10}\.[0-9]{3,9})"
            + @"(?![0-9A-Fa-f]|[:.-][0-9A-Fa-f]|$)"
    )]
    private static partial Regex TimeOrFraction();

    // A number, a date or an address; a key, a hash or a GUID; or the numbers over the columns of a dump.
    [GeneratedRegex(
        @"^(?:[-+]?[0-9]{1,13}|[0-9]{1,10}(?:[.,:/-][0-9]{1,6}){1,3}"
            + @"|[0-9A-F]{32}|[0-9A-F]{40}|[0-9A-F]{64}|[0-9A-F]{8}(?:-[0-9A-F]{4}){3}-[0-9A-F]{12}"
            + @"|0?0 +0?1 +0?2 +0?3(?: +0?[4-9A-F]){12})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NumberHashOrRuler();
}
