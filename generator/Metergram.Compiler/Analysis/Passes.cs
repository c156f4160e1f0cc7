using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Analysis;

/// <summary>Where a rule does not hold.</summary>
/// <param name="Problem">The kind of mistake.</param>
/// <param name="Where">A node, a field, or the name of a key of the telegram.</param>
/// <param name="Message">What is wrong.</param>
internal sealed record Finding(Problem Problem, object Where, string Message);

/// <summary>A telegram with the figures that its manual prints.</summary>
internal sealed record Claimed(TelegramModel Telegram, int? Length, int? Blocks)
{
    /// <summary>What the author wrote for a key of a field, if anything.</summary>
    public Func<Field, string, Node?> Written { get; init; } = (_, _) => null;
}

/// <summary>
/// The rules that a model must keep. Kinds and units are checked as expressions are bound, and which telegrams overlap
/// across all files, by <see cref="Overlaps"/>.
/// </summary>
internal static class Passes
{
    // Each relies on those before it.
    private static readonly Func<FieldsBody, IEnumerable<Finding>>[] OfLayouts =
    [
        LayoutRules.WhatFollowsTheEndIsFoundFromIt,
        LayoutRules.StreamsHoldIntegers,
        LayoutRules.OnlyAlternativesShareAName,
        LayoutRules.NamesAreKnownWhereTheyAreNeeded,
    ];

    private static readonly Func<Claimed, IEnumerable<Finding>>[] OfTelegrams =
    [
        FrameRules.BodySuitsItsFrame,
        FrameRules.PaddingCanBeToldFromFields,
        FrameRules.BodyHasRoom,
        FrameRules.LengthIsAsPrinted,
        FrameRules.BlocksAreAsPrinted,
        FrameRules.WhatCannotBeEncodedSaysSo,
        Commands.DefaultsAreAlwaysSent,
        Commands.FieldsLeaveTheHeaderItsNames,
        LikelySlips.ScaleIsNotAppliedTwice,
        LikelySlips.VendorsRecordsStateTheirSign,
        LikelySlips.SentinelsAreExtremes,
        LikelySlips.NegativeSentinelsHaveASign,
        LikelySlips.OffsetsAreNoPositions,
        LikelySlips.DatesHaveTheirSize,
        LikelySlips.SeriesStartTogether,
    ];

    public static List<Finding> Run(FieldsBody layout) =>
        OfLayouts.Select(rule => rule(layout).ToList()).FirstOrDefault(found => found.Count > 0) ?? [];

    public static List<Finding> Run(Claimed telegram) => [.. OfTelegrams.SelectMany(rule => rule(telegram))];
}
