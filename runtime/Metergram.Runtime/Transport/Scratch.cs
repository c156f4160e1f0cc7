namespace Metergram.Transport;

/// <summary>Room on the stack to put a frame together in, and to decrypt it.</summary>
internal static class Scratch
{
    /// <summary>For <c>stackalloc</c>. A local of a fixed size would not do: the JIT clears it along with its neighbours.</summary>
    public static int For(ReadOnlySpan<byte> frame) =>
        Math.Min(frame.Length, LinkFormat.LongestFrame) + CompactFrames.LongestExpansion;
}
