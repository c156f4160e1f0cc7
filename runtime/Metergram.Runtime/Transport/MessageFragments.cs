using Metergram.Transport;

namespace Metergram;

/// <summary>
/// Holds the fragments of messages that travel in several frames (EN 13757-7), one message for each sender. Threads may share
/// it. Wired senders are told apart by their primary address alone, so keep one for each bus.
/// </summary>
public sealed class MessageFragments
{
    /// <summary>The size of the longest message that is joined, in bytes.</summary>
    public const int LongestMessage = LinkFormat.LongestFrame;

    private readonly OrderedDictionary<FragmentSender, FragmentedMessage> messages = [];
    private readonly int capacity;

    /// <param name="capacity">How many senders' messages to keep. When there are more, the oldest is dropped.</param>
    public MessageFragments(int capacity = 256)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(capacity);
        this.capacity = capacity;
    }

    /// <summary>How long a message is kept after its first fragment. Ten minutes by default.</summary>
    public TimeSpan Lifetime { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>The clock for <see cref="Lifetime"/>.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>How many messages are held, whole ones among them.</summary>
    public int Count
    {
        get
        {
            lock (messages)
            {
                DropExpired();
                return messages.Count;
            }
        }
    }

    /// <summary>Adds a fragment to its sender's message. One that does not belong there drops the message.</summary>
    /// <param name="sender">Whose fragment it is.</param>
    /// <param name="layer">Its authentication layer.</param>
    /// <param name="content">What follows the layer.</param>
    /// <param name="message">The message as far as it has come.</param>
    /// <param name="error">Why the fragment does not belong.</param>
    internal bool TryAdd(
        FragmentSender sender,
        scoped in AuthenticationLayer layer,
        ReadOnlySpan<byte> content,
        out FragmentedMessage message,
        out DecodeError error
    )
    {
        lock (messages)
        {
            DropExpired();
            if (layer.FragmentNumber == 1)
            {
                messages.Remove(sender);
            }

            if (!messages.TryGetValue(sender, out message))
            {
                message = FragmentedMessage.Empty(Clock.GetTimestamp());
            }

            if (!message.TryAppend(layer, content, out message, out error))
            {
                messages.Remove(sender);
                return false;
            }

            messages[sender] = message;
            if (messages.Count > capacity)
            {
                messages.RemoveAt(0);
            }

            return true;
        }
    }

    private void DropExpired()
    {
        while (messages.Count > 0 && Clock.GetElapsedTime(messages.GetAt(0).Value.Started) > Lifetime)
        {
            messages.RemoveAt(0);
        }
    }
}
