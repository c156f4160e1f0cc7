using System.Globalization;
using Metergram.Records;
using Metergram.Sml;
using Metergram.Tool.Authoring.Drafting;
using Metergram.Tool.Export;

namespace Metergram.Tool.Watch;

/// <summary>A part of a frame's body that no field takes.</summary>
/// <param name="FieldIndex">Its place among the fields of the byte map.</param>
/// <param name="Offset">Where it starts in the frame.</param>
/// <param name="Meaning">What the standard says of it.</param>
/// <param name="Yaml">The line that would take it, if one would.</param>
internal sealed record LooseBytes(int FieldIndex, int Offset, string Meaning, string? Yaml)
{
    private const string Tail = "manufacturer data";

    public static List<LooseBytes> Of(Explanation explanation)
    {
        DecodedFrame frame = explanation.Frame;
        List<Candidate> candidates = frame.Kind == BodyKind.Sml ? Entries(frame) : Records(frame);
        List<ExplainedField> fields = ExplainedField.Of(explanation);

        // From the end, because of two equal records a field takes the first.
        Dictionary<ExplainedField, Candidate> untaken = [];
        foreach (ExplainedField field in fields.Where(field => field.Role == ByteRole.Other).Reverse())
        {
            int found = candidates.FindLastIndex(candidate => candidate.Explains(field));
            if (found >= 0)
            {
                untaken[field] = candidates[found];
                candidates.RemoveAt(found);
            }
        }

        FieldNames names = NamesBeside(frame.Telegram);
        List<LooseBytes> loose = [];
        foreach ((int index, ExplainedField field) in fields.Index())
        {
            int offset = field.Runs[0].Offset;
            if (untaken.TryGetValue(field, out Candidate? candidate))
            {
                loose.Add(new(index, offset, candidate.Meaning, candidate.Line?.Invoke(names.Claim(candidate.Name))));
            }
            else if (field is { Role: ByteRole.Other, Name: "data" or "unreadable" })
            {
                int size = field.Runs.Sum(run => run.Bytes.Split(' ').Length);
                LooseBytes bytes = Unnamed(offset, size, names.Claim("data")) with { FieldIndex = index };

                // Among records, no line takes bytes that are no record.
                loose.Add(field.Name == "data" ? bytes : bytes with { Yaml = null });
            }
        }

        return loose;
    }

    /// <summary>Bytes that the standards give no meaning.</summary>
    public static LooseBytes Unnamed(int offset, int size, string name) =>
        new(
            -1,
            offset,
            $"{Authoring.AuthoringCommands.Counted(size, "byte")} that only the manual explains",
            $"- {{ name: {name}, type: bytes, size: {size} }}"
        );

    public static FieldNames NamesBeside(ITelegram? telegram)
    {
        var names = new FieldNames();
        IEnumerable<FieldValue> values = telegram is null ? [] : FieldValue.List(telegram);
        foreach (string taken in values.Select(value => value.Path.Split('.', '[')[0]).Distinct())
        {
            names.Claim(taken);
        }

        return names;
    }

    private static List<Candidate> Records(DecodedFrame frame)
    {
        List<Candidate> candidates = [];
        List<string> meanings = [];
        var reader = new RecordReader(frame.Kind == BodyKind.Records ? frame.Body.Span : default);
        while (reader.Read(out DataRecord record))
        {
            var draft = RecordDraft.Of(record, record.IsSecret);
            FieldValue value = RecordValues.Of(record, conceal: false);
            meanings.Add(draft.Wire.Meaning);
            int occurrence = meanings.Count(meaning => meaning == meanings[^1]);
            string[] more = occurrence > 1 ? [$"occurrence: {occurrence}"] : [];
            Measure step = record.Parsed.Vif.Measure;
            bool hasStep = record.Kind == RecordValueKind.Number && !record.Has(VifTraits.OtherUnit);
            candidates.Add(
                new($"({PlainText.Escape(value.Path)})", value.Display, WithStep(value.Path, hasStep ? step : default))
                {
                    Name = draft.Name,
                    Line = name => $"- {draft.Line(name, more)}",
                }
            );
        }

        if (reader.HasManufacturerData)
        {
            var tail = RecordDraft.OfTail(frame.Body.Span, reader.Position, isSecret: false);
            candidates.Add(
                new(Tail, null, "the manufacturer’s own bytes, up to the end")
                {
                    Name = tail.Name,
                    Line = name => $"- {tail.Line(name)}",
                }
            );
        }

        return candidates;
    }

    private static List<Candidate> Entries(DecodedFrame frame)
    {
        List<Candidate> candidates = [];
        var reader = new SmlEntryReader(frame.Body.Span, frame.Header.Frame);
        while (reader.Read(out SmlEntry entry))
        {
            string code = entry.Obis.ToString();
            string stem = ObisNames.Of(entry.Obis);
            string keys = EntriesDraft.TypeOf(entry, stem);
            Measure unit = Measure.FromDlms(entry.UnitCode) ?? default;
            Measure step = unit with { Exponent = (sbyte)Math.Clamp(unit.Exponent + entry.Scaler, -99, 99) };
            bool canBeNamed = entry.Value.Type != SmlType.List && entry.Unit is not null;
            candidates.Add(
                new($"({code})", RecordValues.Of(entry, conceal: false).Display, WithStep($"entry {code}", step))
                {
                    Name = stem,
                    Line = canBeNamed ? name => $"- {{ name: {name}, obis: {code}{keys} }}" : null,
                }
            );
        }

        return candidates;
    }

    /// <summary>Adds the step in the unit that the line of YAML has, as in <c>energy, tariff 1, 0.01 kWh</c>.</summary>
    private static string WithStep(string meaning, Measure step)
    {
        const int MostDigits = 18;
        if (CustomaryUnit.Of(step) is not { } unit || Math.Abs((int)step.Exponent) > MostDigits)
        {
            return meaning;
        }

        // A customary unit is the base unit, that with a prefix, or for a duration the step itself.
        decimal size = unit switch
        {
            _ when unit == step.Symbol => 1,
            ['k', ..] => 1e3m,
            ['M', ..] => 1e6m,
            ['G', ..] => 1e9m,
            _ => step.Multiplier,
        };
        decimal amount = step.Multiplier * (decimal)Math.Pow(10, step.Exponent) / size;
        return string.Create(CultureInfo.InvariantCulture, $"{meaning}, {amount:0.###########################} {unit}");
    }

    /// <summary>A record or entry of the body, which may or may not have been taken.</summary>
    /// <param name="Label">The name of its row in the byte map, if no field takes it.</param>
    /// <param name="Value">The value in that row.</param>
    /// <param name="Meaning">What the standard says of it.</param>
    private sealed record Candidate(string Label, string? Value, string Meaning)
    {
        public required string Name { get; init; }

        public required Func<string, string>? Line { get; init; }

        public bool Explains(ExplainedField field) =>
            field.Name == Label && (field.Value == Value || field.Value == FieldWriter.Mask);
    }
}
