using System.Text.Json.Nodes;
using System.Threading.Channels;
using Metergram;
using MQTTnet;
using VirtualMeters;

namespace Collector;

/// <summary>A collector on an embedded broker, with virtual meters in the place of receivers and network servers.</summary>
internal sealed class Demo(
    EmbeddedBroker broker,
    ChannelReader<MqttApplicationMessage> answers,
    TextWriter output,
    CancellationToken stop
)
{
    private const string Id = "collector",
        TestKey = "000102030405060708090A0B0C0D0E0F";
    private const string FirstEui = "0000000000000001",
        SecondEui = "0000000000000002";
    private const string OnThingsStack = "v3/city/devices/house-1",
        OnChirpStack = $"application/city/device/{SecondEui}";

    public static async Task<int> RunAsync(TextWriter output)
    {
        using var broker = new EmbeddedBroker();
        var answers = Channel.CreateUnbounded<MqttApplicationMessage>();
        broker.Server.InterceptingPublishAsync += published =>
        {
            if (published.ClientId == Id)
            {
                answers.Writer.TryWrite(published.ApplicationMessage);
            }

            return Task.CompletedTask;
        };
        await broker.Server.StartAsync();

        var fleet = Fleet.Parse([$"12345678,{TestKey}"], [$"{FirstEui},Holley.Dtz541", $"{SecondEui},Holley.Dtz541"]);
        var headEnd = new HeadEnd(HeadEnd.Options(broker.Url, Id).Build(), new(fleet), TextWriter.Null);
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        Task running = headEnd.RunAsync(stop.Token);
        await headEnd.Subscribed.WaitAsync(stop.Token);
        await new Demo(broker, answers.Reader, output, stop.Token).PlayAsync();
        await stop.CancelAsync();
        await running;
        return 0;
    }

    private static string HeatTelegram(string id)
    {
        var meter = new VirtualWzuRfOms(MeterId.Parse(id), TimeProvider.System, MeterKey.Parse(TestKey));
        meter.PressButton();
        return Convert.ToHexString(meter.Poll()[0]);
    }

    private static Dtz541LoRaWan ElectricityMeter(uint serialNumber, int watts)
    {
        var meter = new VirtualDtz541(serialNumber, TimeProvider.System);
        meter.SetLoad(watts);
        return new(meter, TimeProvider.System);
    }

    private static string NextUplink(Dtz541LoRaWan meter) => Convert.ToBase64String(meter.Poll()!.Payload);

    private static string ThingsStackUplink(Dtz541LoRaWan meter) =>
        $$$"""{"end_device_ids":{"dev_eui":"{{{FirstEui}}}"},"uplink_message":{"f_port":2,"frm_payload":"{{{NextUplink(meter)}}}"}}""";

    private static string ChirpStackUplink(Dtz541LoRaWan meter) =>
        $$"""{"deviceInfo":{"devEui":"{{SecondEui}}"},"fPort":2,"data":"{{NextUplink(meter)}}"}""";

    private async Task PlayAsync()
    {
        Dtz541LoRaWan first = ElectricityMeter(1, 1500),
            second = ElectricityMeter(2, -900);
        await ShowAsync("A heat meter's encrypted telegram", Topics.Radio + "roof", HeatTelegram("12345678"));
        await ShowAsync("A heat meter whose key the collector lacks", Topics.Radio + "roof", HeatTelegram("87654321"));
        await ShowAsync("An uplink through The Things Stack", OnThingsStack + "/up", ThingsStackUplink(first));
        await ShowAsync("An uplink through ChirpStack", OnChirpStack + "/event/up", ChirpStackUplink(second));

        JsonNode downlink = await ShowAsync(
            "A Meter Control Message that asks for the meter's identity",
            Topics.Control + OnThingsStack,
            """{"sendNow":true,"dataSet":7}"""
        );
        first.Receive(Convert.FromBase64String((string)downlink["downlinks"]![0]!["frm_payload"]!));
        await ShowAsync("The meter's answer", OnThingsStack + "/up", ThingsStackUplink(first));
    }

    private async Task<JsonNode> ShowAsync(string title, string topic, string payload)
    {
        await broker.PublishAsync(topic, payload);
        MqttApplicationMessage answer = await answers.ReadAsync(stop);
        string json = answer.ConvertPayloadToString();
        output.WriteLine($"{title}\n  in   {topic}  {payload}\n  out  {answer.Topic}  {json}\n");
        return JsonNode.Parse(json)!;
    }
}
