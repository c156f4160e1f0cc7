using MQTTnet.Protocol;

namespace Collector.Tests;

public sealed class InboxTests : IDisposable
{
    private const string Chirp = "application/app/device/00112233445566aa/event/up";
    private readonly StringWriter log = new();
    private readonly LossReport losses;
    private readonly Inbox inbox;

    public InboxTests()
    {
        losses = new(log);
        inbox = new(losses);
    }

    [Theory]
    [InlineData(0, Inbox.MostMessages), InlineData(1 << 20, 32)]
    public void It_drops_QoS_0_beyond_its_count_or_its_bytes_and_never_QoS_1(int size, int room)
    {
        Delivery unsure = Message(MqttQualityOfServiceLevel.AtMostOnce, size);
        for (int i = 0; i < room + 25; i++)
        {
            inbox.Add(unsure);
        }

        inbox.Add(Message(MqttQualityOfServiceLevel.AtLeastOnce, size));
        Assert.Equal(25, losses.Dropped);
        Assert.Equal(room + 1, Drain());

        inbox.Add(unsure);
        Assert.Equal((1, 25), (Drain(), losses.Dropped));
        Assert.Collection(
            log.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => Assert.Contains("qos = 1 under [integration.mqtt]", line),
            line => Assert.Contains(": 1 so far", line),
            line => Assert.Contains(": 10 so far", line)
        );
    }

    [Fact]
    public void What_waits_at_QoS_0_when_the_connection_ends_counts_as_dropped()
    {
        inbox.Add(Message(MqttQualityOfServiceLevel.AtLeastOnce, 1));
        Assert.Equal("", log.ToString());

        inbox.Add(Message(MqttQualityOfServiceLevel.AtMostOnce, 1));
        inbox.Abandon();
        Assert.Equal(1, losses.Dropped);
    }

    public void Dispose() => log.Dispose();

    private static Delivery Message(MqttQualityOfServiceLevel quality, int size) =>
        new(Chirp, new byte[size], quality, _ => Task.CompletedTask);

    private int Drain()
    {
        int count = 0;
        while (inbox.Take() is not null)
        {
            count++;
        }

        return count;
    }
}
