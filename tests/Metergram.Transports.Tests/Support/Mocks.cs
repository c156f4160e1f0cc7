using Metergram.Meters.Elster.TmpA;

namespace Metergram.Transports.Tests;

internal static class Mocks
{
    /// <summary>The number in a telegram of <see cref="SeveralTelegrams"/>.</summary>
    public static int Number(byte[] frame) => frame[21];

    // A meter that heeds the frame count bit. Its one record is the telegram's number.
    public static Func<Link, CancellationToken, Task> SeveralTelegrams(int count) =>
        async (link, cancellation) =>
        {
            const byte Reset = 0x40,
                RequestWithClearBit = 0x5B;
            int number = -1,
                lastControl = 0;
            TelegramHeader header = ShortReadout.Schema.DefaultHeader with { PrimaryAddress = 1 };
            await foreach (
                ReceivedFrame request in new FrameReader(link, [LinkFormat.MBusShort]).ReadAllAsync(cancellation)
            )
            {
                byte control = request.Bytes[1];
                if (control == Reset)
                {
                    number = -1;
                    lastControl = RequestWithClearBit;
                }
                else if (control != lastControl)
                {
                    number++;
                    lastControl = control;
                }

                byte[] answer =
                    number < 0
                        ? [0xE5]
                        : TelegramCodec.Wrap(
                            header,
                            [0x01, 0x13, (byte)number, (byte)(number + 1 < count ? 0x1F : 0x0F)]
                        );
                await link.WriteAsync(answer, cancellation);
            }
        };
}
