using Metergram.Tool;
using Metergram.Tool.Definitions;

BuildCache.Shared = BuildCache.OfUser();
return await Cli.RunAsync(args, Terminal.OfProcess());
