using Metergram.Transport;

namespace Metergram;

// A claim changes a frame before any telegram is chosen, so the telegrams of other claims, and of none, each need an attempt.
public sealed partial class TelegramCatalog
{
    private static ClaimTable? ClaimsAmong(IEnumerable<Candidate> offered) =>
        ClaimTable.Of(
            offered
                .Where(member => member.Definition.Shape.Claim is not null)
                .OrderBy(member => member.Rank)
                .Select(member => member.Definition)
        );

    /// <summary>What a later claim or the standard makes of a claimed frame, if that gives a better telegram.</summary>
    private DecodedFrame? ReadPastClaim(
        ReadOnlySpan<byte> frame,
        in DecodeOptions options,
        scoped in Envelope envelope,
        DecodedFrame claimed,
        int depth
    )
    {
        int index = knowledge.Claims!.IndexOf(envelope.ClaimNumber);
        Candidate claimant = MemberOf(claimed.Telegram?.Definition ?? knowledge.Claims.ClaimantAt(index));
        bool isSettled = claimed.Telegram is not null && claimant.Tier == 0 && !IsSelected;

        // A fragment has been used up by the first attempt.
        if (isSettled || envelope.FragmentNumber != 0)
        {
            return null;
        }

        DecodedFrame other = Decode(frame, options with { FirstClaim = (ushort)(index + 1) }, null, depth);
        if (other.Telegram?.Definition is not { } rival)
        {
            return null;
        }

        // Without the right key nothing shows that the frame is not the claimant's, and another telegram would read noise.
        bool isSealed = claimed.Error.Code is DecodeErrorCode.KeyNeeded or DecodeErrorCode.WrongKey;
        bool knowsTheMeter = IsSelected || rival.Shape.Manufacturers.Length > 0;
        bool fillsTheGap = claimed.Telegram is null && (rival.Shape.Claim is not null || (knowsTheMeter && !isSealed));
        return fillsTheGap || MemberOf(rival).Rank < claimant.Rank ? other : null;
    }

    private Candidate MemberOf(TelegramDefinition definition) =>
        Array.Find(members, member => member.Definition == definition)!;
}
