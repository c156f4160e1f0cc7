using Metergram.Fuzz;
using SharpFuzz;

switch (args)
{
    case ["seed", var target, var folder]:
        foreach ((int number, byte[] seed) in Seeds.For(target).Index())
        {
            File.WriteAllBytes(Path.Combine(folder, $"{number}"), seed);
        }

        break;
    case ["replay", var target, .. var files]:
        Array.ForEach(files, file => Targets.Run(target, File.ReadAllBytes(file)));
        break;
    case [var target]:
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            Targets.Run(target, input.ToArray());
        });
        break;
    default:
        Console.Error.WriteLine("Start this with tests/Fuzz/run, or with: replay TARGET FILE...");
        return 2;
}

return 0;
