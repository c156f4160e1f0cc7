using Metergram.Wire;

namespace Metergram;

/// <summary>Chooses the telegram that fits an open frame best.</summary>
/// <param name="candidates">The definitions to choose from.</param>
/// <param name="selected">Whether the caller asked for these by name, so that a frame that none fits is refused.</param>
internal sealed class TelegramChooser(IEnumerable<Candidate> candidates, bool selected)
{
    private readonly TelegramIndex? index = selected ? null : new(candidates);
    private readonly Candidate[] all = selected ? [.. candidates.OrderBy(candidate => candidate.Rank)] : [];

    private Candidate[]? forwardable;

    // What a gateway forwards came by radio, though the same meter may have the same records on another interface.
    private Candidate[] Forwardable =>
        forwardable ??= Array.FindAll(all, TravelsByRadio) is { Length: > 0 } radio ? radio : all;

    public DecodedFrame Read(ref Envelope envelope, byte? port)
    {
        var decoded = new DecodedFrame(envelope.Header) { Kind = envelope.Kind };
        ByteNotes? notes = envelope.Notes;
        envelope.Notes = null;
        Hit best = Choose(envelope, port, out Miss closest);
        if (best.Telegram is { } telegram)
        {
            Complete(decoded, ref envelope, telegram, best.Fit, notes);
            if (best.TakesAnyBytes && closest.WantsRecords && RecordLikeness.Of(envelope.Body).LooksLikeRecords)
            {
                decoded.Warn(
                    $"the bytes look like the records of {closest.Definition!.Name}, but {closest.Error.Message}"
                );
            }

            return decoded;
        }

        bool mayBeForged = closest.Error.Code == DecodeErrorCode.NotEncrypted && !envelope.Protects(1);
        if (selected || mayBeForged || closest.IsTie)
        {
            decoded.Error = closest.Error;
            return decoded;
        }

        PlainReading.Complete(decoded, envelope);
        if (closest is { HeadersHold: true, Definition.Shape.Manufacturers.Length: > 0 })
        {
            decoded.Misfit = closest.Definition;
            decoded.Warn($"the meter matches {closest.Definition.Name}, but {closest.Error.Message}");
        }

        return decoded;
    }

    private static void Complete(
        DecodedFrame decoded,
        ref Envelope envelope,
        ITelegram telegram,
        BodyFit fit,
        ByteNotes? notes
    )
    {
        // Notes and the words of warnings are seldom wanted, so the telegram is read again for them.
        envelope.Notes = notes;
        envelope.Doubts = telegram.Header.Warnings.HasFlag(DecodeWarnings.FieldInDoubt) ? [] : null;
        if (notes is not null || envelope.Doubts is not null)
        {
            telegram.Definition.TryRead(envelope, out _, out _, out _);
        }

        decoded.Telegram = telegram;
        decoded.RecordsStart = fit.RecordsStart;
        PlainReading.Complete(decoded, envelope);
        envelope.Doubts?.ForEach(decoded.Warn);
        WarnOfMaker(decoded, telegram.Definition);
        if (telegram.Definition.Shape.HasRecords)
        {
            decoded.Kind = BodyKind.Records;
            decoded.Body = decoded.Body[fit.RecordsStart..];
        }
    }

    private static bool TravelsByRadio(Candidate candidate) =>
        candidate.Definition.Frames.Any(frame => frame.Has(LinkTraits.MeterAddress));

    private static void WarnOfMaker(DecodedFrame decoded, TelegramDefinition definition)
    {
        ushort[] makers = definition.Shape.Makers;
        if (
            makers.Length > 0
            && decoded.Header.Address is { Manufacturer: var found }
            && !makers.Contains((ushort)found.Letters)
        )
        {
            string expected = string.Join(" or ", Array.ConvertAll(makers, code => new Manufacturer(code).ToString()));
            decoded.Warn($"the meter is by {found}, but {definition.Name} describes one by {expected}");
        }
    }

    private static Miss Tie(ITelegram one, ITelegram other)
    {
        const string Template =
            "the frame fits both {subject} and {detail}: name one, or give the port if that tells them apart";
        var error = new DecodeError(DecodeErrorCode.Mismatch, 0, Template, one.Definition.Name)
        {
            Detail = other.Definition.Name,
        };
        return new(null, error, HeadersHold: false) { IsTie = true };
    }

