using System.CommandLine;
using Metergram.Compiler.Model;
using Metergram.Compiler.Pipeline;
using Metergram.Compiler.Syntax;
using Metergram.Testing.Examples;
using Metergram.Tool.Authoring;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Watch;

/// <summary>Does what <c>metergram test</c> does, each time that it is asked, and keeps the last good result.</summary>
internal sealed class Tester(ProjectOptions files, ParseResult parsed, bool allowCode = false)
{
    private readonly RepeatedBuild build = new(allowCode);
    private TestedProject? lastGood;

    public TestOutcome Run()
    {
        using var diagnostics = new StringWriter { NewLine = "\n" };
        try
        {
            if (files.Compile(parsed, diagnostics, out List<SourceFile> sources) is var (project, chosen))
            {
                lastGood = Test(chosen, build.Load(project, sources));
                return new(diagnostics.ToString(), HasErrors: false, lastGood);
            }
        }
        catch (Exception error)
        {
            // Whatever one save causes, the next may mend it, so the command goes on.
            Terminal.Complain(diagnostics, error.Message);
        }

        return new(diagnostics.ToString(), HasErrors: true, lastGood);
    }

    private static TestedProject Test(List<CompiledFile> files, TelegramCatalog catalog)
    {
        List<(string Telegram, Check Check)> examples = [];
        List<Check> listings = [];
        foreach (CompiledFile file in files)
        {
            var byCase = file.Examples.ToDictionary(SnapshotCase.NameOf);
            foreach (SnapshotCase snapshot in SnapshotCase.Of(file))
            {
                Check check = Judge(snapshot, catalog);
                if (byCase.TryGetValue(snapshot.Name, out Example? example))
                {
                    check = check with
                    {
                        Name = example.Name,
                        Explanation = Explain(example, catalog),
                        Port = example.Port,
                    };
                    examples.Add((example.Telegram.ToString(), check));
                }
                else
                {
                    listings.Add(check);
                }
            }

            listings.AddRange(SnapshotCase.Orphans(file).Select(Orphan));
        }

        ILookup<string, Check> checks = examples.ToLookup(example => example.Telegram, example => example.Check);
        var watched = files
            .SelectMany(file => file.Model.Declarations)
            .OfType<TelegramModel>()
            .ToDictionary(telegram => telegram.Name.ToString());
        IEnumerable<TestedTelegram> telegrams = catalog
            .Definitions.Where(definition => watched.ContainsKey(definition.Name))
            .Select(definition => new TestedTelegram(definition, [.. checks[definition.Name]])
            {
                Fields = [.. watched[definition.Name].Fields],
            });
        return new(catalog, [.. telegrams], listings);
    }

    private static Check Orphan(string file) => new(file, CheckState.Differs, [$"{file} belongs to no example."]);

    private static Explanation Explain(Example example, TelegramCatalog catalog) =>
        catalog
            .Select(example.Telegram.ToString())
            .Explain([.. example.Frame], ExampleRunner.OptionsOf(example, catalog));

    private static Check Judge(SnapshotCase snapshot, TelegramCatalog catalog)
    {
        CaseResult result = snapshot.Run(catalog);
        if (result.Failures.Count > 0)
        {
            return new(snapshot.File, CheckState.Failed, result.Failures);
        }

        string? accepted = SnapshotFile.Read(snapshot.File);
        if (accepted is null || SnapshotCase.Holds(accepted, result.Snapshot))
        {
            return new(snapshot.File, accepted is null ? CheckState.New : CheckState.Passed, []);
        }

        IEnumerable<string> difference = SnapshotFile.Difference(accepted, result.Snapshot);
        return new(snapshot.File, CheckState.Differs, [$"{snapshot.File} differs:", .. difference]);
    }
}
