using System.Runtime.CompilerServices;

namespace Metergram.Transport;

/// <summary>Room on the stack to put a frame together in, to decrypt it, or to build one.</summary>
[InlineArray(Envelope.ScratchLength)]
internal struct Scratch
{
    private byte first;
}
