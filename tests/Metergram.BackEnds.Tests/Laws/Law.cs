using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Metergram.BackEnds.Tests.Laws;

/// <summary>What must hold of any definition. Each law gives its breaches, in words.</summary>
internal static partial class Law
{
    // An access number, which no random definition has.
    private static readonly byte[] UnknownRecord = [0x01, 0xFD, 0x08, 0x01];

    /// <summary>An unknown record in front takes a frame from the fast reader to the one that matches by meaning.</summary>
    public static IEnumerable<string> RecordReadersAgree(Specimen specimen, CSharpBackEnd code)
    {
        foreach (Input input in specimen.Inputs)
        {
            Decoded fast = code.Decode(input);
            Decoded byMeaning = code.Decode(input with { Bytes = [.. UnknownRecord, .. input.Bytes] });
            if (!fast.HasSameValues(byMeaning))
            {
                yield return $"{input} gives {fast}, but after an unknown record {byMeaning}";
            }
        }
    }

    public static IEnumerable<string> BackEndsAgree(Specimen specimen, CSharpBackEnd code, IBackEnd script)
    {
        IEnumerable<Input> masked = specimen.Definition.Text.Contains("secret", StringComparison.Ordinal)
            ? specimen.Documented.Select(input => input with { MaskSecrets = true })
            : [];
        foreach (Input input in specimen.Inputs.Concat(masked))
        {
            Decoded expected = code.Decode(input);
            Decoded actual = script.Decode(input);
            if (!expected.HasSameValues(actual) || expected.Warnings.Count != actual.Warnings.Count)
            {
                yield return $"{input} gives {expected} in C#, but {actual} in JavaScript";
            }
        }

        foreach (Decoded values in ValuesToEncode(specimen, code))
        {
            Encoded expected = code.Encode(values.Telegram!, values.Fields!);
            Encoded actual = script.Encode(values.Telegram!, values.Fields!);
            if (!expected.HasSameBytes(actual) && !actual.IsNullInCommand)
            {
                yield return $"{values} gives {expected} in C#, but {actual} in JavaScript";
            }
        }
    }

    /// <summary>decode(encode(x)) = x, for each x that is not refused.</summary>
    public static IEnumerable<string> ValuesComeBack(Specimen specimen, CSharpBackEnd code)
    {
        foreach (Decoded values in ValuesToEncode(specimen, code))
        {
            if (code.Encode(values.Telegram!, values.Fields!).Bytes is not { } bytes)
            {
                continue;
            }

            Decoded again = code.DecodeAs(values.Telegram!, bytes);
            if (!Sent(values, specimen).HasSameValues(Sent(again, specimen)))
            {
                yield return $"{values} is encoded as {Convert.ToHexString(bytes)}, which gives {again}";
            }
        }
    }

    /// <summary>Without this, an encoder that refuses everything would keep <see cref="ValuesComeBack"/>.</summary>
    public static IEnumerable<string> WhatWasDecodedIsEncoded(Specimen specimen, CSharpBackEnd code)
    {
        foreach (Input input in specimen.Documented)
        {
            Decoded values = code.Decode(input);
            if (values.Error is null && code.Encode(values.Telegram!, values.Fields!).Refusal is { } refusal)
            {
                yield return $"{input} gives {values}, which is refused: {refusal}";
            }
        }
    }

    /// <summary>Only the mutants that <c>diff</c> passes over are built: no frame may tell one of them from its original.</summary>
    public static IEnumerable<string> DiffMissesNothing(
        IEnumerable<(Specimen Original, Definition Mutant)> mutations,
        Build originals,
        Func<Definition, Definition, Command> diff
    )
    {
        List<(Specimen Original, Definition Mutant)> unreported = [];
        string? noChange = null;
        foreach ((Specimen original, Definition mutant) in mutations)
        {
            noChange ??= diff(original.Definition, original.Definition).Out;
            Command report = diff(original.Definition, mutant);
            Assert.True(report.ExitCode is 0 or 1, report.Error);
            if (report.Out == noChange)
            {
                unreported.Add((original, new($"Mutant{unreported.Count}", mutant.ShortForm)));
            }
        }

        var mutants = new Build(unreported.Select(pair => pair.Mutant));
        foreach ((Specimen original, Definition mutant) in unreported)
        {
            CSharpBackEnd before = originals.BackEndOf(original.Definition);
            CSharpBackEnd after = mutants.BackEndOf(mutant);
            if (
                original.Inputs.FirstOrDefault(input => !before.Decode(input).HasSameValues(after.Decode(input))) is
                { } input
            )
            {
                yield return $"diff sees no change, but {input} gave {before.Decode(input)} and gives {after.Decode(input)}"
                    + $"\nBefore:\n{original.Definition}After:\n{mutant}";
            }
        }
    }

    /// <summary>Without the computed fields, which encoding passes over, and the counts and masks that it works out.</summary>
    private static Decoded Sent(Decoded values, Specimen specimen)
    {
        JsonObject? fields = values.Fields?.DeepClone().AsObject();
        foreach (Match found in NotSentAsGiven().Matches(specimen.Definition.ShortForm))
        {
            fields?.Remove(found.Groups["name"].Value);
        }

        return values with
        {
            Fields = fields,
        };
    }

    [GeneratedRegex(@"name: (?<name>\w+), (value|from):|repeat: (?<name>\w+) \+|when: (?<name>\w+) &")]
    private static partial Regex NotSentAsGiven();

    /// <summary>What the documented frames decode to, and each of those with one field changed.</summary>
    private static IEnumerable<Decoded> ValuesToEncode(Specimen specimen, CSharpBackEnd code)
    {
        var dice = new Dice(specimen.Definition.Text.Length);
        List<Decoded> all = [.. specimen.Documented.Select(code.Decode).Where(decoded => decoded.Error is null)];
        foreach (Decoded values in all)
        {
            yield return values;
            Decoded donor = dice.Pick<Decoded>(all.FindAll(other => other.Telegram == values.Telegram));
            JsonObject fields = values.Fields!.DeepClone().AsObject();
            if (fields.Count > 0)
            {
                string name = fields.GetAt(dice.Below(fields.Count)).Key;
                fields[name] = Nudged(donor.Fields![name]?.DeepClone(), dice);
                yield return values with
                {
                    Fields = fields,
                };
            }
        }
    }

    /// <summary>A quantity may move off its steps or out of its range.</summary>
    private static JsonNode? Nudged(JsonNode? value, Dice dice)
    {
        if (value is JsonObject quantity && quantity.ContainsKey("unit") && dice.OneIn(2))
        {
            decimal number = (decimal)quantity["value"]!;
            quantity["value"] = dice.Pick(-number, number + 1, number * 10, number + 0.05m);
        }

        return value;
    }
}
