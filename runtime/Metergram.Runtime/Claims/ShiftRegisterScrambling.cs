using System.ComponentModel;
using System.Numerics;

namespace Metergram.Wire;

/// <summary>Where each byte of a shift register's stream comes from.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum RegisterOutput
{
    LowByte,
    HighByte,

    /// <summary>The next eight bits that leave the register. The first is the byte's highest.</summary>
    HighBitFirst,

    /// <summary>The same, but the first is the byte's lowest.</summary>
    LowBitFirst,
}

/// <summary>XOR with the stream of a linear feedback shift register.</summary>
/// <param name="width">The register's bits.</param>
/// <param name="seed">What it starts as.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ShiftRegisterScrambling(int width, ClaimNumber seed) : Scrambling
{
    private readonly ulong allBits = ulong.MaxValue >> (64 - width);

    /// <summary>The bits whose XOR is shifted in (Fibonacci's form).</summary>
    public ulong Taps { get; init; }

    /// <summary>The bits that are inverted after a 1 has been shifted out (Galois's form).</summary>
    public ulong Toggles { get; init; }

    public bool ShiftsRight { get; init; }

    public RegisterOutput Output { get; init; }

    /// <summary>The steps before the first byte.</summary>
    public int FirstSteps { get; init; }

    /// <summary>The steps from one byte to the next.</summary>
    public int Steps { get; init; }

    private protected override void Apply(ref ClaimedBytes frame, scoped Span<byte> bytes, bool scramble)
    {
        ulong register = Advance(seed(ref frame) & allBits, FirstSteps);
        foreach (ref byte value in bytes)
        {
            value ^= Output switch
            {
                RegisterOutput.LowByte => (byte)register,
                RegisterOutput.HighByte => (byte)(register >> (width - 8)),
                _ => NextBits(register),
            };
            register = Advance(register, Steps);
        }
    }

    private byte NextBits(ulong register)
    {
        ulong bits = 0;
        for (int index = 0; index < 8; index++)
        {
            bits |= Leaving(register) << (Output == RegisterOutput.LowBitFirst ? index : 7 - index);
            register = Advance(register, 1);
        }

        return (byte)bits;
    }

    private ulong Leaving(ulong register) => (ShiftsRight ? register : register >> (width - 1)) & 1;

    private ulong Advance(ulong register, int steps)
    {
        for (int step = 0; step < steps; step++)
        {
            ulong entering = (ulong)BitOperations.PopCount(register & Taps) & 1;
            ulong shifted = ShiftsRight ? (register >> 1) | (entering << (width - 1)) : (register << 1) | entering;
            register = (shifted & allBits) ^ (Leaving(register) * Toggles);
        }

        return register;
    }
}
