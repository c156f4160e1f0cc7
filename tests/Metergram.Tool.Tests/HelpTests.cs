using System.Text.RegularExpressions;

namespace Metergram.Tool.Tests;

/// <summary>Commands and flags are public API: a change to them must show in a review.</summary>
public partial class HelpTests
{
    [Fact]
    public async Task The_help_of_every_command() => await Verify(await HelpOf([]));

    private static async Task<string> HelpOf(string[] command)
    {
        Run run = await Run.Metergram([.. command, "--help"]);
        Assert.Equal(0, run.ExitCode);

        string help = $"$ {string.Join(' ', ["metergram", .. command])} --help\n{run.Out}";
        foreach (Match subcommand in Subcommands().Matches(run.Out.Split("Commands:").ElementAtOrDefault(1) ?? ""))
        {
            help += await HelpOf([.. command, subcommand.Groups[1].Value]);
        }

        return help;
    }

    [GeneratedRegex(@"^  (\w+)", RegexOptions.Multiline)]
    private static partial Regex Subcommands();
}
