namespace Metergram.Tool;

internal static class ExitCode
{
    public const int Good = 0;
    public const int BadInput = 1;
    public const int WrongUsage = 2;
}

/// <summary>The command cannot start as it was given. The message says what to change.</summary>
internal sealed class UsageException(string message) : Exception(message);
