namespace Metergram.Tool.Input;

/// <summary>Where a frame came from, and what its receiver said of it.</summary>
internal readonly record struct Origin(string? File, long? Line);

/// <summary>One frame of the input or, with a <paramref name="Fault"/>, a line that should have been one.</summary>
internal readonly record struct InputFrame(ReadOnlyMemory<byte> Bytes, Origin Origin, string? Fault = null, LinkFormat? Format = null);
