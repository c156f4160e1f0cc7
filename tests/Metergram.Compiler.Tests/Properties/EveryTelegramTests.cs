using System.Text.Json;
using Metergram.Compiler.Model;
using Metergram.Compiler.Plan.Reading;
using Metergram.Testing.Examples;

namespace Metergram.Compiler.Tests.Properties;

/// <summary>The laws, for each telegram of the catalogue and of the language's own tests.</summary>
public class EveryTelegramTests
{
    public static TheoryData<string> Names => Definitions.AllNames;

    public static TheoryData<string> WithIndependentFields => NamesOf(subject => RandomValues.CanMake(subject.Model));

    public static TheoryData<string> WithDependentFields =>
        NamesOf(subject => !RandomValues.CanMake(subject.Model) && subject.Model.DecodeOnly is null);

    [Theory, MemberData(nameof(WithDependentFields))]
    public void The_values_of_changed_examples_come_back_or_are_refused(string name)
    {
        Subject subject = Definitions.Named(name);
        var random = new Random(4);
        int cameBack = 0;
        foreach ((byte[] frame, DecodeOptions options) in ExamplesOf(subject))
        {
            cameBack += Laws.ComesBack(subject, frame, options) ? 1 : 0;
            for (int round = 0; round < 40; round++)
            {
                byte[] changed = Laws.Repaired(options.Frame, frame, payload =>
                    Laws.Flipped(payload, random.Next(8 * payload.Length))
                );
                cameBack += Laws.ComesBack(subject, changed, options) ? 1 : 0;
            }
        }

        Assert.NotEqual(0, cameBack);
    }

