using static Metergram.DecodeErrorCode;

namespace Metergram.Transport;

/// <summary>Puts the whole message in the place of its last fragment, so that the layers above read it as any other.</summary>
internal static class FragmentJoiner
{
    /// <param name="envelope">The frame, read up to the end of its authentication layer.</param>
    /// <param name="fragments">The caller's state, if there is one.</param>
    /// <param name="layer">This fragment's layer, and afterwards the whole message's.</param>
    /// <param name="room">Room to work in, in which the message lies: the frame's own is too small for it.</param>
    /// <param name="error">Why there is no message, which is <see cref="MoreFragments"/> if all is well so far.</param>
    public static bool TryJoin(
        scoped ref Envelope envelope,
        MessageFragments? fragments,
        scoped ref AuthenticationLayer layer,
        out byte[] room,
        out DecodeError error
    )
    {
        room = [];
        int number = layer.FragmentNumber;
        envelope.FragmentNumber = layer.FragmentNumber;
        envelope.Notes?.Fragment(envelope.BodyOffset, envelope.Body.Length);
        if (fragments is null)
        {
            const string Template =
                "the frame is fragment {2} of a longer message, and DecodeOptions.Fragments is needed to join it";
            error = new(Unsupported, 2 - layer.Bytes.Length, Template, "fragment", found: number);
            return false;
        }

        if (
            !fragments.TryAdd(
                FragmentSender.Of(envelope),
                layer,
                envelope.Body,
                out FragmentedMessage message,
                out error
            )
        )
        {
            return false;
        }

        ReadOnlySpan<byte> content = message.Content;
        if (layer.MoreFollow)
        {
            TakeAddress(content, ref envelope.HeaderField);
            error = new(
                MoreFragments,
                0,
                "the frame is fragment {2} of a message, and more follow",
                "fragment",
                found: number
            );
            return false;
        }

        AuthenticationLayer whole = message.FirstLayer;
        if (!whole.TryTakeMac(layer.Mac.ToArray(), out error))
        {
            return false;
        }

        room = new byte[content.Length + CompactFrames.LongestExpansion];
        content.CopyTo(room);
        layer = whole;
        envelope.HeaderField.MessageCounterField = whole.Counter ?? 0;
        envelope.Body = room.AsSpan(0, content.Length);
        envelope.BodyOffset = 0;
        envelope.IsJoined = true;
        envelope.Notes = null;
        return true;
    }

    // On the wire only the first fragment says which meter it is from.
    private static void TakeAddress(ReadOnlySpan<byte> content, ref TelegramHeader header)
    {
        if (CiField.Of(content[0]).HeaderLength == CiField.LongHeader && content.Length > sizeof(ulong))
        {
            header.SetAddress(MeterAddress.Read(content[1..]).Packed);
        }
    }
}
