using System.CommandLine;

namespace Metergram.Tool.Devices;

internal static class DeviceCommands
{
    public static Command[] Create(Terminal terminal) => [];
}
