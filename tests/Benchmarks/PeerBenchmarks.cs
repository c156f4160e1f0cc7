using BenchmarkDotNet.Attributes;
using Metergram.Meters.Elster.TmpA;
using Metergram.Records;
using Metergram.Sml;
using static Metergram.Benchmarks.Frames;

namespace Metergram.Benchmarks;

[BenchmarkCategory(Peers.Libmbus)]
public class TypedPeerBenchmarks
{
#pragma warning disable IDE0052 // Decoding into a field keeps the JIT from leaving out work.
    private ShortReadout readout;
#pragma warning restore IDE0052

    [GlobalSetup]
    public void BothSidesAgree() => Require(Metergram() && LibmbusValues() == 6, "the five records and the tail");

    [Benchmark(Baseline = true)]
    public bool Metergram() => ShortReadout.TryDecode(TmpAShort, out readout, out _);

    [Benchmark]
    public int LibmbusValues() => Libmbus.Read(TmpAShort);
}

/// <summary>All values of all wired frames that both decoders read whole. The time is that of the whole set.</summary>
[BenchmarkCategory(Peers.Libmbus, Peers.Corpus)]
public class RecordPeerBenchmarks
{
    private static readonly DecodeOptions Wired = new() { Frame = LinkFormat.MBusLong };
    private readonly byte[] scratch = new byte[Envelope.ScratchLength];
    private byte[][] frames;

    public decimal? Number { get; private set; }

    public DateTime? Time { get; private set; }

    public DateOnly? Date { get; private set; }

    [GlobalSetup]
    public void Load()
    {
        frames =
        [
            .. Peers
                .FramesOf("wired", sample => sample.TryGetProperty("records", out _))
                .Where(frame => Read(frame) is > 0 and var count && count == Libmbus.Read(frame)),
        ];
        Console.WriteLine($"// {frames.Length} frames with {Metergram()} records");
        Require(frames.Length > 0, "every frame");
    }

    [Benchmark(Baseline = true)]
    public int Metergram()
    {
        int count = 0;
        foreach (byte[] frame in frames)
        {
            count += Read(frame);
        }

        return count;
    }

    [Benchmark]
    public int LibmbusValues()
    {
        int count = 0;
        foreach (byte[] frame in frames)
        {
            count += Libmbus.Read(frame);
        }

        return count;
    }

    // Text and bytes stay spans of the frame.
    private int Read(byte[] frame)
    {
        if (!Envelope.TryOpen(frame, Wired, scratch, out Envelope envelope, out _))
        {
            return -1;
        }

        var reader = new RecordReader(envelope.Body);
        int count = 0;
        for (; reader.Read(out DataRecord record); count++)
        {
            switch (record.Kind)
            {
                case RecordValueKind.Number:
                    Number = record.GetNumber();
                    break;
                case RecordValueKind.Date:
                    Date = record.GetDate();
                    break;
                case RecordValueKind.DateTime:
                    Time = record.GetDateTime();
                    break;
            }
        }

        return count + (reader.HasManufacturerData ? 1 : 0);
    }
}

/// <summary>The 528-byte frame of a real DTZ541. Metergram checks the frame's CRC and each message's, and scales each value.</summary>
[BenchmarkCategory(Peers.Libsml, Peers.Corpus)]
public unsafe class SmlPeerBenchmarks
{
    private const int Length = 528;
    private const int Escape = 8;
    private static readonly DecodeOptions Sml = new() { Frame = LinkFormat.Sml };
    private readonly byte[] scratch = new byte[Envelope.ScratchLength];
    private delegate* unmanaged[SuppressGCTransition]<byte*, nuint, byte*> parse;
    private delegate* unmanaged[SuppressGCTransition]<byte*, void> free;
    private byte[] frame;

    public decimal? Number { get; private set; }

    [GlobalSetup]
    public void Load()
    {
        frame = Peers.FramesOf("sml", sample => sample.GetProperty("name").ValueEquals("HOLLEY_DTZ541-ZDBA")).Single()[
            ..Length
        ];
        parse = (delegate* unmanaged[SuppressGCTransition]<byte*, nuint, byte*>)
            Peers.Export(Peers.Libsml, "sml_file_parse");
        free = (delegate* unmanaged[SuppressGCTransition]<byte*, void>)Peers.Export(Peers.Libsml, "sml_file_free");
        Require(Metergram() == 21 && LibsmlParse() == 3, "the three messages and their 21 entries");
    }

    [Benchmark(Baseline = true)]
    public int Metergram()
    {
        if (!Envelope.TryOpen(frame, Sml, scratch, out Envelope envelope, out _))
        {
            return -1;
        }

        var reader = new SmlEntryReader(envelope);
        int count = 0;
        for (; reader.Read(out SmlEntry entry); count++)
        {
            Number = entry.GetNumber();
        }

        return reader.Error.Code == DecodeErrorCode.None ? count : -1;
    }

    [Benchmark]
    public int LibsmlParse()
    {
        fixed (byte* bytes = frame)
        {
            // Its sml_file holds the count of messages after the pointer to them.
            byte* file = parse(bytes + Escape, Length - (2 * Escape));
            int messages = *(short*)(file + sizeof(nint));
            free(file);
            return messages;
        }
    }
}
