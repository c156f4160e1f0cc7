using Metergram.Meters.Holley.Dtz541;
using Metergram.Records;
using Metergram.Sml;
using TestMeters.Acme;
using static Metergram.Runtime.Tests.Frames;
using AxiomaReading = Metergram.Meters.Axioma.W1.Reading;
using EmuReading = Metergram.Meters.Emu.ProfessionalII.Reading;
using ReadingHistoryItem = Metergram.Meters.Axioma.W1.ReadingHistoryItem;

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

    [Fact]
    public void Decoding_tagged_items_allocates_nothing()
    {
        byte[] payload = new EmuReading { LogTime = DateTimeOffset.UnixEpoch, ImportT1Wh = 1_234_567 }.ToArray();
        AssertFree(1_234_567, () => EmuReading.Decode(payload).ImportT1Wh);
    }

    [Fact]
    public void Decoding_a_history_allocates_each_of_its_lists_once()
    {
        byte[] payload = Hex("982AB569 30 12D10300 60F9B469 90D00300 2800 0000 5500");
        object[] lists = new object[2];
        (decimal? _, long bytesOfLists) = Measure(() =>
        {
            lists[0] = new decimal[3];
            lists[1] = new ReadingHistoryItem[4];
            return null;
        });

        Assert.Equal((250_125, bytesOfLists), Measure(() => AxiomaReading.Decode(payload).History[^1].ValueLitres));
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

    private static void AssertFree(decimal expected, Func<decimal?> action) =>
        Assert.Equal((expected, 0), Measure(action));

    private static (decimal? Result, long Bytes) Measure(Func<decimal?> action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        decimal? result = action();
        return (result, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
