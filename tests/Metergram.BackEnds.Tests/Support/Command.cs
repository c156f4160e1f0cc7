using System.Text;
using Metergram.Tool;

namespace Metergram.BackEnds.Tests.Support;

/// <summary>One run of the tool, in this process.</summary>
internal sealed record Command(int ExitCode, string Out, string Error)
{
    public static Command Export(string language, string definition, params string[] options) =>
        Run(["export", language, .. options], definition);

    public static Command Diff(Definition before, Definition after) => Run(["diff"], before.Text, after.Text);

    /// <summary>Runs a command, with a file for each definition as its last arguments.</summary>
    private static Command Run(string[] arguments, params string[] definitions)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("metergram");
        try
        {
            List<string> all = [.. arguments];
            foreach ((int index, string text) in definitions.Index())
            {
                string path = Path.Combine(folder.FullName, $"file{index}.telegram.yaml");
                File.WriteAllText(path, text);
                all.Add(path);
            }

            using var output = new MemoryStream();
            using var error = new StringWriter();

            // These commands wait for nothing, so the task has ended when it is returned.
            int exitCode = Cli.RunAsync([.. all], new(Stream.Null, output, error)).GetAwaiter().GetResult();
            return new(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
