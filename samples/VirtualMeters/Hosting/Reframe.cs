using Metergram;
using Metergram.Wire;

namespace VirtualMeters;

/// <summary>Moves a payload from one link format into another, without reading it.</summary>
internal static class Reframe
{
    public static byte[] Move(
        ReadOnlySpan<byte> frame,
        LinkFormat from,
        LinkFormat to,
        byte? control = null,
        byte primary = 0,
        MeterAddress? address = null
    )
    {
        if (!from.TryUnwrap(frame, new byte[frame.Length], out LinkFrame link, out DecodeError error))
        {
            throw new TelegramException(error);
        }

        byte[] moved = new byte[LinkFormat.LongestFrame];
        int length = to.Wrap(
            link with
            {
                Control = control ?? link.Control,
                PrimaryAddress = primary,
                Address = address ?? link.Address,
            },
            moved
        );
        return moved[..length];
    }
}
