using Metergram.Tool.Definitions;

namespace Metergram.Tool;

/// <summary>Has a second core load what a command will need, while the first parses the command line and the YAML.</summary>
internal static class HeadStart
{
    // It uses the parts of Roslyn that generated code does.
    private const string Sample = """
        public readonly record struct Sample(decimal? Value)
        {
            public static bool Read(System.ReadOnlySpan<byte> bytes, out Sample sample)
            {
                sample = default(Sample) with { Value = bytes.Length > 0 ? bytes[0] : null };
                return sample.Value is not null && Metergram.Wire.RecordLayout.Has(bytes, 0, [1, 2]);
            }
        }
        """;

    public static void For(string[] arguments)
    {
        Action? load = arguments switch
        {
            ["decode" or "encode" or "explain", ..] => () => _ = Meters.Telegrams.Catalog,
            ["test" or "new", ..] => () => InMemoryBuild.CompileQuickly([Sample]),
            _ => null,
        };
        if (load is not null && Environment.ProcessorCount > 1)
        {
            // Nothing waits for it. If it fails, the command meets the same fault and reports it.
            _ = Task.Factory.StartNew(load, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }
}
