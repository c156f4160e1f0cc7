namespace Metergram.Compiler;

/// <summary>What a definition may ask of the compiler. docs/limits.md lists these.</summary>
internal static class Limits
{
    public const int FileCharacters = 2_000_000;

    /// <summary>YAML values in a file, counting an alias as all that it stands for.</summary>
    public const int Nodes = 200_000;

    /// <summary>For YAML itself, and for chains of <c>extends</c>, <c>include</c> and groups in groups.</summary>
    public const int Depth = 32;

    /// <summary>Fields, records or entries in one telegram, counting each record of a series.</summary>
    public const int Items = 256;

    /// <summary>Items of any kind in a file, counting again each that is included, inherited or repeated.</summary>
    public const int ItemsInFile = 20_000;

    /// <summary>Errors that are reported for a file.</summary>
    public const int Diagnostics = 1000;

    public const int ExpressionCharacters = 500;

    public const int ExpressionDepth = 16;

    /// <summary>The operations of an expression, once its fractions have one denominator.</summary>
    public const int ExpressionSteps = 400;

    public const int NameLength = 100;

    public const int FrameBytes = 8192;

    /// <summary>A size or a count. No frame holds more, and the product of this with an item's size cannot overflow.</summary>
    public const int Amount = 8 * FrameBytes;
}
