using System.Text;
using Spectre.Console;

namespace Metergram.Tool;

/// <summary>The command's three streams, which tests replace.</summary>
/// <param name="In">Standard input.</param>
/// <param name="Out">Standard output, which takes UTF-8.</param>
/// <param name="Error">Standard error.</param>
/// <param name="OutIsScreen">Whether a person reads the output as it comes, so that it may have colours.</param>
/// <param name="ErrorIsScreen">Whether progress can be shown.</param>
internal sealed record Terminal(Stream In, Stream Out, TextWriter Error, bool OutIsScreen = false, bool ErrorIsScreen = false)
{
    /// <summary>Standard output as text. Each write goes out at once.</summary>
    public TextWriter Text => field ??= new StreamWriter(Out, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true) { AutoFlush = true, NewLine = "\n" };

    /// <summary>Standard output with colours, where it is a screen.</summary>
    public IAnsiConsole Screen => field ??= AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Text), Ansi = OutIsScreen ? AnsiSupport.Detect : AnsiSupport.No });

    public static Terminal OfProcess() =>
        new(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected);

    /// <summary>Says on standard error what went wrong. The message may quote a file or a meter, so it is made harmless.</summary>
    public void Complain(string message) => Error.WriteLine($"metergram: {string.Join(Error.NewLine, message.Split('\n').Select(PlainText.Escape))}");
}
