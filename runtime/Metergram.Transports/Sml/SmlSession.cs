using Metergram.Sml;

namespace Metergram.Transports;

/// <summary>Sends SML requests to a meter, passing over the readings that it pushes meanwhile. Its own time for an answer is 2 s.</summary>
public sealed class SmlSession
{
    private const int LongestAnswer = 2048;
    private readonly DialogueOptions options;
    private readonly Dialogue dialogue;
    private readonly TimeSpan timeout;

    public SmlSession(Link link, DialogueOptions? options = null)
    {
        this.options = options ?? new();
        timeout = this.options.Timeout ?? TimeSpan.FromSeconds(2) + link.Latency;
        dialogue = new(link, [LinkFormat.Sml, LinkFormat.SmlKermit], this.options, LongestAnswer);
    }

    /// <summary>Gives the frame that answers the request: that with its <c>FileId</c>, so let each request have its own.</summary>
    /// <exception cref="TransportException">The meter does not answer, or refuses the request.</exception>
    public Task<byte[]> SendAsync(ITelegram request, CancellationToken cancellation = default) =>
        SendFrameAsync(request.ToArray(), cancellation);

    /// <summary>As <see cref="SendAsync"/>, for a frame that is encoded already.</summary>
    public async Task<byte[]> SendFrameAsync(byte[] frame, CancellationToken cancellation = default)
    {
        Opening asked = Opening.Of(frame) ?? throw new ArgumentException("The bytes are no SML file.", nameof(frame));
        byte[] reply = await dialogue
            .InTurnAsync(() => Dialogue.RepeatAsync(options.Retries, AskAsync), cancellation)
            .ConfigureAwait(false);
        return Opening.Of(reply)!.Refusal is { } number
            ? throw new TransportException(
                TransportFault.Refused,
                $"the meter refuses the request with attention number {number}"
            )
            : reply;

        Task<byte[]> AskAsync() => dialogue.AskAsync(frame, "the meter", timeout, Judge, cancellation);

        Verdict Judge(ReceivedFrame received) =>
            Opening.Of(received.Bytes) switch
            {
                not { IsResponse: true, IsPush: false } => Verdict.PassOver,
                { } answer
                    when answer.FileId == asked.FileId
                        && (asked.ServerId.Length == 0 || answer.ServerId == asked.ServerId) => Verdict.Answer,
                _ => Verdict.Wrong("the answer to another request came instead"),
            };
    }

    private sealed record Opening(
        ByteString FileId,
        ByteString ServerId,
        bool IsResponse,
        bool IsPush,
        ByteString? Refusal
    )
    {
        private const uint Attention = 0xFF01;

        public static Opening? Of(byte[] frame)
        {
            if (
                !Envelope.TryOpen(frame, default, new byte[Envelope.ScratchLength], out Envelope envelope, out _)
                || envelope.Header.Frame is not SmlFormat format
            )
            {
                return null;
            }

            var messages = new SmlMessages(envelope.Body, format);
            List<uint> tags = [];
            ByteString? refusal = null;
            while (messages.Enter())
            {
                refusal ??= messages.Tag == Attention ? ErrorNumber(messages.Reader) : null;
                tags.Add(messages.Tag);
                messages.Pass();
            }

            bool isResponse = tags.Contains(SmlMessages.OpenResponse),
                isPush = tags.Contains(SmlMessages.GetListResponse);
            return messages.Reader.Failed
                ? null
                : new(new(messages.FileId), new(messages.ServerId), isResponse, isPush, refusal);
        }

        // Attention numbers with FD only inform.
        private static ByteString? ErrorNumber(SmlReader body)
        {
            body.List(4, "the attention");
            body.Skip();
            return body.ReadWhole().Bytes is [0x81, 0x81, 0xC7, 0xC7, not 0xFD, _] number
                ? new ByteString(number)
                : (ByteString?)null;
        }
    }
}
