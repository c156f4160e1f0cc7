using System.Globalization;
using System.Text;
using Metergram.Compiler.Pipeline;

namespace Metergram.Compiler.Tests.Properties;

public class SharingTests
{
    private static readonly (Subject Subject, byte[] Frame, DecodeOptions Options)[] Samples =
    [
        .. Definitions
            .AllNames.Cast<string>()
            .Select(Definitions.Named)
            .Where(subject => RandomValues.CanMake(subject.Model) && subject.Model.Headers.Claim is null)
            .SelectMany(subject =>
                Laws.RoundTrip(subject, 6, seed: 4).Select(sample => (subject, sample.Frame, sample.Options))
            ),
    ];

    [Fact]
    public void Threads_may_share_keys_catalogues_and_learned_layouts()
    {
        string[] expected = [.. Samples.Select(sample => Describe(sample.Subject, sample.Frame, sample.Options))];
        for (int round = 0; round < 4; round++)
        {
            // A new key each round, so that the threads also race to prepare its engines.
            (MeterKey key, CompactLayouts layouts) = (
                MeterKey.Parse("000102030405060708090A0B0C0D0E0F"),
                new(capacity: 3)
            );
            Task<string[]>[] threads =
            [
                .. Enumerable
                    .Range(0, 4)
                    .Select(_ =>
                        Task.Factory.StartNew(
                            () =>
                                Samples
                                    .Select(sample =>
                                        Describe(
                                            sample.Subject,
                                            sample.Frame,
                                            sample.Options with
                                            {
                                                Key = sample.Options.Key is null ? null : key,
                                                Layouts = layouts,
                                            }
                                        )
                                    )
                                    .ToArray(),
                            CancellationToken.None,
                            TaskCreationOptions.LongRunning,
                            TaskScheduler.Default
                        )
                    ),
            ];
            Assert.All(threads, thread => Assert.Equal(expected, thread.Result));
        }
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void Generated_code_and_all_output_are_the_same_in_every_culture(string name)
    {
        string[] expected = Under(CultureInfo.InvariantCulture);

        // The last two lines keep the test honest on a machine without culture data.
        var culture = (CultureInfo)
            (
                CultureInfo.GetCultures(CultureTypes.SpecificCultures).FirstOrDefault(known => known.Name == name)
                ?? CultureInfo.InvariantCulture
            ).Clone();
        (
            culture.NumberFormat.NumberDecimalSeparator,
            culture.NumberFormat.NegativeSign,
            culture.DateTimeFormat.TimeSeparator
        ) = (",", "\u2212", ".");
        Assert.Equal(expected, Under(culture));

        static string[] Under(CultureInfo culture)
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                return
                [
                    .. new CompiledProject([.. Definitions.Catalogue.Sources, .. Definitions.Language.Sources]).Emit(
                        "Root"
                    ),
                    .. Samples.Select(sample =>
                        Describe(sample.Subject, sample.Frame, sample.Options)
                        + sample.Subject.Catalog.Explain(sample.Frame, sample.Options)
                    ),
                ];
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }
    }

    private static string Describe(Subject subject, byte[] frame, DecodeOptions options) =>
        subject.Catalog.Decode(frame, options) is var decoded
            ? $"{decoded} {Encoding.UTF8.GetString(Laws.Json(decoded))} {Convert.ToHexString(decoded.Telegram.ToArray(options.Key))}"
            : "";
}
