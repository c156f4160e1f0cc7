using System.Text;
using System.Text.Json;

namespace Metergram.Tool.Tests;

/// <summary>One run of the command, in this process.</summary>
internal sealed record Run(int ExitCode, string Out, string Error)
{
    public string[] Lines => Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public JsonElement[] Json => [.. Lines.Select(line => JsonDocument.Parse(line).RootElement)];

    public static Task<Run> Metergram(params string[] arguments) => WithInput([], arguments);

    public static Task<Run> WithInput(string input, params string[] arguments) =>
        WithInput(Encoding.UTF8.GetBytes(input), arguments);

    public static async Task<Run> WithInput(byte[] input, params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int exitCode = await Cli.RunAsync(arguments, new(new MemoryStream(input), output, error));
        return new(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }
}
