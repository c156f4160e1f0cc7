using System.Text;
using System.Text.Json;
using TestMeters.Acme;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

public class FragmentTests
{
    private const string BothValues = "volume = 12.345 m3; flow-temperature = 21.5 °C";

    // The message of Frames.Mode7, cut inside its header and its cipher block. With no length, its MAC is the same.
    private static readonly byte[][] Signed =
    [
        Radio("90 07 0168 25 02010000 7A 2A 00"),
        Radio("90 02 0240 100710 DB79E63F006ADD"),
        Radio("90 0A 0304 AFDCD88A64EFB091 FB5B244BD74B2F5F31"),
    ];

    private static readonly byte[][] OnTheWire =
    [
        Wired("90 05 0170 40 1700 72 21436587 6D04 01 07 2A 00 0000 0413 39"),
        Wired("90 02 0200 300000 025A D700"),
    ];

    private readonly DecodeOptions plain = new() { Fragments = new() };
    private readonly DecodeOptions keyed = new() { Fragments = new(), Key = Key };

    [Fact]
    public void Only_the_last_fragment_has_values()
    {
        DecodedFrame[] results = Array.ConvertAll(Signed, fragment => Read(fragment, keyed));

        Assert.All(results, result => Assert.True(result.Ok));
        Assert.Equal([1, 2, 3], results.Select(result => result.FragmentNumber));
        Assert.Equal([BodyKind.Fragment, BodyKind.Fragment, BodyKind.Records], results.Select(result => result.Kind));
        Assert.Equal(["", "", BothValues], results.Select(Values));
        Assert.Equal((SecurityMode.Oms7, 0x102u), (results[2].Header.Security, results[2].Header.MessageCounter));
    }

    [Fact]
    public void A_wired_fragment_has_the_address_from_the_first()
    {
        Assert.Equal(Meter, Read(OnTheWire[0], plain).Header.Address);
        DecodedFrame last = Read(OnTheWire[1], plain);

        Assert.Equal((Meter, BothValues), (last.Header.Address, Values(last)));
    }

    [Fact]
    public void A_typed_telegram_is_read_from_the_last_fragment()
    {
        Assert.False(Reading.TryDecode(Signed[0], keyed, out _, out DecodeError error));
        Assert.Equal(DecodeErrorCode.MoreFragments, error.Code);
        Read(Signed[1], keyed);

        Assert.Equal(12_345, Reading.Decode(Signed[2], keyed).VolumeLitres);
    }

    [Theory]
    [InlineData(new[] { 0, 0, 1, 1, 2 }, DecodeErrorCode.None)]
    [InlineData(new[] { 0, 1, 2, 2 }, DecodeErrorCode.None)]
    [InlineData(new[] { 0, 1, 0, 1, 2 }, DecodeErrorCode.None)]
    [InlineData(new[] { 2 }, DecodeErrorCode.MissingFragment)]
    [InlineData(new[] { 0, 2 }, DecodeErrorCode.MissingFragment)]
    [InlineData(new[] { 0, 2, 1, 2 }, DecodeErrorCode.MissingFragment)]
    [InlineData(new[] { 0, 1, 0, 2 }, DecodeErrorCode.MissingFragment)]
    [InlineData(new[] { 0, 1, 2, 1, 2 }, DecodeErrorCode.MissingFragment)]
    public void A_repeat_changes_nothing_and_a_gap_drops_the_message(int[] order, DecodeErrorCode code)
    {
        DecodedFrame last = Last(keyed, [.. order.Select(index => Signed[index])]);

        Assert.Equal((code, code == DecodeErrorCode.None ? BothValues : ""), (last.Error.Code, Values(last)));
    }

    [Fact]
    public void No_altered_bit_of_a_signed_message_gives_a_value()
    {
        const int LinkHeader = 10;
        for (int index = 0; index < Signed.Length; index++)
        {
            // The fragment control is not under the MAC, and has bits without a meaning.
            for (int bit = 8 * (LinkHeader + 4); bit < 8 * Signed[index].Length; bit++)
            {
                byte[][] altered = Array.ConvertAll(Signed, fragment => fragment.ToArray());
                altered[index][bit / 8] ^= (byte)(1 << (bit % 8));
                DecodedFrame last = Last(keyed, altered);

                Assert.Equal((false, ""), (last.Ok, Values(last)));
            }
        }
    }

