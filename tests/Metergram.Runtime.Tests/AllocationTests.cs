using Metergram.Meters.Holley.Dtz541;
using Metergram.Records;
using Metergram.Sml;
using TestMeters.Acme;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

public class AllocationTests
{
    [Theory]
    [InlineData(FormatA)]
    [InlineData(Mode5)]
    [InlineData(EllCtr)]
    public void Walking_records_allocates_nothing(string hex)
    {
        byte[] frame = Hex(hex),
            scratch = new byte[Envelope.ScratchLength];
        AssertFree(33.845m, () =>
        {
            Envelope.TryOpen(frame, new() { Key = Key, AllowPlain = true }, scratch, out Envelope envelope, out _);
            var reader = new RecordReader(envelope.Body);
            decimal? sum = 0;
            while (reader.Read(out DataRecord record))
            {
                sum += record.GetNumber();
            }

            return sum;
        });
    }

    [Fact]
    public void Reading_and_writing_a_profile_allocate_nothing()
    {
        byte[] body = Hex("0D931F 04 71FE 0102 026C 0131 0113 05");
        byte[] buffer = new byte[16];
        var readings = new ProfileReading[2];
        AssertFree(0.008m, () =>
        {
            new RecordReader(body).Read(out DataRecord record);
            var profile = new ProfileReader(body, record);
            profile.Read(out readings[0]);
            profile.Read(out readings[1]);
            var writer = new Wire.BodyWriter(buffer);
            ProfileWriter.Write(ref writer, record.Header, profile.Layout, profile.Base, readings, "history");
            return readings[1].Value;
        });
    }

    [Fact]
    public void Walking_sml_entries_allocates_nothing()
    {
        byte[] frame = new Info
        {
            ServerId = ByteString.FromHex("0A01484C5902000D6BE6"),
            EnergyImportKWh = 1.5m,
            PowerWatts = -41,
        }.ToArray();
        byte[] scratch = new byte[Envelope.ScratchLength];
        AssertFree(1459, () =>
        {
            Envelope.TryOpen(frame, default, scratch, out Envelope envelope, out _);
            var reader = new SmlEntryReader(envelope);
            decimal? sum = 0;
            while (reader.Read(out SmlEntry entry))
            {
                sum += entry.GetNumber();
            }

            return sum;
        });
    }

    [Fact]
    public void Decoding_a_lorawan_reading_allocates_nothing()
    {
        byte[] payload = new MeterReading { EnergyImportKWh = 40.2381m }.ToArray();
        AssertFree(40.2381m, () => MeterReading.Decode(payload).EnergyImportKWh);
    }

    [Theory]
    [InlineData(Mode5)]
    [InlineData(Mode15)]
    [InlineData(EllCtr)]
    public void Decrypting_allocates_nothing_with_the_right_key_or_a_wrong_one(string hex)
    {
        byte[] frame = Hex(hex);
        AssertFree(12_345, () =>
            Reading.TryDecode(frame, OtherKey, out _, out _) ? null : Reading.Decode(frame, Key).VolumeLitres
        );
    }

    private static void AssertFree(decimal expected, Func<decimal?> action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        decimal? result = action();
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal((expected, 0), (result, allocated));
    }
}