    private Hit Choose(in Envelope envelope, byte? port, out Miss closest)
    {
        const string NoneOnPort =
            "none of these telegrams is defined for port {found}, and a downlink needs its full name";
        closest = new(null, new(DecodeErrorCode.Mismatch, 0, NoneOnPort, "port", found: port ?? 0), HeadersHold: false);
        Hit best = default;
        Hit anyBytes = default;
        ITelegram? equal = null;
        long lastRank = long.MaxValue;
        foreach (Candidate candidate in index?.Find(envelope) ?? (envelope.IsForwarded ? Forwardable : all))
        {
            if (candidate.Rank > lastRank || (best.IsPerfect && !MayTie(best)))
            {
                break;
            }

            TelegramDefinition definition = candidate.Definition;
            bool headersHold = envelope.IsForwarded
                ? definition.Filter.Examine(envelope, out _)
                : definition.Filter.Holds(envelope.Header) && definition.Filter.SuitsClaim(envelope);
            if ((!headersHold && !selected) || !definition.TakesPort(port))
            {
                continue;
            }

            if (!definition.TryRead(envelope, out ITelegram? telegram, out BodyFit fit, out DecodeError error))
            {
                var miss = new Miss(definition, error, headersHold)
                {
                    Fit = fit,
                    KnowsTheMeter = definition.Filter.Matches(envelope.Header),
                };
                closest = miss.IsCloserThan(closest) ? miss : closest;
                lastRank = miss.IsRefusal ? candidate.Rank : lastRank;
                continue;
            }

            var hit = new Hit(telegram, fit);
            anyBytes = hit.TakesAnyBytes && anyBytes.Telegram is null ? hit : anyBytes;
            lastRank = candidate.Rank;
            if (hit.IsBetterThan(best))
            {
                best = hit;
                equal = null;
            }
            else if (!best.IsBetterThan(hit) && MayTie(best) && MayTie(hit))
            {
                equal = telegram;
            }
        }

        // Zeros and other stray bytes can pass for records.
        if (
            anyBytes.Telegram is not null
            && best.Telegram!.Definition.Shape.HasRecords
            && RecordLikeness.Of(envelope.Body).FitsByAccident(best.Fit)
        )
        {
            return anyBytes;
        }

        if ((equal ?? OnAnotherPort(envelope, port, best.Telegram)) is not { } rival)
        {
            return best;
        }

        closest = Tie(best.Telegram!, rival);
        return default;
    }

    // Telegrams with a match that take the same records give the same values, but two layouts of fields do not.
    private bool MayTie(Hit hit) =>
        selected || !(hit.Telegram!.Definition.Shape.HasRecords || hit.Telegram.Header.Frame!.Has(LinkTraits.Sml));

    // Payloads on different ports have nothing to do with each other, so a constant that happens to hold proves nothing.
    private ITelegram? OnAnotherPort(in Envelope envelope, byte? port, ITelegram? best)
    {
        if (port is not null || best?.Definition.Port is null)
        {
            return null;
        }

        foreach (Candidate candidate in all)
        {
            if (
                !candidate.Definition.TakesAllPortsOf(best.Definition)
                && candidate.Definition != best.Definition
                && candidate.Definition.TryRead(envelope, out ITelegram? rival, out _, out _)
            )
            {
                return rival;
            }
        }

        return null;
    }

    /// <summary>A telegram that fits.</summary>
    private readonly record struct Hit(ITelegram? Telegram, BodyFit Fit)
    {
        public bool IsPerfect => Telegram is not null && Fit is { Skipped: 0, PassedThrough: 0 };

        public bool TakesAnyBytes => Fit.Skipped == short.MaxValue;

        public bool IsBetterThan(Hit other) =>
            other.Telegram is null
            || Fit.Skipped < other.Fit.Skipped
            || (Fit.Skipped == other.Fit.Skipped && Fit.PassedThrough < other.Fit.PassedThrough);
    }

    /// <summary>A telegram that does not fit, and why.</summary>
    private readonly record struct Miss(TelegramDefinition? Definition, DecodeError Error, bool HeadersHold)
    {
        /// <summary>Whether the frame is refused because it fits two equally.</summary>
        public bool IsTie { get; init; }

        public BodyFit Fit { get; init; }

        /// <summary>Whether its records were held against the frame's.</summary>
        public bool WantsRecords => Fit.ByMeaning && Definition!.Shape.HasRecords;

        /// <summary>How many records only one of the two has, the frame or the telegram.</summary>
        private int Distance => Fit.Skipped + Fit.Missing;

        /// <summary>Whether the frame is this telegram but cannot be trusted, so that a less specific one must not read it instead.</summary>
        public bool IsRefusal =>
            HeadersHold
            && Error.Code is DecodeErrorCode.OutOfRange or DecodeErrorCode.WrongUnit or DecodeErrorCode.NotEncrypted;

        /// <summary>Whether its match holds, so that only another part of the headers is at fault.</summary>
        public bool KnowsTheMeter { get; init; }

        private int Stage =>
            this switch
            {
                { HeadersHold: false } => Error.Subject == "manufacturer" || KnowsTheMeter ? 1 : 0,
                { IsRefusal: true } => 4,
                { Error.Code: DecodeErrorCode.Mismatch } => 2,
                _ => 3,
            };

        /// <summary>The error that tells most comes from the telegram whose records differ least, or else that got furthest.</summary>
        public bool IsCloserThan(Miss other)
        {
            if (other.Definition is null)
            {
                return true;
            }

            if (WantsRecords && other.WantsRecords && IsRefusal == other.IsRefusal && Distance != other.Distance)
            {
                return Distance < other.Distance;
            }

            return Stage > other.Stage || (Stage == other.Stage && HeadersHold && Error.Offset > other.Error.Offset);
        }
    }
}
