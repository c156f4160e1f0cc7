namespace Metergram.Transports;

/// <summary>
/// A dialogue through an optical head with a meter that sleeps until it is woken. The meter acknowledges a frame by giving its
/// frame count bit back, and refuses it by giving the other. Callers may use it at once, and take turns.
/// </summary>
public sealed class OpticalSession
{
    private const byte FromPrimary = 0x80,
        FrameCountBit = 0x40,
        Function = 0x0F;
    private const int LongestFrame = 4105;
    private const string Device = "the meter";
    private static readonly TimeSpan MeterTime = TimeSpan.FromMilliseconds(700),
        LongestSetup = TimeSpan.FromSeconds(1);

    private readonly Link link;
    private readonly LineSettings line;
    private readonly LinkFormat format;
    private readonly byte[] reset;
    private readonly OpticalOptions options;
    private readonly Dialogue dialogue;
    private long? lastContact;
    private bool frameCount;

    /// <param name="link">The optical head, at the settings of the dialogue, such as <see cref="LineSettings.Optical"/>.</param>
    /// <param name="reset">The meter's telegram that restarts the dialogue. Its link format is the session's.</param>
    /// <param name="options">The wake-up sequence, time-outs and keys.</param>
    public OpticalSession(Link link, ITelegram reset, OpticalOptions? options = null)
    {
        this.link = link;
        this.reset = reset.ToArray();
        this.options = options ?? new();
        line = link.Line;
        format = reset.Definition.Frames[0];
        dialogue = new(link, [format], this.options, LongestFrame);
    }

    private TimeSpan Timeout => options.Timeout ?? MeterTime + link.Latency;

    // The last sixth of the window is left for the frame to get there.
    private bool IsAwake => lastContact is { } last && options.Time.GetElapsedTime(last) < options.Window * 5 / 6;

    /// <summary>Restarts the dialogue, after a wake-up if the meter sleeps. The meter need not answer this.</summary>
    public Task ResetAsync(CancellationToken cancellation = default) =>
        dialogue.InTurnAsync(() => RestartAsync(cancellation), cancellation);

    /// <summary>Sends a command, and gives the frame that acknowledges it, which may hold data.</summary>
    /// <exception cref="TransportException">The meter does not answer, or refuses the command.</exception>
    public Task<byte[]> SendAsync(ITelegram command, CancellationToken cancellation = default) =>
        SendFrameAsync(command.ToArray(), cancellation);

    /// <summary>Sends a command, and decodes its answer.</summary>
    /// <exception cref="TelegramException">The answer is no <typeparamref name="T"/>.</exception>
    public async Task<T> ReadAsync<T>(ITelegram command, CancellationToken cancellation = default)
        where T : struct, ITelegram<T> =>
        TelegramCodec.Decode<T>(
            await SendAsync(command, cancellation).ConfigureAwait(false),
            options.Decoding with
            {
                Frame = format,
            }
        );

    /// <summary>As <see cref="SendAsync"/>, for a frame that is encoded already. Its frame count bit is replaced.</summary>
    public Task<byte[]> SendFrameAsync(ReadOnlySpan<byte> frame, CancellationToken cancellation = default)
    {
        LinkFields command = LinkFields.Of(format, frame);
        return dialogue.InTurnAsync(
            async () =>
            {
                try
                {
                    int attempts = 0;
                    return await Dialogue
                        .RepeatAsync(options.Retries, () => AttemptAsync(command, attempts++, cancellation))
                        .ConfigureAwait(false);
                }
                catch
                {
                    // Which frame count the meter expects is no longer known.
                    lastContact = null;
                    throw;
                }
            },
            cancellation
        );
    }

    private async Task<byte[]> AttemptAsync(LinkFields command, int attempt, CancellationToken cancellation)
    {
        // The first repeat keeps the frame count, so that a meter whose answer was lost does not obey twice.
        lastContact = attempt > 1 ? null : lastContact;
        if (!IsAwake)
        {
            await RestartAsync(cancellation).ConfigureAwait(false);
        }

        byte control = (byte)(frameCount ? command.Control | FrameCountBit : command.Control & ~FrameCountBit);
        lastContact = options.Time.GetTimestamp();
        byte[] request = (command with { Control = control }).Wrap(format);
        byte[] answer = await dialogue.AskAsync(request, Device, Timeout, Judge, cancellation).ConfigureAwait(false);
        frameCount = !frameCount;
        lastContact = options.Time.GetTimestamp();
        return answer;

        Verdict Judge(ReceivedFrame frame) =>
            LinkFields.Of(frame) switch
            {
                { Control: var bits } when (bits & FromPrimary) != 0 || (bits & Function) == 0 => Verdict.PassOver,
                { Control: var bits } when ((bits ^ control) & FrameCountBit) == 0 => Verdict.Answer,
                { Payload: [] } => Verdict.Wrong(
                    "the command is refused; is the password right?",
                    TransportFault.Refused
                ),
                _ => Verdict.Wrong("the answer to an earlier command came instead"),
            };
    }

    // A meter that was still awake takes a wake-up for noise, so a reset always follows.
    private async Task<bool> RestartAsync(CancellationToken cancellation)
    {
        if (!IsAwake)
        {
            await WakeAsync(cancellation).ConfigureAwait(false);
        }

        frameCount = false;
        lastContact = options.Time.GetTimestamp();
        try
        {
            await dialogue
                .AskAsync(reset, Device, Timeout < LongestSetup ? Timeout : LongestSetup, IsSetup, cancellation)
                .ConfigureAwait(false);
            return true;
        }
        catch (TransportException error) when (error.IsAboutAnswer)
        {
            return false;
        }

        static Verdict IsSetup(ReceivedFrame frame) =>
            new((LinkFields.Of(frame).Control & (FromPrimary | Function)) == 0);
    }

    private async Task WakeAsync(CancellationToken cancellation)
    {
        link.SetLine(options.WakeUp.Line);
        try
        {
            await dialogue
                .TellAsync(new byte[link.Line.BytesIn(options.WakeUp.Duration)], TimeSpan.Zero, cancellation)
                .ConfigureAwait(false);
        }
        finally
        {
            link.SetLine(line);
        }
    }
}
