using Metergram.MBus;

namespace Metergram.Transports;

/// <summary>The steps of the master's operations. Each restarts the meter's frame count where it can, so as not to depend on the one before.</summary>
internal sealed class MBusLine(Link link, MBusOptions options)
{
    public const byte FromMaster = 0x40;
    private const byte FrameCountBit = 0x20,
        FrameCountValid = 0x10;
    private const int LongestFrame = 261;
    private const int AnswerBitTimes = 330;
    private static readonly TimeSpan LatestAnswer = TimeSpan.FromMinutes(1);

    // When a request last went without its answer, which may yet come.
    private long? unanswered;

    // Address 253 cannot be reset, as that ends the selection. So its frame count is carried from one operation to the next.
    private bool selectedExpectsSetBit = true;

    public static LinkFormat[] Formats => [LinkFormat.MBusLong, LinkFormat.MBusShort, LinkFormat.MBusAcknowledge];

    public Dialogue Dialogue { get; } = new(link, Formats, options, LongestFrame);

    /// <summary>The time within which a meter answers, and so has dealt with a command.</summary>
    public TimeSpan MeterTime => link.Line.TimeOfBits(AnswerBitTimes) + TimeSpan.FromMilliseconds(50);

    private bool AnswerIsOwed => unanswered is { } since && options.Time.GetElapsedTime(since) < LatestAnswer;

    public static bool IsSelection(LinkFields command) =>
        Select.TryDecode(command.Wrap(LinkFormat.MBusLong), out _, out _);

    /// <summary>Resets or selects the meter. Either makes it expect a set frame count bit next.</summary>
    public Task OpenAsync(BusAddress address, int retries, CancellationToken cancellation)
    {
        if (address == BusAddress.Selected)
        {
            return Task.CompletedTask;
        }

        if (address.Secondary is not { } meter)
        {
            byte[] reset = new Reset { PrimaryAddress = address.Primary }.ToArray();
            return ConfirmedAsync(reset, address, retries, cancellation);
        }

        selectedExpectsSetBit = true;
        byte[] selection = new Select { PrimaryAddress = address.Primary, Meter = meter }.ToArray();
        return ConfirmedAsync(selection, address, retries, cancellation);
    }

    public Task ConfirmedAsync(byte[] frame, BusAddress address, int retries, CancellationToken cancellation) =>
        AskAsync(
            frame,
            address,
            retries,
            answer => answer is null ? Verdict.Answer : Late(ReplyOf(answer, [])),
            cancellation
        );

    /// <summary>The first telegram of a meter that has been opened, or the one after those that came <paramref name="before"/>.</summary>
    public async Task<Reply> RequestAsync(
        BusAddress address,
        IReadOnlyList<Reply> before,
        int retries,
        CancellationToken cancellation
    )
    {
        bool setsBit = address == BusAddress.Selected ? selectedExpectsSetBit : before.Count % 2 == 0;
        bool owed = AnswerIsOwed;
        byte[] request = RequestFrame(address, setsBit);
        byte[] answer = await AskAsync(request, address, retries, JudgeFrame, cancellation).ConfigureAwait(false);
        if (address.Primary == BusAddress.SelectedPrimary)
        {
            selectedExpectsSetBit = !setsBit;
        }

        return ReplyOf(answer, before);

        Verdict JudgeFrame(byte[]? frame) => Judge(frame is null ? null : ReplyOf(frame, before));

        Verdict Judge(Reply? reply) =>
            reply switch
            {
                null => Verdict.Wrong("an acknowledgement came, but no data"),
                _ when !reply.MayBeFrom(address, options.AnyReplyAddress) => Stranger(reply, address),
                { Header.Address: null } when owed && address.Secondary is not null => Verdict.Wrong(
                    "the reply names no meter, and another's answer is still due"
                ),
                { Header.Address: { } sender }
                    when before is [{ Header.Address: { } first }, ..] && sender.Id != first.Id && owed => Late(reply),

                // A request that was repeated may be answered twice.
                _ when owed && before is [.., var last] && reply.Repeats(last) => Verdict.Wrong(
                    "the meter repeats its last telegram"
                ),
                _ => Verdict.Answer,
            };
    }

    /// <summary>Opens the meter and reads its first telegram.</summary>
    public async Task<Reply> IdentifyAsync(BusAddress address, int retries, CancellationToken cancellation)
    {
        await OpenAsync(address, retries, cancellation).ConfigureAwait(false);
        return await RequestAsync(address, [], retries, cancellation).ConfigureAwait(false);
    }