    [Theory]
    [InlineData("90 07 0168 25 02010000 7A 2A 00 0000", "90 02 0200 0413 39300000", "MAC of 8 bytes")]
    [InlineData("90 07 0168 23 02010000 7A 2A 00 0000", "90 04 0204 AFDC 0413 39300000", "method 3")]
    [InlineData("90 07 0168 25 02010000 7A 2A 00 0000", "90 0A 0204 AFDCD88A64EFB091 0413 39300000", "no key")]
    [InlineData("90 07 0168 20 02010000 7A 2A 00 0000", "90 06 0208 03010000 0413 39300000", "another message counter")]
    [InlineData("90 05 0170 40 0C00 7A 2A 00 0000", "90 02 0200 0413 39300000", "12 bytes, but the fragments hold 11")]
    [InlineData("90 05 0170 40 0A00 7A 2A 00 0000", "90 02 0200 0413 39300000", "10 bytes, but the fragments hold 11")]
    [InlineData("90 02 0140 7A 2A 00 0000", "90 06 0244 AFDCD88A 0413", "is not the last")]
    [InlineData("90 02 0140 7A 2A 00 0000", "90 05 0170 40 0120 7A", "may have 8192 bytes")]
    public void A_message_that_is_not_as_announced_is_refused(string first, string second, string words)
    {
        DecodedFrame last = Last(plain, Radio(first), Radio(second));

        Assert.Contains(words, last.Error.Message, StringComparison.Ordinal);
        Assert.Empty(last.ListValues());
    }

    [Fact]
    public void A_message_may_be_longer_than_any_radio_frame_but_not_endless()
    {
        string records = string.Concat(Enumerable.Repeat("0413 39300000", 30));
        byte[][] Fragments(int count) =>
            [
                Radio("90 02 0140 7A 2A 00 0000"),
                .. Enumerable.Range(2, count).Select(number => Radio($"90 02 {number:X2}40 {records}")),
            ];

        Assert.Equal(1200, Last(plain, [.. Fragments(40), Radio("90 02 2A00 2F")]).ListValues().Count);
        Assert.Equal(DecodeErrorCode.TooLong, Last(plain, Fragments(46)).Error.Code);
    }

    [Theory]
    [InlineData(2, DecodeErrorCode.None)]
    [InlineData(1, DecodeErrorCode.MissingFragment)]
    public void Senders_are_kept_apart_as_far_as_there_is_room(int capacity, DecodeErrorCode code)
    {
        DecodeOptions options = keyed with { Fragments = new(capacity) };

        Assert.Equal(code, Last(options, Signed[0], Signed[1], OnTheWire[0], Signed[2]).Error.Code);
        Assert.Equal(capacity, options.Fragments.Count);
    }

    [Fact]
    public void An_old_message_is_dropped()
    {
        var clock = new SetClock();
        var options = new DecodeOptions { Fragments = new() { Clock = clock } };
        Read(OnTheWire[0], options);
        clock.Seconds = 601;

        Assert.Equal(DecodeErrorCode.MissingFragment, Read(OnTheWire[1], options).Error.Code);
    }

    [Fact]
    public void Json_and_explanations_tell_fragments_from_messages()
    {
        var catalog = new TelegramCatalog([]);
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream))
        {
            Read(OnTheWire[0], plain).WriteJson(writer);
        }

        Assert.EndsWith(
            "\"fragment\":1,\"moreFragmentsFollow\":true}",
            Encoding.UTF8.GetString(stream.ToArray()),
            StringComparison.Ordinal
        );
        Assert.Equal("fragment 1, more follow (mbus-long)", catalog.Explain(OnTheWire[0], plain).Title);
        Assert.Contains(catalog.Explain(OnTheWire[1], plain).Rows, row =>
            row is { Name: "(volume)", Value: "12.345 m3" }
        );
    }

    private static DecodedFrame Last(DecodeOptions options, params byte[][] frames) =>
        Array.ConvertAll(frames, frame => Read(frame, options))[^1];

    private sealed class SetClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
