namespace Metergram.Benchmarks;

/// <summary>Measures two programs in turn, so that whatever else the machine does falls on both.</summary>
internal static class SideBySide
{
    /// <summary>Prints the round with the middle ratio, and the range of the middle half.</summary>
    public static void Report(string work, string unit, int rounds, Func<double> own, Func<double> other)
    {
        (double Own, double Other)[] pairs =
        [
            .. Enumerable.Range(0, rounds).Select(_ => (Own: own(), Other: other())).OrderBy(Ratio),
        ];
        (double Own, double Other) middle = pairs[rounds / 2];
        Console.WriteLine(
            $"{work, -40} {middle.Own, 12:N3} beside {middle.Other, 10:N3} {unit, -19}"
                + $" ratio {Ratio(middle):F2} ({Ratio(pairs[rounds / 4]):F2} to {Ratio(pairs[^(1 + (rounds / 4))]):F2})"
        );
    }

    private static double Ratio((double Own, double Other) pair) => pair.Own / pair.Other;
}
