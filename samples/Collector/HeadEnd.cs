using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using VirtualMeters;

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

    // What a broker of MQTT 3.1.1 answers to a protocol version that it does not know.
    private const MqttClientConnectResultCode UnacceptableVersion = (MqttClientConnectResultCode)1;

    private readonly string? group = group is null ? null : CheckGroup(group);
    private readonly LossReport losses = new(log);
    private readonly TaskCompletionSource subscribed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long answered,
        deadLetters;

    /// <summary>Completes when the broker has first taken the subscriptions.</summary>
    public Task Subscribed => subscribed.Task;

    /// <summary>A session that outlives the connection, so that nothing is dropped while the instance is away.</summary>
    public static MqttClientOptionsBuilder Options(string broker, string clientId, string? caFile = null)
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

        bool usesTls = url.Scheme == "mqtts";
        if (caFile is not null && !usesTls)
        {
            throw new FormatException("--ca is for a broker at mqtts://; mqtt:// has no TLS");
        }

        X509Certificate2Collection? authorities = caFile is null ? null : BrokerTrust.ReadAuthorities(caFile);
        return new MqttClientOptionsBuilder()
            .WithTcpServer(url.IdnHost, url.Port < 0 ? null : url.Port)
            .WithTlsOptions(usesTls ? BrokerTrust.Tls(authorities) : new() { UseTls = false })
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
        if (losses.Dropped > 0)
        {
            log.WriteLine($"{losses.Dropped} messages at QoS 0 were dropped.");
        }
    }

    private static string CheckGroup(string group) =>
        group.Length > 0 && group.IndexOfAny(['/', '+', '#']) < 0
            ? group
            : throw new FormatException("a group's name has none of / + #");

    private static string Refusal(MqttClientConnectResultCode code) =>
        code switch
        {
            UnacceptableVersion or MqttClientConnectResultCode.UnsupportedProtocolVersion =>
                "The broker does not speak MQTT 5, which the collector needs. Bridge its topics to one that does.",
            MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized =>
                $"The broker refuses the login ({code}). Check COLLECTOR_USER and COLLECTOR_PASSWORD.",
            _ => $"The broker refuses the connection ({code}).",
        };

    // Each connection has a client of its own: a message must never be acknowledged on a later connection than it came on.
    private async Task ServeAsync(CancellationToken stop)
    {
        using IMqttClient client = new MqttClientFactory().CreateMqttClient();
        var inbox = new Inbox(losses);
        var subscriptions = new Subscriptions(client, options.ClientId, group, log);
        client.ApplicationMessageReceivedAsync += received =>
        {
            if (!subscriptions.TryTakeMark(received.ApplicationMessage))
            {
                inbox.Add(Delivery.Of(received));
            }

            return Task.CompletedTask;
        };
        client.DisconnectedAsync += lost =>
        {
            inbox.Close(new IOException($"The connection is lost ({lost.Reason})."));
            return Task.CompletedTask;
        };
        try
        {
            int window = await ConnectAsync(client, subscriptions, stop);
            await Jobs.RunTogetherAsync(
                [end => AnswerAllAsync(client, inbox, window, end), subscriptions.LeaveFormerGroupsAsync],
                stop
            );
        }
        finally
        {
            inbox.Abandon();
        }
    }

    // Answers travel side by side, but MQTT wants the acknowledgements in the order of arrival.
    private async Task AnswerAllAsync(IMqttClient client, Inbox inbox, int window, CancellationToken stop)
    {
        // The caller has another job to start, and a backlog could keep this one from ever waiting.
        await Task.Yield();
        Queue<(Delivery Delivery, Outgoing? Answer, Task Published)> pending = [];
        while (pending.Count > 0 || await inbox.WaitAsync(stop))
        {
            while (pending.Count < window && inbox.Take() is { } delivery)
            {
                Outgoing? answer = router.Route(delivery.Topic, delivery.Payload);
                Task published = answer is null ? Task.CompletedTask : PublishAsync(client, answer, stop);
                pending.Enqueue((delivery, answer, published));
            }

            var oldest = pending.Dequeue();
            await oldest.Published;
            await oldest.Delivery.AcknowledgeAsync(stop);
            answered++;
            deadLetters += oldest.Answer?.Topic == Topics.DeadLetters ? 1 : 0;
        }
    }

    /// <summary>Connects and subscribes. It returns how many answers may be under way at once.</summary>
    private async Task<int> ConnectAsync(IMqttClient client, Subscriptions subscriptions, CancellationToken stop)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(LongestPause);
        MqttClientConnectResult connection = await client.ConnectAsync(options, patience.Token);
        if (connection.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new IOException(Refusal(connection.ResultCode));
        }

        await subscriptions.JoinAsync(connection, patience.Token);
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