    /// <summary>As <see cref="IdentifyAsync"/>, but without a clean acknowledgement too: the reply shows who sent it.</summary>
    public async Task<Reply> StartReadoutAsync(BusAddress address, CancellationToken cancellation)
    {
        TransportException? unconfirmed = null;
        try
        {
            await OpenAsync(address, options.Retries, cancellation).ConfigureAwait(false);
        }
        catch (TransportException error) when (error.IsAboutAnswer)
        {
            unconfirmed = error;
        }

        try
        {
            return await RequestAsync(address, [], options.Retries, cancellation).ConfigureAwait(false);
        }
        catch (TransportException error) when (error.Fault == TransportFault.NoAnswer && unconfirmed is not null)
        {
            // What came in the place of the acknowledgement says more than silence.
            throw unconfirmed;
        }
    }

    /// <summary>Makes sure that the next acknowledgement is this one meter's, and opens it.</summary>
    public async Task OpenForCommandAsync(BusAddress address, CancellationToken cancellation)
    {
        if (address == BusAddress.Selected)
        {
            // After a request with a clear bit, the meter cannot take the command for a repeat and leave it undone.
            selectedExpectsSetBit = false;
            await RequestAsync(address, [], options.Retries, cancellation).ConfigureAwait(false);
            return;
        }

        await OpenAsync(address, options.Retries, cancellation).ConfigureAwait(false);

        // An acknowledgement names no sender, and several at once look like one. A reply does, and late answers come before it.
        if (AnswerIsOwed || address.HasWildcards)
        {
            Reply reply = await RequestAsync(address, [], options.Retries, cancellation).ConfigureAwait(false);
            if (reply.Header.Address is { } sender && address.Matches(sender))
            {
                address = new(sender);
            }

            unanswered = null;
            await OpenAsync(address, options.Retries, cancellation).ConfigureAwait(false);
        }
    }

    /// <summary>Sends a long frame to a meter that has been opened, or to all.</summary>
    public Task CommandAsync(BusAddress address, LinkFields command, CancellationToken cancellation)
    {
        command = command with { PrimaryAddress = address.Primary };
        if (address.Primary == BusAddress.SelectedPrimary)
        {
            selectedExpectsSetBit = IsSelection(command);
        }

        byte counted = (byte)(
            (command.Control & FrameCountValid) == 0 ? command.Control : command.Control | FrameCountBit
        );
        return address == BusAddress.Broadcast
            ? Dialogue.TellAsync(command.Wrap(LinkFormat.MBusLong), MeterTime, cancellation)
            : ConfirmedAsync(
                (command with { Control = counted }).Wrap(LinkFormat.MBusLong),
                address,
                options.Retries,
                cancellation
            );
    }

    private static byte[] RequestFrame(BusAddress address, bool setsBit)
    {
        var request = new Request { PrimaryAddress = address.Primary };
        int control = setsBit ? request.Header.Control | FrameCountBit : request.Header.Control & ~FrameCountBit;
        return (request with { Header = request.Header with { Control = (byte)control } }).ToArray();
    }

    private static Verdict Stranger(Reply reply, BusAddress asked) =>
        asked.Secondary is null
            ? Verdict.Wrong($"{Late(reply).Objection}; if it is the right meter, allow any reply address")
            : Late(reply);

    private static Verdict Late(Reply reply) =>
        Verdict.Wrong($"a reply of {reply.Sender} came instead; if that was late, allow a longer time-out");

    private Reply ReplyOf(byte[] frame, IReadOnlyList<Reply> before) => Reply.Of(frame, options.Decoding, before);

    // The judge is given null for an acknowledgement. A repeated request is the same frame, with the same frame count bit.
    private Task<byte[]> AskAsync(
        byte[] request,
        BusAddress address,
        int retries,
        Func<byte[]?, Verdict> judge,
        CancellationToken cancellation
    ) => Dialogue.RepeatAsync(retries, async () =>
        {
            try
            {
                TimeSpan timeout = options.Timeout ?? MeterTime + link.Latency;
                return await Dialogue
                    .AskAsync(request, $"address {address}", timeout, Judge, cancellation)
                    .ConfigureAwait(false);
            }
            catch
            {
                unanswered = options.Time.GetTimestamp();
                throw;
            }

            Verdict Judge(ReceivedFrame frame)
            {
                if (frame.Format == LinkFormat.MBusAcknowledge)
                {
                    return judge(null);
                }

                bool isFromMaster =
                    frame.Format == LinkFormat.MBusShort || (LinkFields.Of(frame).Control & FromMaster) != 0;
                return isFromMaster ? Verdict.PassOver : judge(frame.Bytes);
            }
        });
}
