#:project ../definitions/Metergram.Meters.csproj
#:property InvariantGlobalization=true
#:property TrimmerSingleWarn=false

// Stores a reading as JSON in both ways that need no reflection, and reads it back. It is published with Native AOT.
using System.Text.Json;
using System.Text.Json.Serialization;
using Metergram;
using Metergram.Meters.Elster.TmpA;

var meter = new MeterAddress("12345678", "ELS", 2, DeviceType.Water);
var reading = LongReadout.Decode(new LongReadout { Address = meter, VolumeLitres = 306 }.ToArray());

string properties = JsonSerializer.Serialize(reading, StoreContext.Default.LongReadout);
LongReadout fromProperties = JsonSerializer.Deserialize(properties, StoreContext.Default.LongReadout);
LongReadout fromFields = TelegramJson.Deserialize<LongReadout>(TelegramJson.Serialize(reading));

Console.WriteLine($"{fromProperties.Address.Id} {fromProperties == reading} {fromFields == reading}");

[JsonSerializable(typeof(LongReadout))]
[JsonSerializable(typeof(Options), TypeInfoPropertyName = "ReadoutOptions")]
internal sealed partial class StoreContext : JsonSerializerContext;
