using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Protocol;

namespace Collector;

/// <summary>
/// The subscriptions of one connection. Those of an earlier start are still in the session, and under another group they would
/// bring each message a second time. MQTT cannot list them, so a retained message marks each group that an instance has joined.
/// </summary>
internal sealed class Subscriptions(IMqttClient client, string clientId, string? group, TextWriter log)
{
    private readonly string marks = $"{Topics.Groups}{Uri.EscapeDataString(clientId)}/";
    private readonly Channel<string> formerGroups = Channel.CreateUnbounded<string>();
    private bool brokerRetains;

    /// <summary>Subscribes before it unsubscribes, so that no message falls between the two.</summary>
    public async Task JoinAsync(MqttClientConnectResult connection, CancellationToken stop)
    {
        brokerRetains = connection.RetainAvailable;
        if (group is not null && !await MarkAsync(group, "joined", stop))
        {
            log.WriteLine(
                $"Warning: the broker keeps no mark on {marks}{group}. Before you change or remove --group, delete this session."
            );
        }

        // A retained message is an old one, and would be answered again at each start.
        var request = new MqttClientSubscribeOptionsBuilder();
        foreach (string filter in Filters(group))
        {
            request.WithTopicFilter(
                filter,
                MqttQualityOfServiceLevel.AtLeastOnce,
                retainHandling: MqttRetainHandling.DoNotSendOnSubscribe
            );
        }

        request.WithTopicFilter(marks + "+");
        MqttClientSubscribeResult result = await client.SubscribeAsync(request.Build(), stop);
        foreach (MqttClientSubscribeResultItem item in result.Items.Take(Topics.Inputs.Length))
        {
            if (item.ResultCode != MqttClientSubscribeResultCode.GrantedQoS1)
            {
                throw new IOException(
                    $"The broker does not grant {item.TopicFilter.Topic} at QoS 1 ({item.ResultCode})."
                );
            }
        }

        if (group is not null)
        {
            await UnsubscribeAsync(former: null, stop);
        }
    }

    /// <summary>Takes a message if it is one of this instance's marks.</summary>
    public bool TryTakeMark(MqttApplicationMessage message)
    {
        if (!message.Topic.StartsWith(marks, StringComparison.Ordinal))
        {
            return false;
        }

        // An empty message is the removal of a mark.
        string marked = message.Topic[marks.Length..];
        if (marked.Length > 0 && marked != group && !message.Payload.IsEmpty)
        {
            formerGroups.Writer.TryWrite(marked);
        }

        return true;
    }

    /// <summary>Leaves each other group whose mark comes, until it is stopped.</summary>
    public async Task LeaveFormerGroupsAsync(CancellationToken stop)
    {
        await foreach (string former in formerGroups.Reader.ReadAllAsync(stop))
        {
            await UnsubscribeAsync(former, stop);
            await MarkAsync(former, "", stop);
            log.WriteLine($"Left the group {Topics.ForLog(former)}.");
        }
    }

    private static IEnumerable<string> Filters(string? group) =>
        Topics.Inputs.Select(filter => group is null ? filter : $"$share/{group}/{filter}");

    private async Task UnsubscribeAsync(string? former, CancellationToken stop)
    {
        var request = new MqttClientUnsubscribeOptions { TopicFilters = [.. Filters(former)] };
        MqttClientUnsubscribeResult result = await client.UnsubscribeAsync(request, stop);
        foreach (MqttClientUnsubscribeResultItem item in result.Items)
        {
            if (
                item.ResultCode
                is not (
                    MqttClientUnsubscribeResultCode.Success
                    or MqttClientUnsubscribeResultCode.NoSubscriptionExisted
                )
            )
            {
                log.WriteLine(
                    $"Warning: the broker does not end {Topics.ForLog(item.TopicFilter)} ({item.ResultCode}). If the session has it, messages come twice."
                );
            }
        }
    }

    private async Task<bool> MarkAsync(string marked, string text, CancellationToken stop)
    {
        if (!brokerRetains)
        {
            return false;
        }

        MqttClientPublishResult result = await client.PublishStringAsync(
            marks + marked,
            text,
            MqttQualityOfServiceLevel.AtLeastOnce,
            retain: true,
            stop
        );
        return result.IsSuccess;
    }
}
