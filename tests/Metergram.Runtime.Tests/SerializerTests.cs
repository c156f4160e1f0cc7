using System.Text.Json;
using System.Text.Json.Serialization;
using Metergram.Meters.Diehl.Ray;
using Metergram.Meters.Elster.TmpA;
using Metergram.Sml;
using Metergram.Wire;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

public partial class SerializerTests
{
    private const string WrittenByFirstRelease = """
        {"Header":{"Frame":{"Name":"mbus-long","Traits":23},"ChecksumVerified":true,"Control":8,"PrimaryAddress":1,"Address":{"Id":{"Digits":1880171333},"Manufacturer":{"Code":5523,"Letters":5523},"Version":2,"DeviceType":7},"LinkAddress":null,"ExtendedLink":null,"NetworkLayer":null,"Ci":114,"Coding":0,"AccessNumber":2,"Status":0,"Configuration":0,"Security":0,"KeyId":0,"MessageCounter":0,"Warnings":0},"PrimaryAddress":1,"Address":{"Id":{"Digits":1880171333},"Manufacturer":{"Code":5523,"Letters":5523},"Version":2,"DeviceType":7},"AccessNumber":2,"Status":{"Bits":0,"EepromFault":false,"OtherBits":0},"VolumeLitres":1234567,"Time":"2007-02-06T13:58:00","LastDueDate":"2007-01-01","DueDateVolumeLitres":456951,"NextDueDate":"2008-01-01","Options":{"Bits":0,"LongTelegram":false,"EightDigits":false,"OtherBits":0}}
        """;

    private static readonly byte[] Frame = Hex(
        "682C2C680801724523117093150207020000000C1367452301046D3A0DE602426CE1014C135169450042EC7E01110F006116"
    );

    private static readonly ShortReadout Readout = ShortReadout.Decode(Frame);
    private static readonly TelegramCatalog Catalog = Meters.Telegrams.Catalog;
    private static readonly JsonSerializerOptions WithCatalog = new()
    {
        Converters = { new TelegramConverter(Catalog) },
    };

    [Fact]
    public void Small_values_are_their_usual_text()
    {
        Assert.Equal("\"87654321\"", ComesBack(Meter.Id));
        Assert.Equal("\"ACM\"", ComesBack(Meter.Manufacturer));
        Assert.Equal("\"87654321 ACM version 1, water\"", ComesBack(Meter));
        Assert.Equal("\"wmbus-a\"", ComesBack(LinkFormat.WMBusA));
        Assert.Equal("\"1-0:1.8.0*255\"", ComesBack(new Obis(0x0100010800FF)));
        Assert.Equal("""{"87654321":1}""", ComesBack(new Dictionary<MeterId, int> { [Meter.Id] = 1 }));
    }

    [Fact]
    public void An_address_keeps_what_letters_and_names_cannot_spell() =>
        Assert.Equal(
            "\"87654321 846D version 1, device type FE\"",
            ComesBack(Meter with { Manufacturer = new(0x846D), DeviceType = (DeviceType)0xFE })
        );

