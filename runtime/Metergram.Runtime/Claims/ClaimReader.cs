using Metergram.Wire;
using static Metergram.DecodeErrorCode;

namespace Metergram.Transport;

/// <summary>Opens a frame as its claim says. Offsets in errors count in the body.</summary>
internal static class ClaimReader
{
    /// <summary>Opens a frame without M-Bus layers, whose payload is its body.</summary>
    public static bool TryReadBare(
        ref Envelope envelope,
        ClaimTable claims,
        scoped in DecodeOptions options,
        Span<byte> scratch,
        out DecodeError error
    )
    {
        error = default;
        if (envelope.Header.Frame!.Has(LinkTraits.MBusTransport) || envelope.Kind == BodyKind.Sml)
        {
            return true;
        }

        if (claims.Find(ref envelope, options.FirstClaim, scratch) is not { } claim)
        {
            return true;
        }

        Take(claim, ref envelope);
        MeterKey? key = options.KeyFor(envelope.Header.Address);
        envelope.NeedsEncryption = key is not null && !options.AllowPlain;
        return TryDescramble(ref envelope, claim, envelope.MakeWritable(scratch), key, out error);
    }

    /// <summary>Marks the frame as claimed, and gives it its true address, by which its key is found.</summary>
    public static void Take(FrameClaim claim, ref Envelope envelope)
    {
        envelope.ClaimNumber = claim.Number;
        envelope.IsClaimedAlone = claim.IsExclusive;
        if (claim.AddressOrder.Length > 0)
        {
            Reorder(claim, ref envelope.HeaderField);
            envelope.Notes?.Reword("address", envelope.Header.Address.ToString());
        }
    }

    public static void Reorder(FrameClaim claim, ref TelegramHeader header)
    {
        if (claim.AddressOrder.Length > 0 && header.Address is { } asSent)
        {
            header.AddressField = claim.Reorder(asSent);
        }
    }

    /// <summary>Undoes each scrambling that applies, in place. The envelope's body is the end of the payload.</summary>
    public static bool TryDescramble(
        ref Envelope envelope,
        FrameClaim claim,
        scoped Span<byte> payload,
        MeterKey? key,
        out DecodeError error
    )
    {
        error = default;
        if (claim.Scramblings.Length == 0)
        {
            return true;
        }

        Span<byte> address = stackalloc byte[FrameClaim.AddressSize];
        claim.WriteSender(envelope.Header, address);
        var frame = new ClaimedBytes(payload, payload.Length - envelope.Body.Length, address, key);
        foreach (Scrambling scrambling in claim.Scramblings)
        {
            if (!frame.Holds(scrambling.When))
            {
                continue;
            }

            envelope.IsClaimedAlone = true;
            if (scrambling.KeySize > 0 && envelope.Header.Security == SecurityMode.None)
            {
                envelope.HeaderField.SecurityField = SecurityMode.Vendor;
            }

            if (
                !TryFind(scrambling, ref frame, out error)
                || !TryUndo(scrambling, ref frame, out bool wasPlain, out error)
            )
            {
                // An explanation would show all of the body as encrypted.
                envelope.Notes?.Add(envelope.BodyOffset, Math.Min(scrambling.First, envelope.Body.Length), "data");
                return false;
            }

            if (wasPlain)
            {
                envelope.HeaderField.WarningsField |= DecodeWarnings.AlreadyDecrypted;
            }
            else
            {
                envelope.Notes?.Descrambled(envelope.BodyOffset, frame.WholeBody, frame.Covered, scrambling.IsAes);
            }

            // Anyone can forge a frame under a mere key stream, so only AES is a reason to refuse a plain one.
            if (scrambling.KeySize > 0 && !(wasPlain && scrambling.IsAes))
            {
                envelope.NeedsEncryption = false;
            }

            envelope.IsPadded |= scrambling.IsPadded;
            envelope.IsUnconfirmed |= scrambling.LeansOnRecords;
        }

        return true;
    }

    /// <summary>The refusal of records that passed a weak check, but fit no definition. Noise would do that too.</summary>
    public static DecodeError Unconfirmed(in TelegramHeader header) =>
        header.Warnings.HasFlag(DecodeWarnings.AlreadyDecrypted)
            ? NoKey(0)
            : new(
                WrongKey,
                0,
                "the key passes the frame's check, but no definition fits the records: it may be wrong",
                "key"
            );

    private static DecodeError NoKey(int offset) =>
        new(
            KeyNeeded,
            offset,
            "the frame is scrambled by its manufacturer's scheme, and no key was given for it",
            "key"
        );

    private static DecodeError CutOff(scoped in ClaimedBytes frame) =>
        new(Truncated, frame.WholeBody.Length, "the frame ends before its {subject} do", "scrambled bytes");

    private static DecodeError Fails(DecodeErrorCode code, scoped in ClaimedBytes frame, string? check) =>
        new(
            code,
            frame.Covered.Start.Value,
            "the scrambled bytes (from byte {offset}) fail the {subject} {detail}",
            "check"
        )
        {
            Detail = check,
        };

    private static bool TryFind(Scrambling scrambling, ref ClaimedBytes frame, out DecodeError error)
    {
        error = default;
        if (!scrambling.TryCover(ref frame))
        {
            return Refuse.With(CutOff(frame), out error);
        }

        return frame.Holds(scrambling.Framing?.Holds)
            || Refuse.With(
                frame.IsCutOff ? CutOff(frame) : Fails(Malformed, frame, scrambling.Framing!.Text),
                out error
            );
    }

    private static bool TryUndo(Scrambling scrambling, ref ClaimedBytes frame, out bool wasPlain, out DecodeError error)
    {
        error = default;
        wasPlain = scrambling.AlreadyPlain is { } condition && frame.Holds(condition) && IsPlain(scrambling, ref frame);

        // A weak check holds for some scrambled frames as they stand, so there the key has the first word.
        if (wasPlain && !scrambling.LeansOnRecords)
        {
            return true;
        }

        if (KeyFault(scrambling, frame) is { } fault)
        {
            return wasPlain || Refuse.With(fault, out error);
        }

        if (!scrambling.TryApply(ref frame, scramble: false))
        {
            return Refuse.With(CutOff(frame), out error);
        }

        if (IsPlain(scrambling, ref frame))
        {
            wasPlain = false;
            return true;
        }

        bool isCutOff = frame.IsCutOff;
        scrambling.TryApply(ref frame, scramble: true);
        return wasPlain || Refuse.With(isCutOff ? CutOff(frame) : CheckFault(scrambling, frame), out error);
    }

    private static DecodeError CheckFault(Scrambling scrambling, scoped in ClaimedBytes frame)
    {
        const string Template = "the key does not open the frame (its manufacturer's scheme)";
        return scrambling.KeySize > 0
            ? new(WrongKey, frame.Covered.Start.Value, Template, "key")
            : Fails(Checksum, frame, scrambling.Check?.Text);
    }

    private static DecodeError? KeyFault(Scrambling scrambling, scoped in ClaimedBytes frame) =>
        frame.MeterKey switch
        {
            _ when scrambling.KeySize == 0 => null,
            null => NoKey(frame.Covered.Start.Value),
            { } key when key.Length != scrambling.KeySize => key.WrongSizeFault("this scheme", scrambling.KeySize),
            _ => null,
        };

    private static bool IsPlain(Scrambling scrambling, ref ClaimedBytes frame) =>
        frame.Holds(scrambling.Check?.Holds)
        && (!scrambling.LeansOnRecords || BodyCipher.AreKnownRecords(frame.WholeBody, frame.Covered.End.Value));
}
