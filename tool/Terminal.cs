using System.Text;
using Microsoft.Win32.SafeHandles;
using Spectre.Console;

namespace Metergram.Tool;

/// <summary>The command's three streams, which tests replace.</summary>
/// <param name="In">Standard input.</param>
/// <param name="Out">Standard output, which takes UTF-8.</param>
/// <param name="Error">Standard error.</param>
/// <param name="OutIsScreen">Whether a person reads the output as it comes, so that it may have colours.</param>
/// <param name="ErrorIsScreen">Whether progress can be shown.</param>
internal sealed record Terminal(
    Stream In,
    Stream Out,
    TextWriter Error,
    bool OutIsScreen = false,
    bool ErrorIsScreen = false
)
{
    // EPIPE, on Linux and macOS alike.
    private const int BrokenPipe = 32;
    private const int OutputDescriptor = 1;

    /// <summary>Standard output as text. Each write goes out at once.</summary>
    public TextWriter Text =>
        field ??= new StreamWriter(Out, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true)
        {
            AutoFlush = true,
            NewLine = "\n",
        };

    /// <summary>Standard output with colours, where it is a screen.</summary>
    public IAnsiConsole Screen =>
        field ??= AnsiConsole.Create(
            new() { Out = new AnsiConsoleOutput(Text), Ansi = OutIsScreen ? AnsiSupport.Detect : AnsiSupport.No }
        );

    /// <summary>Whether the output is a screen that takes colour codes, and its user has not set NO_COLOR.</summary>
    public bool HasColours => OutIsScreen && ScreenHasColours();

    public static Terminal OfProcess() =>
        new(
            Console.OpenStandardInput(),
            OpenOutput(),
            Console.Error,
            !Console.IsOutputRedirected,
            !Console.IsErrorRedirected
        );

    /// <summary>Whether the error says that the reader of standard output has gone, as <c>head</c> does when it has enough.</summary>
    public static bool IsClosedPipe(IOException error) => error.HResult == BrokenPipe;

    /// <summary>Says on standard error what went wrong. The message may quote a file or a meter, so it is made harmless.</summary>
    public void Complain(string message) => Complain(Error, message);

    /// <inheritdoc cref="Complain(string)"/>
    public static void Complain(TextWriter error, string message) =>
        error.WriteLine($"metergram: {string.Join(error.NewLine, message.Split('\n').Select(PlainText.Escape))}");

    // The console's own stream hides a closed pipe, so that an endless input would be decoded for nobody.
    private static Stream OpenOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
        {
            return Console.OpenStandardOutput();
        }

        // On a file, a FileStream keeps a position of its own, and would write over what the shell adds to the same file.
        var pipe = new FileStream(
            new SafeFileHandle(OutputDescriptor, ownsHandle: false),
            FileAccess.Write,
            bufferSize: 0
        );
        return pipe.CanSeek ? Console.OpenStandardOutput() : pipe;
    }

    private static bool ScreenHasColours() =>
        string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") != "dumb"
        && (!OperatingSystem.IsWindows() || WindowsHasColours());

    // Asking Spectre also switches the console to colour codes.
    private static bool WindowsHasColours() => AnsiConsole.Profile.Capabilities.Ansi;
}
