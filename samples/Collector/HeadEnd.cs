using System.Buffers;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace Collector;

/// <summary>
/// Answers each message from the broker, and acknowledges it only when the broker has taken the answer. So the broker holds all
/// that is not done: after a crash or a lost connection it sends that again, and the collector needs no store of its own.
/// </summary>
internal sealed class HeadEnd(MqttClientOptions options, Router router, TextWriter log, string? group = null)
{
    private const ushort MostInFlight = 256;
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250),
        LongestPause = TimeSpan.FromSeconds(30);

    private readonly string prefix = group is null ? "" : SharedPrefix(group);
    private readonly TaskCompletionSource subscribed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long answered,
        deadLetters;

    /// <summary>Completes when the broker has first taken the subscriptions.</summary>
    public Task Subscribed => subscribed.Task;

    /// <summary>A session that outlives the connection, so that nothing is dropped while the instance is away.</summary>
    public static MqttClientOptionsBuilder Options(string broker, string clientId)
    {
        if (
            !Uri.TryCreate(broker, UriKind.Absolute, out Uri? url)
            || url is not { Scheme: "mqtt" or "mqtts", UserInfo: "", Host.Length: > 0 }
        )
        {
            throw new FormatException(
                "the broker is mqtt://HOST[:PORT] or mqtts://HOST[:PORT]; a login goes in COLLECTOR_USER and COLLECTOR_PASSWORD"
            );
        }

        return new MqttClientOptionsBuilder()
            .WithTcpServer(url.IdnHost, url.Port < 0 ? null : url.Port)
            .WithTlsOptions(tls => tls.UseTls(url.Scheme == "mqtts"))
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithClientId(clientId.Length > 0 ? clientId : throw new FormatException("the id cannot be empty"))
            .WithCleanStart(false)
            .WithSessionExpiryInterval(uint.MaxValue)
            .WithReceiveMaximum(MostInFlight);
    }

    public async Task RunAsync(CancellationToken stop)
    {
        TimeSpan pause = FirstPause;
        while (!stop.IsCancellationRequested)
        {
            long before = answered;
            try
            {
                await ServeAsync(stop);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                pause = answered > before ? FirstPause : pause;
                if (!stop.IsCancellationRequested)
                {
                    log.WriteLine(
                        FormattableString.Invariant(
                            $"{error.GetBaseException().Message} Connecting again in {pause.TotalSeconds} s."
                        )
                    );
                    await Task.Delay(pause, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }

            pause = 2 * pause < LongestPause ? 2 * pause : LongestPause;
        }

        log.WriteLine($"Stopped after {answered} messages, {deadLetters} of them dead letters.");
    }

    private static string SharedPrefix(string group) =>
        group.Length > 0 && group.IndexOfAny(['/', '+', '#']) < 0
            ? $"$share/{group}/"
            : throw new FormatException("a group's name has none of / + #");

    // Each connection has a client of its own: a message must never be acknowledged on a later connection than it came on.
    private async Task ServeAsync(CancellationToken stop)
    {
        // The broker sends no more than MostInFlight messages that are not acknowledged.
        var inbox = Channel.CreateUnbounded<(MqttApplicationMessageReceivedEventArgs Delivery, byte[] Payload)>();
        using IMqttClient client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += delivery =>
        {
            delivery.AutoAcknowledge = false;
            inbox.Writer.TryWrite((delivery, delivery.ApplicationMessage.Payload.ToArray()));
            return Task.CompletedTask;
        };
        client.DisconnectedAsync += lost =>
        {
            inbox.Writer.TryComplete(new IOException($"The connection is lost ({lost.Reason})."));
            return Task.CompletedTask;
        };
        int window = await ConnectAsync(client, stop);

        // Answers travel side by side, but MQTT wants the acknowledgements in the order of arrival.
        Queue<(MqttApplicationMessageReceivedEventArgs Delivery, Outgoing? Answer, Task Published)> pending = [];
        while (pending.Count > 0 || await inbox.Reader.WaitToReadAsync(stop))
        {
            while (pending.Count < window && inbox.Reader.TryRead(out var next))
            {
                Outgoing? answer = router.Route(next.Delivery.ApplicationMessage.Topic, next.Payload);
                pending.Enqueue(
                    (next.Delivery, answer, answer is null ? Task.CompletedTask : PublishAsync(client, answer, stop))
                );
            }

            var oldest = pending.Dequeue();
            await oldest.Published;
            await oldest.Delivery.AcknowledgeAsync(stop);
            answered++;
            deadLetters += oldest.Answer?.Topic == Topics.DeadLetters ? 1 : 0;
        }
    }

    /// <summary>Connects and subscribes. It returns how many answers may be under way at once.</summary>
    private async Task<int> ConnectAsync(IMqttClient client, CancellationToken stop)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(LongestPause);
        MqttClientConnectResult connection = await client.ConnectAsync(options, patience.Token);
        if (connection.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new IOException($"The broker refuses the connection ({connection.ResultCode}).");
        }

        // A retained message is an old one, and would be answered again at each start.
        var subscriptions = new MqttClientSubscribeOptionsBuilder();
        foreach (string filter in Topics.Inputs)
        {
            subscriptions.WithTopicFilter(
                prefix + filter,
                MqttQualityOfServiceLevel.AtLeastOnce,
                retainHandling: MqttRetainHandling.DoNotSendOnSubscribe
            );
        }

        MqttClientSubscribeResult result = await client.SubscribeAsync(subscriptions.Build(), patience.Token);
        if (
            result.Items.FirstOrDefault(item => item.ResultCode != MqttClientSubscribeResultCode.GrantedQoS1) is
            { } refused
        )
        {
            throw new IOException(
                $"The broker does not grant {refused.TopicFilter.Topic} at QoS 1 ({refused.ResultCode})."
            );
        }

        log.WriteLine(
            $"Subscribed as {options.ClientId}, in {(connection.IsSessionPresent ? "the earlier" : "a new")} session."
        );
        subscribed.TrySetResult();
        return connection.ReceiveMaximum is > 0 and < MostInFlight ? connection.ReceiveMaximum.Value : MostInFlight;
    }

    private static async Task PublishAsync(IMqttClient client, Outgoing answer, CancellationToken stop)
    {
        var message = new MqttApplicationMessage
        {
            Topic = answer.Topic,
            Payload = new(answer.Payload),
            QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
        };
        MqttClientPublishResult result = await client.PublishAsync(message, stop).WaitAsync(LongestPause, stop);
        if (!result.IsSuccess)
        {
            throw new IOException($"The broker refuses a message on {answer.Topic} ({result.ReasonCode}).");
        }
    }
}
