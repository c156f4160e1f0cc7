using System.CommandLine;

namespace Metergram.Tool.Authoring;

internal static class AuthoringCommands
{
    public static Command[] Create(Terminal terminal) =>
        [
            NewCommand.Create(terminal),
            CheckCommand.Create(terminal),
            TestCommand.Create(terminal),
            Watch.WatchCommand.Create(terminal),
            DiffCommand.Create(terminal),
        ];

    /// <summary>A number with its noun, such as <c>1 error</c> or <c>2 errors</c>.</summary>
    public static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
