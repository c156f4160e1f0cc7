using System.Globalization;
using System.Text.Json;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.Tests.Properties;

/// <summary>What must hold of any telegram, whoever defined it.</summary>
internal static class Laws
{
    /// <summary>Random values are refused or come back, also by way of JSON. Gives the frames of those that were not refused.</summary>
    public static List<(byte[] Frame, DecodeOptions Options)> RoundTrip(Subject subject, int count, int seed)
    {
        var values = new RandomValues(new Random(seed));
        List<(byte[], DecodeOptions)> frames = [];
        for (int round = 0; round < count; round++)
        {
            if (values.Encode(subject) is var (telegram, frame, options))
            {
                DecodedFrame decoded = subject.Catalog.Decode(frame, options);
                string story = $"{telegram} as {Convert.ToHexString(frame)} gave {decoded}";
                Assert.True(decoded.Ok && Listing(telegram).SequenceEqual(Listing(decoded.Telegram)), story);
                Assert.True(decoded.Telegram.Equals(subject.Catalog.Decode(frame, options).Telegram), story);
                Assert.True(
                    frame.SequenceEqual(subject.Catalog.Encode(JsonDocument.Parse(Json(decoded)).RootElement, options)),
                    story
                );
                frames.Add((frame, options));
            }
        }

        return frames;
    }

    /// <summary>What a frame decodes to is refused by the encoder, or comes back. True if it came back.</summary>
    public static bool ComesBack(Subject subject, byte[] frame, in DecodeOptions options)
    {
        DecodedFrame decoded = subject.Catalog.Decode(frame, options);
        if (decoded.Telegram is not { } telegram || !TryEncode(telegram, options.Key, out byte[] again))
        {
            return false;
        }

        DecodedFrame second = subject.Catalog.Decode(again, options);
        Assert.True(
            second.Telegram is not null
                && SentValues(subject, telegram).SequenceEqual(SentValues(subject, second.Telegram)),
            $"{Convert.ToHexString(frame)} gave {telegram}, which as {Convert.ToHexString(again)} gave {second}"
        );
        return true;
    }

    /// <summary>Nothing throws or touches the input, and the fast path gives what matching by meaning gives. True if it was taken.</summary>
    public static bool Survives(Subject subject, byte[] frame, in DecodeOptions options)
    {
        byte[] before = [.. frame];
        Span<byte> scratch = stackalloc byte[Envelope.ScratchLength];
        bool tookFastPath = false;
        if (
            Envelope.TryOpen(
                frame,
                subject.Definition.Knowledge,
                options,
                scratch,
                notes: null,
                out Envelope envelope,
                out DecodeError error
            )
        )
        {
            bool read = subject.Definition.TryRead(envelope, out ITelegram fast, out Wire.BodyFit fit, out error);

            // Taking notes rules the fast path out.
            envelope.Notes = new();
            subject.Definition.TryRead(envelope, out ITelegram slow, out _, out DecodeError slowError);
            Assert.True(
                Equals(fast, slow) && error == slowError,
                $"{Convert.ToHexString(frame)}: {fast} {error} or {slow} {slowError}"
            );
            tookFastPath = read && !fit.ByMeaning;
        }

        if (error.Code != DecodeErrorCode.None)
        {
            // A refusal is put into words: more than its code, and with no place of its template left open.
            Assert.Contains(" ", error.Message, StringComparison.Ordinal);
            Assert.DoesNotMatch(@"\{\d|\(\)|^[ :]|(expected|found) (,|$)", error.Message);
        }

        Assert.InRange(error.Offset, 0, frame.Length + 2);
        Assert.Equal(before, frame);
        return tookFastPath;
    }

    /// <summary>The frame with another payload, and with lengths and checksums that hold.</summary>
    public static byte[] Repaired(LinkFormat format, byte[] frame, Func<byte[], byte[]> change)
    {
        var buffer = new byte[2 * LinkFormat.LongestFrame];
        Assert.True(format.TryUnwrap(frame, new byte[Envelope.ScratchLength], out Wire.LinkFrame link, out _));
        link.Payload = change(link.Payload.ToArray());
        try
        {
            return buffer[..format.Wrap(link, buffer)];
        }
        catch (EncodeException)
        {
            return frame;
        }
    }

    public static byte[] Flipped(byte[] bytes, int bit) =>
        [.. bytes.Select((value, index) => (byte)(index == bit / 8 ? value ^ (1 << (bit % 8)) : value))];

    public static byte[] Json(DecodedFrame frame)
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream))
        {
            frame.WriteJson(json, showSecrets: true);
        }

        return stream.ToArray();
    }

    private static bool TryEncode(ITelegram telegram, MeterKey key, out byte[] frame)
    {
        try
        {
            frame = telegram.ToArray(key);
            return true;
        }
        catch (EncodeException)
        {
            frame = null;
            return false;
        }
    }

    // A computed field may look at what is not sent again, such as the raw bytes of an invalid date.
    // An optional record without a value is left out, and its header with it.
    private static IEnumerable<(string, object)> SentValues(Subject subject, ITelegram telegram)
    {
        HashSet<string> unsent =
        [
            .. subject.Model.Fields.Where(field => field.IsComputed).Select(field => field.Name),
            .. from record in (subject.Model.Body as RecordsBody)?.Items.OfType<SingleRecord>() ?? []
            where record.Field.Optional && Listing(telegram).Contains((record.Field.Name, null))
            from kept in record.Kept
            select kept.Field.Name,
        ];
        return Listing(telegram).Where(value => !unsent.Contains(value.Item1.Split('.', '[')[0]));
    }

    // Which form a record has says nothing where the record is left out.
    private static IEnumerable<(string, object)> Listing(ITelegram telegram)
    {
        IReadOnlyList<FieldValue> values = FieldValue.List(telegram, showSecrets: true);
        return values
            .Where((value, index) => !(value.Path is "width" or "shape" && values[index - 1].Text is null))
            .Select(value =>
                (
                    value.Path,
                    value.IsNumber ? decimal.Parse(value.Text, CultureInfo.InvariantCulture) : (object)value.Text
                )
            );
    }
}
