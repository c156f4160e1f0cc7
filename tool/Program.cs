using Metergram.Tool;

return await Cli.RunAsync(args, Terminal.OfProcess());
