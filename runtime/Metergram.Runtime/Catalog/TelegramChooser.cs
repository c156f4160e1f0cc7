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

        if (decoded.Telegram is null && (selected || (closest.Error.Code == DecodeErrorCode.NotEncrypted && !envelope.Protects(1))))
        {
            decoded.Error = closest.Error;
            return decoded;
        }

        PlainReading.Complete(decoded, envelope);
        if (decoded.Telegram is null && closest is { HeadersHold: true, Definition.Shape.Manufacturers.Length: > 0 })
        {
            decoded.Warn($"the meter matches {closest.Definition.Name}, but {closest.Error.Message}");
        }

        return decoded;
    }

    private ITelegram? Choose(in Envelope envelope, byte? port, out Miss closest)
    {
        closest = new(null, new(DecodeErrorCode.Mismatch, 0, "no telegram is defined for port {2}", "port", found: port ?? 0), false);
        ITelegram? best = null;
        (long Rank, BodyFit Fit) lead = default;
        foreach (Candidate candidate in index?.Find(envelope) ?? all)
        {
            TelegramDefinition definition = candidate.Definition;
            if (best is not null && (candidate.Rank > lead.Rank || lead.Fit is { Skipped: 0, PassedThrough: 0 }))
            {
                break;
            }

            bool headersHold = envelope.IsForwarded ? definition.Filter.Examine(envelope, out _) : definition.Filter.Holds(envelope.Header);
            if ((!headersHold && !selected) || (port is not null && definition.Port is not null && definition.Port != port))
            {
                continue;
            }

            if (!definition.TryRead(envelope, out ITelegram? telegram, out BodyFit fit, out DecodeError error))
            {
                var miss = new Miss(definition, error, headersHold);
                closest = closest.Definition is null || miss.Closeness > closest.Closeness ? miss : closest;
            }
            else if (best is null || (fit.Skipped, fit.PassedThrough).CompareTo((lead.Fit.Skipped, lead.Fit.PassedThrough)) < 0)
            {
                (best, lead) = (telegram, (candidate.Rank, fit));
            }
        }

        return best;
    }

    // The error that tells most comes from the telegram that got furthest.
    private readonly record struct Miss(TelegramDefinition? Definition, DecodeError Error, bool HeadersHold)
    {
        public int Closeness => !HeadersHold ? (Error.Subject == "manufacturer" ? 1 : 0)
            : (Error.Code == DecodeErrorCode.Mismatch ? 1 << 16 : 1 << 17) + Error.Offset;
    }
}
