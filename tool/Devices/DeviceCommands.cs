using System.CommandLine;

namespace Metergram.Tool.Devices;

internal static class DeviceCommands
{
    public static Command[] Create(Terminal terminal) =>
        [
            ScanCommand.Create(terminal),
            ReadCommand.Create(terminal),
            SendCommand.Create(terminal),
            ListenCommand.Create(terminal),
        ];

    /// <summary>Sets a command's action. Ctrl+C ends it with this exit code, and not with a stack trace.</summary>
    public static Command Runs(
        this Command command,
        Func<ParseResult, CancellationToken, Task<int>> action,
        int whenStopped = ExitCode.BadInput
    )
    {
        command.SetAction(
            async (parsed, cancellation) =>
            {
                try
                {
                    return await action(parsed, cancellation);
                }
                catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
                {
                    return whenStopped;
                }
            }
        );
        return command;
    }
}
