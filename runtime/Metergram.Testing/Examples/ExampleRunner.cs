using System.Globalization;
using Metergram.Compiler.Model;

namespace Metergram.Testing.Examples;

/// <summary>Holds the generated code against one example: its values or its error, its round trip, and the dispatcher's choice.</summary>
internal static class ExampleRunner
{
    public static CaseResult Run(Example example, TelegramCatalog catalog)
    {
        string name = example.Telegram.ToString();
        if (catalog.Find(name) is not { } definition)
        {
            return new(
                "",
                [
                    $"{example.Location}: the catalogue has no {name}: is the definition part of the project that is tested?",
                ]
            );
        }

        byte[] frame = [.. example.Frame];
        DecodeOptions options = OptionsOf(example, catalog);
        TelegramCatalog alone = catalog.Select(name);
        DecodedFrame decoded = alone.Decode(frame, options);
        List<string> failures = [];
        if (example.Error is not null || decoded.Telegram is null)
        {
            Fail(CheckError(example, decoded));
        }
        else
        {
            failures.AddRange(Compare(example, decoded.Telegram));
            Fail(CheckRoundTrip(example, decoded.Telegram, alone, options));
            if (definition.Shape.IsMatched && !decoded.Header.Frame!.Has(Wire.LinkTraits.Unframed))
            {
                TelegramDefinition? chosen = catalog.Decode(frame, options).Telegram?.Definition;
                Fail(
                    chosen == definition
                        ? null
                        : $"without its name, the frame is taken for {chosen?.Name ?? "no telegram"}"
                );
            }
        }

        // A refused frame is masked where any definition knows a secret, and a snapshot must not depend on which others are there.
        TelegramCatalog explainer = decoded.Telegram is null ? new TelegramCatalog([definition]).Select(name) : alone;
        return new(explainer.Explain(frame, options).ToSnapshot(), failures);

        void Fail(string? message)
        {
            if (message is not null)
            {
                failures.Add($"{example.Location}: {example.Telegram.Name}.{example.Name}: {message}");
            }
        }
    }

    public static DecodeOptions OptionsOf(Example example, TelegramCatalog catalog) =>
        new()
        {
            Key = example.Key.Count == 0 ? null : new([.. example.Key]),
            Frame = example.Format is null ? null : catalog.FindFormat(example.Format),
            Received = example.Received,
            Port = example.Port,
        };

    /// <summary>Whether two values are one, but for a number's trailing zeros.</summary>
    public static bool AreSame(FieldValue a, FieldValue b) =>
        a == b || (a.IsNumber && b.IsNumber && (a.Path, a.Unit) == (b.Path, b.Unit) && Matches(a.Text, b));

    private static string? CheckError(Example example, DecodedFrame decoded)
    {
        if (decoded.Error.CodeName == example.Error)
        {
            return null;
        }

        string expected = example.Error is null ? "values" : $"the error {example.Error}";
        string found = decoded.Ok ? "it was decoded" : $"it gave {decoded.Error.CodeName}: {decoded.Error.Message}";
        return $"expected {expected}, but {found}";
    }

    private static IEnumerable<string> Compare(Example example, ITelegram telegram)
    {
        Dictionary<string, FieldValue> actual = FieldValue
            .List(telegram, showSecrets: true)
            .ToDictionary(value => value.Path);
        IReadOnlyList<FieldValue> printable = FieldValue.List(telegram);
        foreach (ExpectedValue expected in example.Values)
        {
            string? fault =
                !actual.TryGetValue(expected.Path, out FieldValue value) ? "the telegram has no such value"
                : Matches(expected.Text, value) ? null
                : printable.Contains(value)
                    ? $"expected {PlainText.Escape(expected.Text ?? "null")}, found {value.Display}"
                : "the secret differs";
            if (fault is not null)
            {
                yield return $"{expected.Location}: {example.Telegram.Name}.{example.Name}: {PlainText.Escape(expected.Path)}: {fault}";
            }
        }
    }

    private static bool Matches(string? expected, FieldValue actual)
    {
        if (expected is null || actual.Text is null || expected == actual.Text)
        {
            return expected == actual.Text;
        }

        if (actual.IsNumber)
        {
            string[] parts = expected.Split(' ', 2, StringSplitOptions.TrimEntries);
            return ExactNumber.TryParse(parts[0], out decimal number)
                && number == decimal.Parse(actual.Text, CultureInfo.InvariantCulture)
                && (parts.Length == 1 || (Unit.Find(parts[1])?.Symbol ?? parts[1]) == actual.Unit);
        }

        return IsSpacedHex(expected, actual.Text) || IsShortTime(expected, actual.Text);
    }

    private static bool IsSpacedHex(string expected, string actual) =>
        expected.Contains(' ', StringComparison.Ordinal)
        && ByteString.TryFromHex(expected, out ByteString bytes)
        && bytes.ToString() == actual;

    // A time may leave out the T and its seconds.
    private static bool IsShortTime(string expected, string actual)
    {
        string time = expected.Replace(' ', 'T');
        return char.IsAsciiDigit(expected.FirstOrDefault()) && (time == actual || $"{time}:00" == actual);
    }

    private static string? CheckRoundTrip(
        Example example,
        ITelegram telegram,
        TelegramCatalog alone,
        DecodeOptions options
    )
    {
        byte[] again;
        try
        {
            again = telegram.ToArray(options.Key);
        }
        catch (EncodeException refusal)
        {
            return example.RoundTrip == RoundTrip.None
                ? null
                : $"it cannot be encoded again ({refusal.Message}); if that is meant, say 'round-trip: none'";
        }

        if (example.RoundTrip == RoundTrip.None)
        {
            // Release 1.0 could not encode a null number, and its examples had to say so.
            bool holdsNull = FieldValue.List(telegram).Any(value => value.Text is null);
            return holdsNull ? null : "it can be encoded again, so it should not say 'round-trip: none'";
        }

        byte[] frame = [.. example.Frame];
        if (example.RoundTrip == RoundTrip.Bytes && !again.AsSpan().SequenceEqual(frame))
        {
            string difference = FrameDifference.Describe(
                alone.Explain(frame, options),
                alone.Explain(again, options),
                again.AsSpan().CommonPrefixLength(frame)
            );
            return $"{difference}; if only the values are to come back, say 'round-trip: values'";
        }

        DecodedFrame second = alone.Decode(again, options);
        return second.Telegram is null
            ? $"what encoding gives cannot be decoded: {second.Error.Message}"
            : CompareAgain(telegram, second.Telegram);
    }

    private static string? CompareAgain(ITelegram first, ITelegram second)
    {
        const string Fault = "encoding and decoding again gives other values";
        IReadOnlyList<FieldValue> before = FieldValue.List(first, showSecrets: true);
        IReadOnlyList<FieldValue> after = FieldValue.List(second, showSecrets: true);
        foreach (
            (FieldValue one, FieldValue other) in before.Zip(after).Where(pair => !AreSame(pair.First, pair.Second))
        )
        {
            bool isPrintable = FieldValue.List(first).Contains(one) && FieldValue.List(second).Contains(other);
            return isPrintable ? $"{Fault}: {one} comes back as {other}" : $"{Fault}: the secret {one.Path} differs";
        }

        return before.Count == after.Count ? null : $"{Fault}: {after.Count} in the place of {before.Count}";
    }
}
