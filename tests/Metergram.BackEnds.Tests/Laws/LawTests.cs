using static Metergram.BackEnds.Tests.Laws.Specimens;

namespace Metergram.BackEnds.Tests.Laws;

/// <summary>The laws, on seeded random definitions.</summary>
public class LawTests
{
    private const int MutationsOfEach = 10;

    [Fact]
    public void What_passes_check_compiles() =>
        AssertNone(
            All.Where(specimen => Specimens.Build.FailureOf(specimen.Definition) is not null)
                .Select(specimen => $"{Specimens.Build.FailureOf(specimen.Definition)}\n{specimen.Definition}")
        );

    [Fact]
    public void The_two_record_readers_agree() =>
        AssertHolds(Sound.Where(specimen => specimen.Definition.IsMBusBody), Law.RecordReadersAgree);

    [Fact]
    public void CSharp_and_JavaScript_agree() =>
        AssertHolds(Sound.Where(specimen => specimen.Definition.IsLoRaWan), (specimen, code) =>
            Law.BackEndsAgree(specimen, code, new JavaScriptBackEnd(specimen.Definition))
        );

    [Fact]
    public void Encoded_values_come_back() => AssertHolds(Sound, Law.ValuesComeBack);

    [Fact]
    public void What_was_decoded_can_be_encoded() => AssertHolds(Sound, Law.WhatWasDecodedIsEncoded);

    [Fact]
    public void Diff_reports_each_mutation_that_changes_a_decoding()
    {
        var dice = new Dice(FirstSeed);
        List<(Specimen, Definition)> mutations =
        [
            .. Sound.SelectMany(
                specimen => Mutations.Of(specimen.Definition, dice, MutationsOfEach),
                (specimen, mutant) => (specimen, mutant)
            ),
        ];
        Assert.InRange(mutations.Count, 2 * Count, int.MaxValue);
        AssertNone(Law.DiffMissesNothing(mutations, Specimens.Build, Command.Diff));
    }

    private static void AssertHolds(
        IEnumerable<Specimen> specimens,
        Func<Specimen, CSharpBackEnd, IEnumerable<string>> law
    )
    {
        Assert.NotEmpty(specimens);
        AssertNone(
            specimens.SelectMany(
                specimen => law(specimen, CodeOf(specimen)).Take(1),
                (specimen, breach) => $"{breach}\n{specimen.Definition}"
            )
        );
    }

    // The shortest comes first, as it is the easiest to read.
    private static void AssertNone(IEnumerable<string> breaches)
    {
        List<string> all = [.. breaches.OrderBy(breach => breach.Length)];
        Assert.True(
            all.Count == 0,
            $"{all.Count} breaches:\n\n{string.Join('\n', all.Select(breach => $"BREACH {breach}"))}"
        );
    }
}
