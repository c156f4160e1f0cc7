using Metergram.Records;
using Metergram.Tool.Input;
using Metergram.Tool.Output;

namespace Metergram.Tool.Commands;

/// <summary>Holds back each wired telegram that announces another, and prints a whole readout as one result.</summary>
internal sealed class ReadoutJoiner(Settings settings, InputDecoder decoder, IFrameOutput output)
{
    // Some meters go round for ever.
    private const int MostFrames = 1000;

    // Without definitions, a frame shows its records even if --as would refuse it alone.
    private static readonly TelegramCatalog Plain = new([]);

    private readonly MessageFragments fragments = new();
    private readonly List<byte[]> frames = [];
    private MeterAddress? meter;
    private InputFrame first;

    /// <summary>Whether all that was printed is good.</summary>
    public bool IsGood { get; private set; } = true;

    public void Add(in InputFrame input)
    {
        if (input.Fault is not null)
        {
            Finish();
            PrintFault(input, input.Fault);
            return;
        }

        DecodeOptions own = settings.OptionsFor(input);
        DecodedFrame plain = Plain.Decode(input.Bytes.Span, own with { Fragments = fragments });
        if (IsFromMaster(plain.Header) && frames.Count > 0)
        {
            // A log of the bus has a request before each telegram.
            Print(decoder.Decode(input), input.Origin);
            return;
        }

        if (plain.Header.Address != meter && plain.FragmentNumber is null)
        {
            Finish();
        }

        if (frames.Count == 0)
        {
            first = input with { Bytes = input.Bytes.ToArray() };
        }

        meter = plain.Header.Address;
        frames.Add(input.Bytes.ToArray());
        if (!AnnouncesMore(plain) || frames.Count == MostFrames)
        {
            Finish();
        }
    }

    /// <summary>Prints what is held back, at the place of its first telegram.</summary>
    public void Finish()
    {
        if (frames.Count > 0)
        {
            Print(decoder.DecodeReadout(frames, first), first.Origin);
            frames.Clear();
        }
    }

    private static bool IsFromMaster(in TelegramHeader header) => header.Frame == LinkFormat.MBusShort;

    private static bool AnnouncesMore(DecodedFrame frame)
    {
        var records = new RecordReader(frame.Kind == BodyKind.Records ? frame.Body.Span : default);
        while (records.Read(out _)) { }

        return frame.Header.Frame == LinkFormat.MBusLong
            && (records.MoreRecordsFollow || frame.Kind == BodyKind.Fragment);
    }

    private void PrintFault(in InputFrame input, string fault)
    {
        IsGood = false;
        if (input.Code == DecodeErrorCode.None)
        {
            output.WriteFault(fault, input.Origin);
        }
        else
        {
            output.Write(decoder.Decode(input), input.Origin);
        }
    }

    private void Print(DecodedFrame frame, in Origin place)
    {
        output.Write(frame, place);
        IsGood &= frame.Ok;
    }
}
