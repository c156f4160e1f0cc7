using Metergram.Transports;

namespace VirtualMeters;

/// <summary>A one-way feed from a stick that other software has set up. It passes every frame on, and answers no command.</summary>
public sealed class StickOutput(IDevice radio, RadioStick stick) : IDevice
{
    private readonly VirtualStick packer =
        stick == RadioStick.Amb8465
            ? new VirtualAmb8465(radio) { HasEnvelope = true }
            : VirtualStick.Create(stick, radio);

    public IReadOnlyList<byte[]> Poll() => [.. radio.Poll().Select(packer.Pack)];
}
