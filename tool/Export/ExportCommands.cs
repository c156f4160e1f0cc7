using System.CommandLine;

namespace Metergram.Tool.Export;

internal static class ExportCommands
{
    public static Command[] Create(Terminal terminal) => [];
}
