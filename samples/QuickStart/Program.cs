using Metergram;
using QuickStart.Acme.WaterMeter;

// The build has turned water-meter.telegram.yaml into the struct Reading.
var key = MeterKey.Parse("000102030405060708090A0B0C0D0E0F");
byte[] frame = Convert.FromHexString(
    "2E446D047856341201075B697A2A002005619FB310E8E03A5405310986E2BC434A8C4A5CB49DD501E9324538C61A68A3040D6616C33177"
);

Reading reading = Reading.Decode(frame, key);
Console.WriteLine(
    $"Meter {reading.Address.Id} read {reading.VolumeCubicMetres} m3 at {reading.Time:s}. Leak: {reading.Alarms.Leak}"
);

// Encoding works out the lengths, the encryption and the CRCs.
byte[] next = (reading with { VolumeCubicMetres = 123.5m, Alarms = default }).ToArray(key);
Console.WriteLine($"Its next telegram could be {Convert.ToHexString(next)}");

// A damaged frame is refused with a reason, and so is a value that the wire cannot hold.
next[20] ^= 1;
if (!Reading.TryDecode(next, key, out _, out DecodeError error))
{
    Console.WriteLine($"With one bit flipped: {error}");
}

try
{
    _ = (reading with { VolumeCubicMetres = 0.0005m }).ToArray(key);
}
catch (EncodeException refusal)
{
    Console.WriteLine($"With half a litre: {refusal.Message}");
}

Console.WriteLine();
Console.Write(Reading.Explain(frame, new DecodeOptions { Key = key }));
