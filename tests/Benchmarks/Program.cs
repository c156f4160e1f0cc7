using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Metergram.Benchmarks;
using Perfolizer.Horology;

switch (args)
{
    case ["tool"]:
        return ToolBenchmarks.Run();
    case ["ratios", .. var text]:
        InTurn.BesideBaselines(string.Concat(text));
        return 0;
    case ["beside", var otherBuild, .. var text]:
        InTurn.BesideBuild(string.Concat(text), otherBuild);
        return 0;
}

// In this process, so that a benchmark and its baseline run side by side under the same conditions.
Job job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithWarmupCount(30)
    .WithIterationCount(15);
ManualConfig config = DefaultConfig
    .Instance.AddJob(job)
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddLogicalGroupRules(BenchmarkLogicalGroupRule.ByCategory)
    .AddFilter(Peers.Filter())
    .HideColumns(Column.Gen0, Column.Gen1, Column.Gen2, Column.AllocRatio, Column.RatioSD, Column.StdDev, Column.Median)
    .WithOptions(ConfigOptions.DisableLogFile);
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Peers).Assembly).Run(args, config);
return summaries.Any(summary => summary.Reports.Any(report => !report.Success)) ? 1 : 0;