    [Theory, MemberData(nameof(WithIndependentFields))]
    public void Random_values_come_back_or_are_refused(string name)
    {
        Subject subject = Definitions.Named(name);
        List<(byte[] Frame, DecodeOptions Options)> frames = Laws.RoundTrip(subject, 60, seed: 1);
        Assert.NotEmpty(frames);
        int fast = frames.Count(sample => Laws.Survives(subject, sample.Frame, sample.Options));
        if (
            subject.Model.Body is RecordsBody records
            && DocumentedRecordsReader.IsPossible(records)
            && !records.Items.Any(item => item is RecordSeries { Optional: true })
        )
        {
            Assert.NotEqual(0, fast);
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void The_frameworks_serializer_gives_each_property_but_the_secrets(string name)
    {
        Subject subject = Definitions.Named(name);
        (byte[] frame, DecodeOptions options) = Samples(subject).First();
        JsonElement json = JsonSerializer.SerializeToElement(
            subject.Catalog.Decode(frame, options).Telegram,
            subject.Definition.Type
        );
        Assert.All(subject.Model.Fields, field =>
            Assert.Equal(!field.Secret, json.TryGetProperty(field.Identifier, out _))
        );
    }

    [Theory, MemberData(nameof(Names))]
    public void No_cut_or_flip_throws_and_none_passes_a_checksum(string name)
    {
        Subject subject = Definitions.Named(name);
        foreach ((byte[] frame, DecodeOptions options) in Samples(subject))
        {
            IEnumerable<byte[]> flips = Enumerable.Range(0, 8 * frame.Length).Select(bit => Laws.Flipped(frame, bit));
            IEnumerable<byte[]> cuts = Enumerable.Range(0, frame.Length).Select(length => frame[..length]);
            foreach ((int index, byte[] damaged) in flips.Concat(cuts).Index())
            {
                Laws.Survives(subject, damaged, options with { Frame = null });

                // The made-up serial frame has a spare byte that its checksum leaves out.
                bool isSpare = options.Frame.Name == "language-fields-serial" && index / 8 == 4;
                Assert.False(
                    options.Frame.Has(Wire.LinkTraits.Checksum)
                        && !isSpare
                        && subject.Catalog.Decode(damaged, options).Ok,
                    Convert.ToHexString(damaged)
                );
            }
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void No_payload_throws_under_repaired_checksums(string name)
    {
        Subject subject = Definitions.Named(name);
        var random = new Random(2);
        foreach ((byte[] frame, DecodeOptions options) in Samples(subject))
        {
            int length = 0;
            Laws.Repaired(options.Frame, frame, payload => (length = payload.Length) > 0 ? payload : []);
            IEnumerable<Func<byte[], byte[]>> changes =
            [
                .. Enumerable
                    .Range(0, 8 * length)
                    .Select(Func<byte[], byte[]> (bit) => payload => Laws.Flipped(payload, bit)),
                .. Enumerable.Range(0, length).Select(Func<byte[], byte[]> (cut) => payload => payload[..cut]),
                .. Enumerable
                    .Range(0, 100)
                    .Select(
                        Func<byte[], byte[]> (_) => payload => [.. payload[..random.Next(length + 1)], .. Noise(random)]
                    ),
            ];
            foreach (
                (int index, byte[] changed) in changes
                    .Select(change => Laws.Repaired(options.Frame, frame, change))
                    .Index()
            )
            {
                Laws.Survives(subject, changed, options);
                if (index % 37 == 0)
                {
                    Explanation explanation = subject.Catalog.Explain(changed, options);
                    Assert.NotEmpty(Laws.Json(explanation.Frame));
                    Assert.Equal(changed.Length, explanation.Rows.Sum(row => (row.Bytes.Length + 1) / 3));
                }
            }
        }

        for (int round = 0; round < 200; round++)
        {
            Laws.Survives(subject, Noise(random), default);
        }
    }

    [Fact]
    public void No_flip_under_a_MAC_is_accepted_even_with_its_CRCs_repaired()
    {
        Subject[] signed =
        [
            .. Definitions
                .AllNames.Cast<string>()
                .Select(Definitions.Named)
                .Where(subject =>
                    subject.Model.Headers.Modes.Contains(Mode.Oms7) && RandomValues.CanMake(subject.Model)
                ),
        ];
        Assert.NotEmpty(signed);
        foreach (Subject subject in signed)
        {
            (byte[] frame, DecodeOptions options) = Laws.RoundTrip(subject, 100, seed: 3)
                .First(sample =>
                    subject.Catalog.Decode(sample.Frame, sample.Options).Header.Security == SecurityMode.Oms7
                );

            // The MAC covers the authentication layer from its control byte, the fifth, on.
            for (int bit = 8 * 4; ; bit++)
            {
                byte[] forged = Laws.Repaired(options.Frame, frame, payload => Laws.Flipped(payload, bit));
                if (forged.SequenceEqual(frame))
                {
                    break;
                }

                Assert.False(subject.Catalog.Decode(forged, options).Ok, $"bit {bit} of {Convert.ToHexString(frame)}");
            }
        }
    }

    private static byte[] Noise(Random random) =>
        random.GetItems<byte>([.. Enumerable.Range(0, 256).Select(value => (byte)value)], random.Next(40));

    private static TheoryData<string> NamesOf(Func<Subject, bool> isChosen) =>
        [.. Names.Cast<string>().Where(name => isChosen(Definitions.Named(name)))];

    private static IEnumerable<(byte[] Frame, DecodeOptions Options)> ExamplesOf(Subject subject) =>
        subject.Examples.Select(example =>
        {
            byte[] frame = [.. example.Frame];
            DecodeOptions options = ExampleRunner.OptionsOf(example, subject.Catalog);
            return (frame, options with { Frame = subject.Catalog.Decode(frame, options).Header.Frame });
        });

    // An example and a frame of random values, as far as there are such.
    private static List<(byte[] Frame, DecodeOptions Options)> Samples(Subject subject)
    {
        List<(byte[], DecodeOptions)> samples = [.. ExamplesOf(subject).Take(1)];
        if (RandomValues.CanMake(subject.Model))
        {
            samples.Add(Laws.RoundTrip(subject, 60, seed: 1)[0]);
        }

        Assert.NotEmpty(samples);
        return samples;
    }
}
