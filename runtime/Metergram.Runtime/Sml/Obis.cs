using System.Globalization;

namespace Metergram.Sml;

/// <summary>The name of a value in IEC 62056-61, such as <c>1-0:1.8.0*255</c>.</summary>
/// <param name="Code">The six groups A to F, a byte each, with A as the highest.</param>
public readonly record struct Obis(ulong Code)
{
    internal const int Size = 6;

    public override string ToString() =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{Group(5)}-{Group(4)}:{Group(3)}.{Group(2)}.{Group(1)}*{Group(0)}"
        );

    private byte Group(int index) => (byte)(Code >> (8 * index));
}
