using System.Collections.Concurrent;

namespace Collector;

/// <summary>Tells the log of messages at QoS 0, which can be lost, and of those that are. A flood of them is no flood of lines.</summary>
internal sealed class LossReport(TextWriter log)
{
    private readonly ConcurrentDictionary<string, bool> advised = [];
    private long dropped;

    public long Dropped => Interlocked.Read(ref dropped);

    /// <summary>Warns once for each kind of sender.</summary>
    public void NoteAtMostOnce(string topic)
    {
        string advice = NetworkServer.Sending(topic)?.QualityAdvice ?? "Publish at QoS 1.";
        if (advised.TryAdd(advice, true))
        {
            log.WriteLine(
                $"Warning: a message on {Topics.ForLog(topic)} came at QoS 0. Such messages are lost while the collector is down or behind. {advice}"
            );
        }
    }

    /// <summary>Warns at the first, the tenth, the hundredth and so on.</summary>
    public void NoteDropped()
    {
        long count = Interlocked.Increment(ref dropped);
        if (double.IsInteger(Math.Log10(count)))
        {
            log.WriteLine(
                $"Warning: messages at QoS 0 are dropped, as they cannot be answered in time: {count} so far."
            );
        }
    }
}
