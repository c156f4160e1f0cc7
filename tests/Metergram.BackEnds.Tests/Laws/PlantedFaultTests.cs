using System.Text.RegularExpressions;

namespace Metergram.BackEnds.Tests.Laws;

/// <summary>
/// Each law can fail. The fault is a wrong offset at one place of the generated text: every place is tried, so that the tests
/// need not know how the code is laid out.
/// </summary>
public class PlantedFaultTests
{
    private const string Offset = "7777";
    private const string WrongOffset = "7776";
    private const int MostPlaces = 8;

    private static readonly Specimen Payload = Make(
        "Payload",
        $"fields: [{{ name: a, type: u8, offset: {Offset} }}]",
        "00"
    );
    private static readonly Specimen Record = Make(
        "Record",
        $"records: [{{ name: a, wire: 01 FD 3A, offset: {Offset} }}]",
        "01FD3A05"
    );
    private static readonly Specimen[] FaultyPayloads = Copies(Payload);
    private static readonly Specimen[] FaultyRecords = Copies(Record);

    private static readonly Lazy<Build> Built = new(() =>
        new(
            FaultyPayloads.Concat(FaultyRecords).Append(Payload).Append(Record).Select(specimen => specimen.Definition),
            Plant
        )
    );

    [Fact]
    public void A_wrong_offset_in_one_record_reader_is_caught() =>
        AssertCatches(Law.RecordReadersAgree, Record, FaultyRecords);

    [Fact]
    public void An_offset_that_differs_between_reading_and_writing_is_caught() =>
        AssertCatches(Law.ValuesComeBack, Record, FaultyRecords);

    [Fact]
    public void An_encoder_that_refuses_a_decoded_value_is_caught() =>
        AssertCatches(Law.WhatWasDecodedIsEncoded, Payload, FaultyPayloads);

    [Fact]
    public void A_wrong_offset_in_the_JavaScript_is_caught()
    {
        var sound = new JavaScriptBackEnd(Payload.Definition);
        var faulty = new JavaScriptBackEnd(Payload.Definition, script =>
            script.Replace(Offset, WrongOffset, StringComparison.Ordinal)
        );
        Assert.Empty(Law.BackEndsAgree(Payload, CodeOf(Payload), sound));
        Assert.NotEmpty(Law.BackEndsAgree(Payload, CodeOf(Payload), faulty));
    }

    [Fact]
    public void A_diff_that_is_blind_to_offsets_is_caught()
    {
        (Specimen, Definition)[] mutations = [(Payload, Replaced(Payload.Definition, Offset, WrongOffset))];
        Assert.Empty(Law.DiffMissesNothing(mutations, Built.Value, Command.Diff));
        Assert.NotEmpty(
            Law.DiffMissesNothing(mutations, Built.Value, (before, after) =>
                Command.Diff(before, Replaced(after, WrongOffset, Offset))
            )
        );
    }

    private static void AssertCatches(
        Func<Specimen, CSharpBackEnd, IEnumerable<string>> law,
        Specimen sound,
        Specimen[] faulty
    )
    {
        Assert.Empty(law(sound, CodeOf(sound)));
        Assert.Contains(faulty, specimen => law(specimen, CodeOf(specimen)).Any());
    }

    private static CSharpBackEnd CodeOf(Specimen specimen) => Built.Value.BackEndOf(specimen.Definition);

    private static Specimen Make(string name, string yaml, string hex) =>
        new(new(name, yaml), [new(Convert.FromHexString(hex))], []);

    private static Specimen[] Copies(Specimen sound) =>
        [
            .. Enumerable
                .Range(0, MostPlaces)
                .Select(place =>
                    sound with
                    {
                        Definition = new($"{sound.Definition.Namespace}Place{place}", sound.Definition.ShortForm),
                    }
                ),
        ];

    private static Definition Replaced(Definition definition, string old, string replacement) =>
        new(definition.Namespace, definition.ShortForm.Replace(old, replacement, StringComparison.Ordinal));

    /// <summary>A copy's namespace says which of the offset's places in its code is to be wrong.</summary>
    private static string Plant(string code)
    {
        int place = 0;
        return Regex.Replace(code, Offset, _ =>
            code.Contains($"Place{place++}", StringComparison.Ordinal) ? WrongOffset : Offset
        );
    }
}
