namespace Metergram.Tool.Input;

/// <summary>The frames of each INPUT: hex, a file with a frame on each line, or <c>-</c> for standard input.</summary>
internal static class FrameSource
{
    public static IEnumerable<InputFrame> Read(IEnumerable<string> inputs, Terminal terminal, Settings settings) =>
        Lines(inputs, terminal).Select(line => ByteString.TryFromHex(line.Text, out ByteString bytes)
            ? new InputFrame(bytes.ToArray(), line.Origin, Format: settings.Options.Frame)
            : new(default, line.Origin, "the line is not pairs of hex digits"));

    /// <summary>The lines that are not blank. An input that names no file is itself a line.</summary>
    public static IEnumerable<(string Text, Origin Origin)> Lines(IEnumerable<string> inputs, Terminal terminal)
    {
        foreach (string input in inputs)
        {
            string? file = File.Exists(input) ? input : null;
            using TextReader reader = input == "-" ? new StreamReader(terminal.In) : file is null ? new StringReader(input) : new StreamReader(file);
            for (long number = 1; reader.ReadLine() is { } line; number++)
            {
                if (line.Trim() is { Length: > 0 } text)
                {
                    yield return (text, new(file, number));
                }
            }
        }
    }
}
