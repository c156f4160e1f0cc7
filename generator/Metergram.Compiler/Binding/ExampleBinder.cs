using System.Globalization;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

internal static class ExampleBinder
{
    /// <summary>The runtime's error codes, as the command line prints them.</summary>
    public static readonly string[] ErrorCodes =
    [
        "truncated",
        "too-long",
        "framing",
        "checksum",
        "key-needed",
        "wrong-key",
        "not-encrypted",
        "unsupported",
        "proprietary",
        "unknown-layout",
        "malformed",
        "missing-record",
        "mismatch",
        "out-of-range",
        "wrong-unit",
        "more-fragments",
        "missing-fragment",
        "not-encodable",
    ];

    /// <param name="binder">Takes the examples.</param>
    /// <param name="section">The telegram's YAML.</param>
    /// <param name="name">Its name.</param>
    /// <param name="telegram">The telegram, unless it has errors.</param>
    public static void Bind(Binder binder, Section section, TypeName name, TelegramModel? telegram)
    {
        // Each names a file, and some file systems ignore letter case.
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        binder.Examples.AddRange(binder.Each(section.List("examples"), node =>
            {
                Section example = binder.Open(node, Vocabulary.Example);
                Scalar label = example.Required("name");
                return names.Add(Names.Dashed(label))
                    ? Bind(
                        binder,
                        example,
                        new Example(name, label.Text, label.Location, Values.Bytes(example.Required("hex"))),
                        telegram
                    )
                    : throw label.Error(Problem.DuplicateKey, $"there are two examples named '{label.Text}'");
            }));
    }

    private static Example Bind(Binder binder, Section section, Example example, TelegramModel? telegram)
    {
        Seq<FrameModel> frames = telegram?.Headers.Frames ?? [];
        if (section.Scalar("frame") is { } format)
        {
            frames = [OneFrame(binder, format)];
            example = example with { Format = frames[0].Id };
        }

        if (section.Scalar("key") is { } key)
        {
            Seq<byte> bytes = Values.Bytes(key);
            if (bytes.Count is not (16 or 8))
            {
                throw key.Error(
                    Problem.InvalidValue,
                    "a key is 32 hex digits, or 16 for a scheme with a key of eight bytes"
                );
            }

            example = example with { Key = bytes };
        }

        example = example with
        {
            Received = Received(section),
            Port = (byte?)section.Integer("port", 1, byte.MaxValue),
        };
        if (section.Choice("error", ErrorCodes) is { } error)
        {
            return section.Finish("'error'", example with { Error = error });
        }

        List<int?> announced = [.. frames.Select(frame => frame.Announced(example.Frame))];
        if (announced.Count > 0 && announced.TrueForAll(length => length is not null && length != example.Frame.Count))
        {
            IEnumerable<string> expected = frames.Select((frame, index) => $"{announced[index]} as {frame.Id}");
            throw section
                .At("hex")
                .Error(
                    Problem.ExampleLength,
                    $"the example has {example.Frame.Count} bytes, but should have {string.Join(" or ", expected)}"
                );
        }

        List<string>? known = telegram?.Fields.Select(field => field.Name).ToList();
        foreach (
            Entry entry in section
                .Entries("values")
                .Where(entry => known?.Contains(entry.Key.Text) == false)
                .Take(Limits.Items)
        )
        {
            binder.Report(
                Problem.UnknownReference,
                entry.Key.Location,
                $"the telegram has no field '{entry.Key.Text}'; {Naming.Hint(entry.Key.Text, known!)}"
            );
        }

        return example with
        {
            Values = [.. section.Entries("values").SelectMany(entry => Flatten(entry.Key.Text, entry.Value))],
            RoundTrip = section.Choice("round-trip", "bytes", "values", "none") switch
            {
                "values" => RoundTrip.Values,
                "none" => RoundTrip.None,
                null when telegram?.DecodeOnly is not null => RoundTrip.None,
                _ => RoundTrip.Bytes,
            },
        };
    }

    private static DateTimeOffset? Received(Section section)
    {
        if (section.Scalar("received") is not { } text)
        {
            return null;
        }

        string[] formats = ["yyyy-MM-ddTHH:mm:ss'Z'", "yyyy-MM-ddTHH:mm'Z'"];
        return DateTimeOffset.TryParseExact(
            text.Text,
            formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out DateTimeOffset time
        )
            ? time
            : throw text.Error(
                Problem.InvalidValue,
                $"'{text.Text}' is no time of reception: write it in UTC, as 2026-03-14T09:30:00Z"
            );
    }

    private static FrameModel OneFrame(Binder binder, Scalar format)
    {
        List<FrameModel> found = [.. binder.Scope.ResolveFrames(format)];
        return found.Count == 1 || found.Exists(frame => frame.Id == format.Text)
            ? found[0]
            : throw format.Error(
                Problem.InvalidValue,
                $"name one format: {string.Join(", ", found.Select(frame => frame.Id))}"
            );
    }

    private static IEnumerable<ExpectedValue> Flatten(string path, Node node) =>
        node switch
        {
            Mapping group => group.Entries.SelectMany(entry => Flatten($"{path}.{entry.Key.Text}", entry.Value)),
            Sequence list => list.Items.SelectMany((item, index) => Flatten($"{path}[{index}]", item)),
            _ => [new(path, node is Scalar { IsNull: false } value ? value.Text : null, node.Location)],
        };
}
