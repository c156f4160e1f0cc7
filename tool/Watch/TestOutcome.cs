using Metergram.Compiler.Model;
using static Metergram.Tool.Authoring.AuthoringCommands;

namespace Metergram.Tool.Watch;

/// <summary>How an example or a snapshot stands, from the best to the worst.</summary>
internal enum CheckState
{
    Passed,

    /// <summary>It passes, but has no snapshot yet.</summary>
    New,

    /// <summary>It passes, but its snapshot says something else.</summary>
    Differs,
    Failed,
}

/// <summary>One example, or one snapshot that belongs to no example.</summary>
/// <param name="Name">The example's name, or the snapshot's file.</param>
/// <param name="State">How it stands.</param>
/// <param name="Messages">Its failures, or a heading and the lines that differ.</param>
internal sealed record Check(string Name, CheckState State, IReadOnlyList<string> Messages)
{
    /// <summary>The example's frame.</summary>
    public Explanation? Explanation { get; init; }

    /// <summary>The example's LoRaWAN port.</summary>
    public byte? Port { get; init; }
}

internal sealed record TestedTelegram(TelegramDefinition Definition, IReadOnlyList<Check> Examples)
{
    /// <summary>Its fields as the compiler knows them.</summary>
    public IReadOnlyList<Field> Fields { get; init; } = [];
}

/// <summary>Definitions without errors, built and tested.</summary>
/// <param name="Catalog">The user's own telegrams, with those that they only refer to.</param>
/// <param name="Telegrams">The telegrams that are watched.</param>
/// <param name="Listings">The API listings, and snapshots that are left over.</param>
internal sealed record TestedProject(
    TelegramCatalog Catalog,
    IReadOnlyList<TestedTelegram> Telegrams,
    IReadOnlyList<Check> Listings
)
{
    public IEnumerable<Check> Checks => Telegrams.SelectMany(telegram => telegram.Examples).Concat(Listings);
}

/// <summary>What a save came to.</summary>
/// <param name="Diagnostics">What <c>metergram check</c> prints of errors and warnings.</param>
/// <param name="HasErrors">Whether nothing could be built.</param>
/// <param name="LastGood">This save's result or, with errors, the latest one without.</param>
internal sealed record TestOutcome(string Diagnostics, bool HasErrors, TestedProject? LastGood)
{
    public CheckState State =>
        HasErrors ? CheckState.Failed : LastGood!.Checks.Select(check => check.State).DefaultIfEmpty().Max();

    public string Summary
    {
        get
        {
            if (HasErrors)
            {
                return "The definitions have errors";
            }

            int failed = Count(CheckState.Failed);
            int changed = Count(CheckState.Differs);
            int missing = Count(CheckState.New);
            int passed = LastGood!.Telegrams.Sum(telegram => telegram.Examples.Count) - failed;
            List<string> parts = [$"{Counted(passed, "example")} passed"];
            AddIf(failed, $"{failed} failed");
            AddIf(changed, $"{Counted(changed, "snapshot")} changed");
            AddIf(missing, $"{Counted(missing, "snapshot")} to write");
            return string.Join(", ", parts);

            void AddIf(int count, string part)
            {
                if (count > 0)
                {
                    parts.Add(part);
                }
            }
        }
    }

    private int Count(CheckState state) => LastGood!.Checks.Count(check => check.State == state);
}
