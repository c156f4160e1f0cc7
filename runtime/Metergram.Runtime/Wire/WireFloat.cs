using System.ComponentModel;
using System.Globalization;
using System.Numerics;

namespace Metergram.Wire;

/// <summary>IEEE floats as the shortest decimal that gives the same float. NaN and numbers beyond a decimal are "no value".</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class WireFloat
{
    private const int LongestText = 40;

    public static decimal? Read(ulong raw, int bits) =>
        bits == 32
            ? Shortest(BitConverter.UInt32BitsToSingle((uint)raw))
            : Shortest(BitConverter.UInt64BitsToDouble(raw));

    /// <summary>The float's bits, refusing a value that decoding would not give back.</summary>
    public static ulong Fit(decimal value, int bits, long multiplier, long divisor, int exponent, string field)
    {
        Span<char> text = stackalloc char[LongestText];
        WireScale
            .Unscale(value, multiplier, divisor, exponent, field)
            .TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
        ulong raw =
            bits == 32
                ? BitConverter.SingleToUInt32Bits(float.Parse(text[..length], CultureInfo.InvariantCulture))
                : BitConverter.DoubleToUInt64Bits(double.Parse(text[..length], CultureInfo.InvariantCulture));
        return WireScale.Scale(Read(raw, bits), multiplier, divisor, exponent) == value
            ? raw
            : throw new EncodeException(field, $"would lose digits in a {bits}-bit float");
    }

    // A cast to decimal would keep only seven digits of a float.
    private static decimal? Shortest<T>(T value)
        where T : IFloatingPoint<T>
    {
        Span<byte> text = stackalloc byte[LongestText];
        return
            value.TryFormat(text, out int length, default, CultureInfo.InvariantCulture)
            && decimal.TryParse(text[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : null;
    }
}