    [Theory]
    [InlineData("12345678")]
    [InlineData("\"12345678\"")]
    [InlineData("""{"Id":{"Digits":1},"Version":2,"DeviceType":7}""")]
    [InlineData("""{"Id":{"Digits":-1},"Manufacturer":"ACM","Version":2,"DeviceType":7}""")]
    public void What_is_no_address_is_refused(string json) =>
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<MeterAddress>(json));

    [Fact]
    public void What_the_first_release_wrote_is_read()
    {
        const string UnderOtherOptions = """
            {"id":{"digits":"1880171333"},"manufacturer":{"code":"5523","letters":"5523"},"version":"2","device_type":"Water"}
            """;

        Assert.Equal(Readout, JsonSerializer.Deserialize<ShortReadout>(WrittenByFirstRelease));
        Assert.Equal(Readout, JsonSerializer.Deserialize(WrittenByFirstRelease, Context.Default.ShortReadout));
        Assert.Equal(Readout.Address, JsonSerializer.Deserialize<MeterAddress>(UnderOtherOptions));
    }

    [Fact]
    public void A_telegram_keeps_the_members_of_the_first_release()
    {
        JsonElement now = JsonElement.Parse(ComesBack(Readout));

        Assert.Equal(NamesIn(JsonElement.Parse(WrittenByFirstRelease)), NamesIn(now));
        Assert.Equal(1234567, now.GetProperty("VolumeLitres").GetDecimal());

        static string[] NamesIn(JsonElement json) => [.. json.EnumerateObject().Select(property => property.Name)];
    }

    [Fact]
    public void Any_telegram_is_written_with_its_name_and_read_through_a_catalogue()
    {
        string json = JsonSerializer.Serialize(Catalog.Decode(Frame).Telegram);

        Assert.StartsWith("""{"$type":"Elster.TmpA.ShortReadout",""", json);
        Assert.Equal(Readout, JsonSerializer.Deserialize<ITelegram>(json, WithCatalog));
        Assert.Equal(Readout, JsonSerializer.Deserialize<ShortReadout>(json));
        Assert.Contains(
            "TelegramConverter(catalog)",
            Assert.Throws<NotSupportedException>(() => JsonSerializer.Deserialize<ITelegram>(json)).Message
        );
    }

    [Fact]
    public void A_telegram_that_the_context_does_not_know_is_written_by_its_fields()
    {
        ITelegram freeze = new Freeze { PrimaryAddress = 5 };
        string json = JsonSerializer.Serialize(freeze, Context.Default.ITelegram);

        Assert.Equal(TelegramJson.Serialize(freeze), json);
        Assert.Equal(freeze, JsonSerializer.Deserialize<ITelegram>(json, WithCatalog));
    }

    [Fact]
    public void A_decoded_frame_is_written_as_the_tool_prints_it()
    {
        string json = JsonSerializer.Serialize(Catalog.Decode(Frame), Context.Default.DecodedFrame);

        Assert.Contains("""volume":{"value":1234567,"unit":"l"}""", json);
        Assert.Equal(Readout, TelegramJson.Deserialize<ShortReadout>(json));
        Assert.Contains("\"code\":\"key-needed\"", JsonSerializer.Serialize(Read(Hex(Mode5))));
    }

    [Fact]
    public void Stored_fields_are_refused_under_another_telegram_or_unit()
    {
        string json = TelegramJson.Serialize(Readout);

        Assert.Throws<JsonException>(() => TelegramJson.Deserialize<Freeze>(json));
        Assert.Contains(
            "volume must be given in l",
            Assert
                .Throws<JsonException>(() => TelegramJson.Deserialize(json.Replace("\"l\"", "\"m3\""), Catalog))
                .Message
        );
    }

    [Fact]
    public void The_warnings_of_a_header_are_stored_too()
    {
        var reading = TestMeters.Acme.Reading.Decode(Radio($"7A 2A 00 1005 2F2F {TwoRecords} 2F2F2F2F"));

        Assert.Equal(DecodeWarnings.AlreadyDecrypted, reading.Header.Warnings);
        ComesBack(reading);
        Assert.Equal(reading, TelegramJson.Deserialize<TestMeters.Acme.Reading>(TelegramJson.Serialize(reading)));
    }

    [Fact]
    public void Secrets_stay_out_and_come_back_as_null()
    {
        var login = new StartEnergyCalibration { Password = ByteString.FromHex("A1A2A3A4A5A6A7A8") };
        DecodedFrame decoded = Catalog.Select(StartEnergyCalibration.Schema.Name).Decode(login.ToArray());
        var withPin = new TestMeters.Doubts.Sentinels { Pin = 4711, LargestLitres = 5 };

        Assert.NotNull(decoded.Telegram);
        Assert.DoesNotContain("A1A2", JsonSerializer.Serialize(decoded));
        Assert.DoesNotContain("A1A2", JsonSerializer.Serialize(decoded.Telegram));
        Assert.Equal(
            withPin with
            {
                Pin = null,
            },
            TelegramJson.Deserialize<TestMeters.Doubts.Sentinels>(TelegramJson.Serialize(withPin))
        );
    }

    [Fact]
    public void A_list_comes_back_through_its_converter()
    {
        var holder = new ListHolder([1.5m, null], null);
        string json = JsonSerializer.Serialize(holder, Context.Default.ListHolder);

        Assert.Equal("""{"Volumes":[1.5,null],"Ids":null}""", json);
        Assert.Equal(holder, JsonSerializer.Deserialize(json, Context.Default.ListHolder));
        ComesBack(holder with { Ids = [Meter.Id] });
    }

    private static string ComesBack<T>(T value)
    {
        string json = JsonSerializer.Serialize(value);
        Assert.Equal(value, JsonSerializer.Deserialize<T>(json));
        return json;
    }

    internal sealed record ListHolder(
        [property: JsonConverter(typeof(ValueListConverter<ValueList<decimal?>, decimal?>))]
            ValueList<decimal?> Volumes,
        [property: JsonConverter(typeof(ValueListConverter<ValueList<MeterId>, MeterId>))] ValueList<MeterId>? Ids
    );

    [JsonSerializable(typeof(ShortReadout))]
    [JsonSerializable(typeof(Options), TypeInfoPropertyName = "ReadoutOptions")]
    [JsonSerializable(typeof(ITelegram))]
    [JsonSerializable(typeof(DecodedFrame))]
    [JsonSerializable(typeof(ListHolder))]
    internal sealed partial class Context : JsonSerializerContext;
}
