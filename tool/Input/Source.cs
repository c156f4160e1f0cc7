using System.Text;

namespace Metergram.Tool.Input;

/// <summary>A file, standard input, or a run of arguments that are themselves the input, a line each.</summary>
internal sealed class Source
{
    /// <summary>The size from which a file shows its progress.</summary>
    private const long LargeFile = 8 << 20;

    private readonly List<string> arguments = [];
    private readonly string? path;

    private Source(string? path, bool isNamed)
    {
        this.path = path;
        Name = isNamed ? path : null;
    }

    /// <summary>The file's name, where there are other inputs to tell it from.</summary>
    public string? Name { get; }

    public bool IsArguments => path is null;

    /// <summary>Sorts out all inputs before any is read, so that a slip in the last stops the command before it prints.</summary>
    /// <param name="inputs">The INPUT arguments.</param>
    /// <param name="isContent">Whether an argument that names no file is meant as the input itself.</param>
    public static List<Source> Resolve(IReadOnlyList<string> inputs, Func<string, bool> isContent)
    {
        List<Source> sources = [];
        foreach (string input in inputs)
        {
            if (input == "-" || File.Exists(input))
            {
                sources.Add(new(input, inputs.Count > 1));
                continue;
            }

            if (input.StartsWith('-'))
            {
                throw new UsageException($"{input} is no option of this command.\nSee metergram --help.");
            }

            if (Directory.Exists(input) || !(isContent(input) || (inputs.Count > 2 && IsOneByte(input))))
            {
                throw Missing(input);
            }

            if (sources is not [.., { IsArguments: true }])
            {
                sources.Add(new(null, false));
            }

            sources[^1].arguments.Add(input);
        }

        return sources;
    }

    public static UsageException Missing(string path) =>
        new(Directory.Exists(path) ? $"{path} is a folder: name the files in it" : $"{path}: no such file");

    /// <summary>Opens the input, lets <paramref name="read"/> go through it, and closes it.</summary>
    /// <param name="terminal">For standard input, and to show progress on.</param>
    /// <param name="beforeWaiting">Called before each read, which may wait.</param>
    /// <param name="read">Makes the items of the bytes.</param>
    public IEnumerable<T> Read<T>(Terminal terminal, Action? beforeWaiting, Func<ByteWindow, IEnumerable<T>> read)
    {
        using Stream? own = path switch
        {
            "-" => null,
            null => new MemoryStream(Encoding.UTF8.GetBytes(ArgumentLines())),
            _ => new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            ),
        };
        using Progress? progress =
            terminal is { ErrorIsScreen: true, OutIsScreen: false } && own is { CanSeek: true, Length: >= LargeFile }
                ? new(terminal.Error, own)
                : null;
        var window = new ByteWindow(destination =>
        {
            beforeWaiting?.Invoke();
            progress?.Show();
            return (own ?? terminal.In).Read(destination.Span);
        });
        Content.AwaitSample(window);
        if (window.Span.IsEmpty && own is FileStream)
        {
            terminal.Complain($"{path} is empty");
        }

        foreach (T item in read(window))
        {
            yield return item;
        }
    }

    // Hex that was pasted without quotes comes as an argument for each byte.
    private string ArgumentLines() =>
        string.Join(arguments.Count > 2 && arguments.TrueForAll(IsOneByte) ? ' ' : '\n', arguments);

    private static bool IsOneByte(string argument) =>
        (argument is [var digit] && char.IsAsciiHexDigit(digit))
        || (HexText.Parse(argument, 0, out byte[] bytes) is null && bytes.Length == 1);

    private sealed class Progress(TextWriter screen, Stream file) : IDisposable
    {
        private const int Width = 32;
        private readonly long length = file.Length;
        private long shown = -1;

        // The cursor goes back to the start, so that a message covers the figure and does not follow it.
        public void Show()
        {
            long percent = Math.Min(100, 100 * file.Position / length);
            if (percent != shown)
            {
                screen.Write($"{$"{percent}% of {length >> 20} MiB", -Width}\r");
                shown = percent;
            }
        }

        public void Dispose() => screen.Write($"{"", Width}\r");
    }
}
