using System.Buffers;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Protocol;

namespace Collector;

/// <summary>
/// The messages of one connection that wait for their answer. The broker holds back those of QoS 1 while too many are under way.
/// It does not hold back those of QoS 0, so these are dropped when there is no room.
/// </summary>
internal sealed class Inbox(LossReport losses)
{
    public const int MostMessages = 50_000,
        MostBytes = 32 << 20;

    private readonly Channel<Delivery> queue = Channel.CreateUnbounded<Delivery>();
    private long waitingBytes;

    public void Add(Delivery delivery)
    {
        if (delivery.IsAtMostOnce)
        {
            losses.NoteAtMostOnce(delivery.Topic);
        }

        bool hasRoom = queue.Reader.Count < MostMessages && Interlocked.Read(ref waitingBytes) < MostBytes;
        if ((hasRoom || !delivery.IsAtMostOnce) && queue.Writer.TryWrite(delivery))
        {
            Interlocked.Add(ref waitingBytes, delivery.Size);
        }
        else if (delivery.IsAtMostOnce)
        {
            losses.NoteDropped();
        }
    }

    /// <summary>Takes no more. Once it is empty, waiting throws this reason.</summary>
    public void Close(Exception? reason) => queue.Writer.TryComplete(reason);

    public ValueTask<bool> WaitAsync(CancellationToken stop) => queue.Reader.WaitToReadAsync(stop);

    public Delivery? Take()
    {
        if (queue.Reader.TryRead(out Delivery? delivery))
        {
            Interlocked.Add(ref waitingBytes, -delivery.Size);
        }

        return delivery;
    }

    /// <summary>Gives up what still waits. The broker sends those of QoS 1 again.</summary>
    public void Abandon()
    {
        Close(reason: null);
        while (Take() is { } delivery)
        {
            if (delivery.IsAtMostOnce)
            {
                losses.NoteDropped();
            }
        }
    }
}

/// <summary>A message from the broker.</summary>
internal sealed record Delivery(
    string Topic,
    byte[] Payload,
    MqttQualityOfServiceLevel Quality,
    Func<CancellationToken, Task> AcknowledgeAsync
)
{
    public bool IsAtMostOnce => Quality == MqttQualityOfServiceLevel.AtMostOnce;

    public int Size => Topic.Length + Payload.Length;

    public static Delivery Of(MqttApplicationMessageReceivedEventArgs received)
    {
        received.AutoAcknowledge = false;
        MqttApplicationMessage message = received.ApplicationMessage;
        return new(message.Topic, message.Payload.ToArray(), message.QualityOfServiceLevel, received.AcknowledgeAsync);
    }
}
