using System.CommandLine;
using Metergram.Compiler.Pipeline;
using Metergram.Testing.Examples;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Authoring;

/// <summary>One run of <c>metergram test</c>.</summary>
internal sealed class TestCommand(TextWriter output, bool accept)
{
    private int passed;
    private int failed;
    private int stale;

    public static Command Create(Terminal terminal)
    {
        var accept = new Option<bool>("--accept")
        {
            Description = "Write the snapshots of the examples that pass, and delete those of examples that are gone.",
        };
        var command = new Command("test", "Runs the examples of definitions, and compares their snapshots.") { accept };
        Option<bool> allowCode = OwnCode.Option();
        command.Add(allowCode);
        var options = new ProjectOptions(command);
        command.SetAction(parsed =>
            options.Compile(parsed, terminal.Text) is var (project, files)
                ? new TestCommand(terminal.Text, parsed.GetValue(accept)).Run(
                    files,
                    OwnCode.Load(project, parsed.GetValue(allowCode)) ?? InMemoryBuild.LoadForExamples(project)
                )
                : ExitCode.BadInput
        );
        return command;
    }

    private int Run(List<CompiledFile> files, TelegramCatalog catalog)
    {
        foreach (CompiledFile file in files)
        {
            foreach (SnapshotCase snapshot in SnapshotCase.Of(file))
            {
                Judge(snapshot.File, snapshot.Run(catalog));
            }

            foreach (string orphan in SnapshotCase.Orphans(file))
            {
                Remove(orphan);
            }
        }

        output.WriteLine($"{passed} passed, {failed + stale} failed.");
        if (stale > 0)
        {
            string claim = stale == 1 ? "the change to 1 snapshot is" : $"the changes to {stale} snapshots are";
            output.WriteLine($"If {claim} right, run this again with --accept.");
        }

        return failed + stale == 0 ? ExitCode.Good : ExitCode.BadInput;
    }

    private void Judge(string file, CaseResult result)
    {
        if (result.Failures.Count > 0)
        {
            failed++;
            Print(result.Failures);
            return;
        }

        string? accepted = SnapshotFile.Read(file);
        if (accepted is not null && SnapshotCase.Holds(accepted, result.Snapshot))
        {
            passed++;
        }
        else if (accept)
        {
            passed++;
            SnapshotFile.Write(file, result.Snapshot);
            Print([$"Wrote {file}"]);
        }
        else
        {
            stale++;
            Print([
                $"{file} {(accepted is null ? "is new" : "differs")}:",
                .. SnapshotFile.Difference(accepted ?? "", result.Snapshot),
                "",
            ]);
        }
    }

    private void Remove(string orphan)
    {
        if (accept)
        {
            File.Delete(orphan);
            Print([$"Deleted {orphan}"]);
        }
        else
        {
            stale++;
            Print([$"{orphan} belongs to no example."]);
        }
    }

    private void Print(IEnumerable<string> lines) =>
        output.Write(string.Concat(lines.Select(line => PlainText.Escape(line) + output.NewLine)));
}
