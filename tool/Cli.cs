using System.CommandLine;
using System.CommandLine.Help;
using System.Text.RegularExpressions;
using Metergram.Tool.Authoring;
using Metergram.Tool.Commands;
using Metergram.Tool.Devices;
using Metergram.Tool.Export;

namespace Metergram.Tool;

/// <summary>Parses the command line, runs the command, and turns what stops it into an exit code.</summary>
internal static partial class Cli
{
    public static async Task<int> RunAsync(
        string[] arguments,
        Terminal terminal,
        CancellationToken cancellation = default
    )
    {
        // A RootCommand would take its name from the assembly.
        var root = new Command("metergram", "Decodes, encodes and explains the telegrams of utility meters.")
        {
            new HelpOption(),
            new VersionOption(),
            DecodeCommand.Create(terminal),
            EncodeCommand.Create(terminal),
            ExplainCommand.Create(terminal),
        };
        Array.ForEach(
            [
                .. AuthoringCommands.Create(terminal),
                .. ExportCommands.Create(terminal),
                .. DeviceCommands.Create(terminal),
            ],
            root.Add
        );
        ParseResult parsed = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Errors.Count > 0)
            {
                throw new UsageException($"{parsed.Errors[0].Message}\nSee metergram --help.");
            }

            var streams = new InvocationConfiguration
            {
                Output = terminal.Text,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            };
            return await parsed.InvokeAsync(streams, cancellation);
        }
        catch (Exception error)
            when (error
                    is UsageException
                        or FileNotFoundException
                        or DirectoryNotFoundException
                        or UnauthorizedAccessException
            )
        {
            terminal.Complain(WithoutKeys(error.Message));
            return ExitCode.WrongUsage;
        }
        catch (IOException error) when (Terminal.IsClosedPipe(error))
        {
            return ExitCode.Good;
        }
        catch (IOException error)
        {
            terminal.Complain(WithoutKeys(error.Message));
            return ExitCode.BadInput;
        }
    }

    /// <summary>Masks what may be a key, which after a mistyped option would be quoted as an unknown argument or a missing file.</summary>
    private static string WithoutKeys(string text) => KeyLike().Replace(text, FieldWriter.Mask);

    // The look behind keeps the end of a word such as "named" out of it.
    [GeneratedRegex("(?<![G-WYZg-wyz])[0-9A-Fa-f]{2}(?:[ :-]?[0-9A-Fa-f]{2}){11,}")]
    private static partial Regex KeyLike();
}
