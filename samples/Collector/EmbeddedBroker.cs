using System.Net;
using MQTTnet;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace Collector;

/// <summary>A broker in this process, on a free port of the loopback address. It has no shared subscriptions.</summary>
internal sealed class EmbeddedBroker : IDisposable
{
    private readonly MqttServerOptions options = new MqttServerOptionsBuilder()
        .WithDefaultEndpoint()
        .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback)
        .WithDefaultEndpointBoundIPV6Address(IPAddress.None)
        .WithDefaultEndpointPort(0)
        .WithPersistentSessions()
        .Build();

    public EmbeddedBroker() => Server = new MqttServerFactory().CreateMqttServer(options);

    public MqttServer Server { get; }

    /// <summary>Where it listens, once <see cref="Server"/> has started.</summary>
    public string Url => $"mqtt://127.0.0.1:{options.DefaultEndpointOptions.Port}";

    public Task PublishAsync(string topic, string payload)
    {
        MqttApplicationMessage message = new MqttApplicationMessageBuilder()
            .WithTopic(topic)
            .WithPayload(payload)
            .WithQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce)
            .Build();
        return Server.InjectApplicationMessage(new(message));
    }

    public void Dispose() => Server.Dispose();
}
