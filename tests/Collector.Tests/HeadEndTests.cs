using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using MQTTnet.Packets;
using MQTTnet.Protocol;

namespace Collector.Tests;

public sealed class HeadEndTests : IAsyncLifetime, IDisposable
{
    private readonly EmbeddedBroker broker = new();
    private readonly CancellationTokenSource stop = new(TimeSpan.FromMinutes(2));

    // What the collector sends, in the order in which the broker reads it.
    private readonly Channel<string> sent = Channel.CreateUnbounded<string>();
    private Task running;

    public async Task InitializeAsync()
    {
        broker.Server.InterceptingInboundPacketAsync += inbound =>
            Task.FromResult(
                inbound.Packet switch
                {
                    MqttPubAckPacket => sent.Writer.TryWrite("acknowledge"),
                    MqttSubscribePacket => sent.Writer.TryWrite("subscribe"),
                    MqttPublishPacket publish => sent.Writer.TryWrite(
                        $"{JsonNode.Parse(publish.Payload.FirstSpan)["fields"]["energy"]["value"]} kWh"
                    ),
                    _ => false,
                }
            );
        await broker.Server.StartAsync();
        var headEnd = new HeadEnd(HeadEnd.Options(broker.Url, "test").Build(), Sample.Router(), TextWriter.Null);
        running = headEnd.RunAsync(stop.Token);
        await headEnd.Subscribed.WaitAsync(stop.Token);
        await Expect("subscribe");
    }

    [Fact]
    public async Task It_acknowledges_after_it_has_published()
    {
        await Send(10);
        await Expect("10 kWh", "acknowledge");
    }

    [Fact]
    public async Task It_does_not_acknowledge_a_telegram_whose_reading_the_broker_refuses()
    {
        broker.Server.InterceptingPublishAsync += published =>
        {
            published.Response.ReasonCode =
                published.ClientId == "test" ? MqttPubAckReasonCode.NotAuthorized : MqttPubAckReasonCode.Success;
            return Task.CompletedTask;
        };
        await Send(10);
        await Expect("10 kWh");
        Assert.NotEqual("acknowledge", await sent.Reader.ReadAsync(stop.Token));
    }

    [Fact]
    public async Task It_comes_back_after_a_lost_connection()
    {
        await broker.Server.DisconnectClientAsync("test", new() { ReasonCode = MqttDisconnectReasonCode.ServerBusy });
        await Expect("subscribe");
        await Send(20);
        await Expect("20 kWh", "acknowledge");
    }

    [Fact]
    public async Task The_demo_shows_each_kind_of_message()
    {
        using var output = new StringWriter();
        Assert.Equal(0, await Demo.RunAsync(output));
        string[] answers =
        [
            .. output.ToString().Split('\n').Where(line => line.StartsWith("  out", StringComparison.Ordinal)),
        ];
        Assert.Equal(
            [
                "metergram/readings/LUG/12345678",
                "metergram/dead-letters",
                "metergram/readings/lorawan/0000000000000001",
                "metergram/readings/lorawan/0000000000000002",
                "v3/city/devices/house-1/down/push",
                "metergram/readings/lorawan/0000000000000001",
            ],
            answers.Select(line => line.Split("  ")[2])
        );
        Assert.Contains("\"meterNumber\":\"1HLY0200000001\"", answers[^1]);
    }

    [Theory]
    [InlineData("127.0.0.1:1883")]
    [InlineData("mqtt://user:secret@127.0.0.1")]
    public void A_broker_s_address_has_a_scheme_and_no_password(string url) =>
        Assert.DoesNotContain("secret", Assert.Throws<FormatException>(() => HeadEnd.Options(url, "test")).Message);

    [Fact]
    public async Task A_broker_of_MQTT_3_is_named()
    {
        using var old = new TcpListener(IPAddress.Loopback, 0);
        old.Start();
        using var log = new StringWriter();
        using var end = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
        var headEnd = new HeadEnd(HeadEnd.Options($"mqtt://{old.LocalEndpoint}", "test").Build(), Sample.Router(), log);
        Task trying = headEnd.RunAsync(end.Token);

        // It has logged the first refusal by the time it connects again.
        byte[] unacceptableVersion = [0x20, 0x02, 0x00, 0x01];
        using Socket first = await old.AcceptSocketAsync(stop.Token);
        await first.ReceiveAsync(new byte[256], stop.Token);
        await first.SendAsync(unacceptableVersion, stop.Token);
        using Socket second = await old.AcceptSocketAsync(stop.Token);
        await end.CancelAsync();
        await trying;
        Assert.StartsWith("The broker does not speak MQTT 5", log.ToString());
    }

    [Theory]
    [InlineData("mqtt://127.0.0.1", "no TLS"), InlineData("mqtts://127.0.0.1", "holds no certificate")]
    public void A_CA_file_needs_TLS_and_a_certificate(string url, string words)
    {
        string anyFile = Path.ChangeExtension(typeof(Sample).Assembly.Location, ".deps.json");
        Assert.Contains(words, Assert.Throws<FormatException>(() => HeadEnd.Options(url, "test", anyFile)).Message);
    }

    public async Task DisposeAsync()
    {
        await stop.CancelAsync();
        await running;
    }

    public void Dispose()
    {
        broker.Dispose();
        stop.Dispose();
    }

    private Task Send(decimal energy) =>
        broker.PublishAsync(Topics.Radio + "roof", Convert.ToHexString(Sample.Telegram(energy: energy)));

    private async Task Expect(params string[] packets)
    {
        foreach (string packet in packets)
        {
            Assert.Equal(packet, await sent.Reader.ReadAsync(stop.Token));
        }
    }
}
