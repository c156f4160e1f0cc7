using System.CommandLine;

namespace Metergram.Tool.Authoring;

internal static class AuthoringCommands
{
    public static Command[] Create(Terminal terminal) => [];
}
