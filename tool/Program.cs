using Metergram.Tool;
using Metergram.Tool.Definitions;

HeadStart.For(args);
BuildCache.Shared = BuildCache.OfUser();
return await Cli.RunAsync(args, Terminal.OfProcess());
