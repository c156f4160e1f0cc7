using System.CommandLine;
using System.Globalization;
using Metergram.Tool.Authoring;
using Metergram.Tool.Definitions;
using Metergram.Tool.Devices;

namespace Metergram.Tool.Watch;

internal static class WatchCommand
{
    public static Command Create(Terminal terminal)
    {
        var listen = new Option<int?>("--listen")
        {
            HelpName = "PORT",
            Description = $"The page's port on 127.0.0.1. Without it {PageServer.UsualPort}, or any that is free.",
        };
        var key = new Option<string>("--key")
        {
            HelpName = "HEX",
            Description = "The key for frames that you paste. It never reaches the page.",
        };
        Option<string> keys = CommonOptions.KeyFileOption();
        var command = new Command("watch", "Tests definitions on each save, and shows the result on a live page.")
        {
            listen,
            key,
            keys,
        };
        Option<bool> allowCode = OwnCode.Option();
        command.Add(allowCode);
        var project = new ProjectOptions(command);
        return command.Runs(
            async (parsed, cancellation) =>
            {
                string[] paths = project.AllPaths(parsed);
                var options = new DecodeOptions
                {
                    Key = parsed.GetValue(key) is { } hex ? CommonOptions.ParseKey(hex) : null,
                    Keys = parsed.GetValue(keys) is { } file ? CommonOptions.ReadKeys(file, terminal.Error) : null,
                };

                // A slip in a path stops the command now. Later, a missing file is shown on the page.
                _ = UserDefinitions.Read(paths).Count();
                using var server = PageServer.Start(parsed.GetWithin(listen, 0, ushort.MaxValue));
                terminal.Text.WriteLine($"The page is at {server.Origin}/ until you press Ctrl+C.");

                var files = new WatchedFiles(paths);
                var tester = new Tester(project, parsed, parsed.GetValue(allowCode));
                TestOutcome outcome = tester.Run();
                var site = new Site(string.Join(' ', paths), options, outcome);
                Task serving = server.ServeAsync(site, cancellation);
                while (!serving.IsCompleted)
                {
                    Print(terminal.Text, outcome);
                    await Task.Run(() => files.WaitForChange(cancellation), cancellation);
                    outcome = tester.Run();
                    site.Show(outcome);
                }

                await serving;
                return ExitCode.Good;
            },
            whenStopped: ExitCode.Good
        );
    }

    private static void Print(TextWriter output, TestOutcome outcome)
    {
        string time = DateTime.Now.ToString("HH:mm:ss", CultureInfo.InvariantCulture);
        output.WriteLine();
        output.Write(outcome.Diagnostics);
        IEnumerable<Check> checks = outcome.HasErrors ? [] : outcome.LastGood!.Checks;
        foreach (Check check in checks.Where(check => check.State is CheckState.Failed or CheckState.Differs))
        {
            output.WriteLine(string.Join(output.NewLine, check.Messages.Select(PlainText.Escape)));
        }

        output.WriteLine($"[{time}] {outcome.Summary}");
    }
}
