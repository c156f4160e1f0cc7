namespace Metergram.Tool;

internal static class Decimals
{
    // A division gives its result the least scale that holds it.
    public static decimal WithoutTrailingZeros(this decimal value) => value / 1.0000000000000000000000000000m;
}
