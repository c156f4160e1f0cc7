using System.Text.Json.Serialization;
using Metergram.Json;
using Metergram.Records;
using Metergram.Wire;

namespace Metergram;

// What a program asks first of a result: which case it is, and whether anything is doubtful.
[JsonConverter(typeof(DecodedFrameConverter))]
public sealed partial class DecodedFrame
{
    private const int BusyCode = 8;

    // On the radio, the C field of ACK is 0 but for the two flags ACD and DFC.
    private const byte ControlWithoutFlags = 0xCF;

    /// <summary>Which case this is, to switch on.</summary>
    public DecodeOutcome Outcome =>
        this switch
        {
            { Ok: false } => DecodeOutcome.Refused,
            { Kind: BodyKind.Fragment } => DecodeOutcome.Fragment,
            { IsAcknowledgement: true } => DecodeOutcome.Acknowledgement,
            { IsBusyReply: true } => DecodeOutcome.Busy,
            { Telegram: not null } => DecodeOutcome.Typed,
            { Kind: BodyKind.ApplicationError } => DecodeOutcome.ApplicationError,
            { Misfit: not null } => DecodeOutcome.Misfit,
            _ => DecodeOutcome.UnknownMeter,
        };

    /// <summary>The definition that knows this meter but could not read the frame. One of the warnings says why.</summary>
    public TelegramDefinition? Misfit { get; internal set; }

    /// <summary>All doubts in one list: <see cref="Warnings"/>, the headers' and those of the frames inside.</summary>
    public IReadOnlyList<string> AllWarnings
    {
        get
        {
            DecodeWarnings flags = Header.Warnings | (Telegram?.Header.Warnings ?? DecodeWarnings.None);
            List<string> all = [.. Warnings.Union(PlainReading.TextsOf(flags))];
            if (Inner is { Ok: false })
            {
                all.Add($"the inner frame is refused: {Inner.Error.Message}");
            }

            all.AddRange(Inner?.AllWarnings.Select(warning => $"in the inner frame, {warning}") ?? []);
            return all;
        }
    }

    private bool HasEmptyBody => !Body.Span.ContainsAnyExcept(RecordHeader.Filler);

    private bool IsAcknowledgement
    {
        get
        {
            if (Header.Frame == LinkFormat.MBusAcknowledge)
            {
                return true;
            }

            bool isRadio = Header.Frame?.Has(LinkTraits.MeterAddress) == true;
            return isRadio && (Header.Control & ControlWithoutFlags) == 0 && HasEmptyBody;
        }
    }

    private bool IsBusyReply
    {
        get
        {
            if (Kind == BodyKind.ApplicationError)
            {
                return ApplicationErrors.Code(Body.Span) == BusyCode;
            }

            // Towards a meter, the status byte holds the strength of reception.
            bool fromMeter = Header.Ci is { } ci && !Transport.CiField.Of(ci).TowardsMeter;
            var state = (MeterStatus)Header.Status & MeterStatus.Alarm;
            return fromMeter && state == MeterStatus.Busy && HasEmptyBody;
        }
    }
}
