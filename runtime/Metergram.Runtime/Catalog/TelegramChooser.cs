using Metergram.Wire;

namespace Metergram;

/// <summary>Chooses the telegram that fits an open frame best.</summary>
/// <param name="candidates">The definitions to choose from.</param>
/// <param name="selected">Whether the caller asked for these by name, so that a frame that none fits is refused.</param>
internal sealed class TelegramChooser(IEnumerable<Candidate> candidates, bool selected)
{
    private readonly TelegramIndex? index = selected ? null : new(candidates);
    private readonly Candidate[] all = selected ? [.. candidates.OrderBy(candidate => candidate.Rank)] : [];

    public DecodedFrame Read(ref Envelope envelope, byte? port)
    {
        var decoded = new DecodedFrame(envelope.Header) { Kind = envelope.Kind };
        ByteNotes? notes = envelope.Notes;
        envelope.Notes = null;
        decoded.Telegram = Choose(envelope, port, out Miss closest);
        if (decoded.Telegram is not null && notes is not null)
        {
            envelope.Notes = notes;
            decoded.Telegram.Definition.TryRead(envelope, out _, out _, out _);
        }

        if (
            decoded.Telegram is null
            && (selected || (closest.Error.Code == DecodeErrorCode.NotEncrypted && !envelope.Protects(1)))
        )
        {
            decoded.Error = closest.Error;
            return decoded;
        }

        PlainReading.Complete(decoded, envelope);
        if (decoded.Telegram is null && closest is { HeadersHold: true, Definition.Shape.Manufacturers.Length: > 0 })
        {
            decoded.Misfit = closest.Definition;
            decoded.Warn($"the meter matches {closest.Definition.Name}, but {closest.Error.Message}");
        }

        return decoded;
    }

    private ITelegram? Choose(in Envelope envelope, byte? port, out Miss closest)
    {
        const string NoneOnPort = "none of these telegrams is defined for port {2}, and a downlink needs its full name";
        closest = new(null, new(DecodeErrorCode.Mismatch, 0, NoneOnPort, "port", found: port ?? 0), false);
        ITelegram? best = null,
            equal = null;
        (short Skipped, short PassedThrough) bestFit = default;
        long lastRank = long.MaxValue;
        foreach (Candidate candidate in index?.Find(envelope) ?? all)
        {
            // Telegrams with a match were told apart when they were built, so a perfect fit among them has no equal.
            if (candidate.Rank > lastRank || (best is not null && !selected && bestFit == default))
            {
                break;
            }

            TelegramDefinition definition = candidate.Definition;
            bool headersHold = envelope.IsForwarded
                ? definition.Filter.Examine(envelope, out _)
                : definition.Filter.Holds(envelope.Header);
            if ((!headersHold && !selected) || !definition.TakesPort(port))
            {
                continue;
            }

            if (!definition.TryRead(envelope, out ITelegram? telegram, out BodyFit fit, out DecodeError error))
            {
                var miss = new Miss(definition, error, headersHold);
                closest = closest.Definition is null || miss.Closeness > closest.Closeness ? miss : closest;
                lastRank = miss.IsRefusal ? candidate.Rank : lastRank;
            }
            else if ((best is null ? -1 : (fit.Skipped, fit.PassedThrough).CompareTo(bestFit)) is var order and <= 0)
            {
                (best, equal) = order < 0 ? (telegram, null) : (best, telegram);
                (bestFit, lastRank) = ((fit.Skipped, fit.PassedThrough), candidate.Rank);
            }
        }

        if ((selected ? equal ?? OnAnotherPort(envelope, port, best) : null) is { } rival)
        {
            const string Template =
                "the frame fits both {0} and {4}: name one, or give the port if that tells them apart";
            closest = new(
                null,
                new(DecodeErrorCode.Mismatch, 0, Template, best!.Definition.Name) { Detail = rival.Definition.Name },
                false
            );
            return null;
        }

        return best;
    }

    // Payloads on different ports have nothing to do with each other, so a constant that happens to hold proves nothing.
    private ITelegram? OnAnotherPort(in Envelope envelope, byte? port, ITelegram? best)
    {
        if (port is not null || best?.Definition.Port is not { } bestPort)
        {
            return null;
        }

        foreach (Candidate candidate in all)
        {
            if (
                !candidate.Definition.TakesPort(bestPort)
                && candidate.Definition.TryRead(envelope, out ITelegram? rival, out _, out _)
            )
            {
                return rival;
            }
        }

        return null;
    }

    private readonly record struct Miss(TelegramDefinition? Definition, DecodeError Error, bool HeadersHold)
    {
        /// <summary>Whether the frame is this telegram but cannot be trusted, so that a less specific one must not read it instead.</summary>
        public bool IsRefusal =>
            HeadersHold
            && Error.Code is DecodeErrorCode.OutOfRange or DecodeErrorCode.WrongUnit or DecodeErrorCode.NotEncrypted;

        // The error that tells most comes from the telegram that got furthest.
        public int Closeness =>
            !HeadersHold
                ? (Error.Subject == "manufacturer" ? 1 : 0)
                : (
                    IsRefusal ? 1 << 18
                    : Error.Code == DecodeErrorCode.Mismatch ? 1 << 16
                    : 1 << 17
                ) + Error.Offset;
    }
}
