using Metergram.Compiler.Model;
using Metergram.Testing.Examples;
using Metergram.Transport;

namespace Metergram.Tool.Authoring.Drafting;

/// <summary>A capture on its way to being an example.</summary>
internal sealed class ExampleDraft
{
    public ExampleDraft(Capture capture, string origin)
    {
        Capture = capture;
        Origin = origin;
        Body = capture.IsSml ? new EntriesDraft(capture) : new RecordsDraft(capture);
        TelegramHeader header = capture.Header;
        IsCommand = header.Ci is { } ci && CiField.Of(ci).TowardsMeter;
        Kind = $"{capture.Manufacturer} {IsCommand} {string.Join(' ', Body.Meanings.Order(StringComparer.Ordinal))}";
        Variety = (
            header.Frame,
            header.Control,
            header.Ci,
            header.Coding,
            header.Security,
            header.Address?.Version,
            header.Address?.DeviceType
        ).ToString();
    }

    public Capture Capture { get; }

    /// <summary>Its place in the input.</summary>
    public string Origin { get; }

    public IBodyDraft Body { get; }

    public bool IsCommand { get; }

    /// <summary>Equal for frames that no dispatcher could tell apart by their make and their body.</summary>
    public string Kind { get; }

    /// <summary>Equal for frames that add nothing to a telegram's header keys.</summary>
    public string Variety { get; }

    public IReadOnlyList<FieldValue> Values { get; private set; } = [];

    /// <summary>What encoding gives back and why it is not the bytes, as the value of <c>round-trip</c>. Null if it is.</summary>
    public string? RoundTripNote { get; private set; }

    /// <summary>Runs the example, and keeps its values and the best round trip that it has. Gives its failure if it has none.</summary>
    public string? Try(Example example, TelegramCatalog catalog)
    {
        DecodeOptions options = ExampleRunner.OptionsOf(example, catalog);
        TelegramCatalog alone = catalog.Select(example.Telegram.ToString());
        DecodedFrame decoded = alone.Decode(Capture.Frame, options);
        if (decoded.Telegram is not { } telegram)
        {
            return $"it does not fit the layout of the frames before it: {decoded.Error.Message}";
        }

        Values = [.. FieldValue.List(telegram).Intersect(FieldValue.List(telegram, showSecrets: true))];
        RoundTrip roundTrip = FindRoundTrip(telegram, decoded.Body.Span, alone, options);
        return ExampleRunner.Run(example with { RoundTrip = roundTrip }, catalog).Failures is [var failure, ..]
            ? failure[$"{example.Location}: ".Length..]
            : null;
    }

    private RoundTrip FindRoundTrip(
        ITelegram telegram,
        ReadOnlySpan<byte> body,
        TelegramCatalog alone,
        DecodeOptions options
    )
    {
        try
        {
            byte[] again = telegram.ToArray(options.Key);
            if (again.AsSpan().SequenceEqual(Capture.Frame))
            {
                RoundTripNote = null;
                return RoundTrip.Bytes;
            }

            RoundTripNote = $"values   # {Body.Departure(body, alone.Decode(again, options).Body.Span)}";
            return RoundTrip.Values;
        }
        catch (EncodeException refusal)
        {
            RoundTripNote = $"none   # {YamlText.Comment(refusal.Message)}";
            return RoundTrip.None;
        }
    }
}
