namespace Metergram.Compiler.Model;

/// <summary>Neighbouring bits of an integer. Bit 0 is the lowest.</summary>
internal readonly record struct BitRange(int Low, int Width)
{
    public int High => Low + Width - 1;

    public ulong Mask => ulong.MaxValue >> (64 - Width) << Low;

    public override string ToString() => Width == 1 ? $"{Low}" : $"{High}..{Low}";
}

/// <summary>The bits of an integer that make one number, with its highest bits in the first range.</summary>
internal sealed record BitPlace(Seq<BitRange> Ranges)
{
    public BitPlace(int low, int width)
        : this([new BitRange(low, width)]) { }

    public int Width => Ranges.Sum(range => range.Width);

    public int High => Ranges.Max(range => range.High);

    public ulong Mask => Ranges.Aggregate(0UL, (mask, range) => mask | range.Mask);

    /// <summary>Each range, with the bit of the number that its lowest bit holds.</summary>
    public IEnumerable<(BitRange Range, int Shift)> Pieces =>
        Ranges.Select((range, index) => (range, Ranges.Skip(index + 1).Sum(lower => lower.Width)));

    /// <summary>The integer that has this number here, and no other bit set.</summary>
    public ulong Holding(ulong number) =>
        Pieces.Aggregate(0UL, (bits, piece) => bits | ((number >> piece.Shift << piece.Range.Low) & piece.Range.Mask));

    public override string ToString() => $"{(Width == 1 ? "bit" : "bits")} {string.Join(", ", Ranges)}";
}

/// <summary>Some bits of an integer: a field, or a fixed <paramref name="Value"/> that is checked or only written.</summary>
internal sealed record BitPart(BitPlace Place, Field? Field, ulong Value = 0, string? CheckedAs = null);

internal static class BitParts
{
    public static IEnumerable<Field> Fields(this Seq<BitPart> parts) =>
        parts.Select(part => part.Field).OfType<Field>();

    /// <summary>The integer with its constant and reserved bits alone.</summary>
    public static ulong Fixed(this Seq<BitPart> parts) =>
        parts.Aggregate(0UL, (bits, part) => bits | part.Place.Holding(part.Value));

    /// <summary>The bits that belong to a field.</summary>
    public static ulong Named(this Seq<BitPart> parts) =>
        parts.Where(part => part.Field is not null).Aggregate(0UL, (mask, part) => mask | part.Place.Mask);
}
