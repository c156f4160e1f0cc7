using Metergram.Records;
using Metergram.Wire;

namespace Metergram.Transport;

/// <summary>Makes a payload one that its claim takes: <see cref="ClaimReader"/> backwards.</summary>
internal static class ClaimWriter
{
    private const int ModeBits = 0x1F00;

    /// <summary>Fills a body up to whole blocks, where a cipher runs to its end.</summary>
    public static void Pad(FrameClaim claim, ref PayloadBuilder body, in TelegramHeader header)
    {
        foreach (Scrambling scrambling in claim.Scramblings)
        {
            int covered = body.Bytes.Length - scrambling.First;
            if (scrambling.IsPadded && covered > 0 && header.Security != SecurityMode.None)
            {
                body.Insert(body.Bytes.Length, BodyWriter.WholeBlocks(covered) - covered).Fill(RecordHeader.Filler);
            }
        }
    }

    /// <summary>The configuration word, with one of the claim's own modes if it has any.</summary>
    public static int Configuration(FrameClaim claim, in TelegramHeader header) =>
        claim.Modes is [] || claim.Modes.Contains((byte)BodyCipher.AnnouncedMode(header))
            ? header.Configuration
            : (header.Configuration & ~ModeBits) | (claim.Modes[0] << 8);

    /// <summary>Writes the checks, and scrambles.</summary>
    public static void Seal(FrameClaim claim, Span<byte> payload, in TelegramHeader header, MeterKey? key)
    {
        Span<byte> address = stackalloc byte[FrameClaim.AddressSize];
        claim.WriteSender(header, address);
        int bodyStart = header.Ci is { } ci ? 1 + claim.Describe(ci).HeaderLength : 0;
        var frame = new ClaimedBytes(payload, bodyStart, address, key);
        bool usedKey = false;
        for (int index = claim.Scramblings.Length - 1; index >= 0; index--)
        {
            Scrambling scrambling = claim.Scramblings[index];
            if (frame.Holds(scrambling.When))
            {
                Scramble(scrambling, ref frame);
                usedKey |= scrambling.KeySize > 0;
            }
        }

        if (header.Security == SecurityMode.Vendor && !usedKey)
        {
            throw new EncodeException("key", "is given, but with these values the frame says that it is not scrambled");
        }

        if (!frame.Holds(claim.When))
        {
            throw new EncodeException("the telegram", "has values with which its claim's 'when' does not hold");
        }
    }

    private static void Scramble(Scrambling scrambling, ref ClaimedBytes frame)
    {
        int needed = scrambling.KeySize;
        if (needed > 0 && frame.MeterKey?.Length != needed)
        {
            string problem = frame.MeterKey is { } key
                ? $"has {key.Length} bytes, but this scheme needs one of {needed}"
                : "is needed, because the frame is scrambled";
            throw new EncodeException("key", problem);
        }

        if (!scrambling.TryCover(ref frame))
        {
            throw new EncodeException("the telegram", "does not fill the bytes that are scrambled");
        }

        Satisfy(scrambling.Framing, ref frame);
        Satisfy(scrambling.Check, ref frame);
        if (!scrambling.TryApply(ref frame, scramble: true))
        {
            throw new EncodeException("the telegram", "is too short for its scrambling");
        }
    }

    private static void Satisfy(ScramblingCheck? check, ref ClaimedBytes frame)
    {
        check?.Write?.Invoke(ref frame);
        if (!frame.Holds(check?.Holds))
        {
            throw new EncodeException("the telegram", $"has values with which the check {check!.Text} does not hold");
        }
    }
}
