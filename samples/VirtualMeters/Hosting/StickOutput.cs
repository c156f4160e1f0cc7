using Metergram;
using Metergram.Transports;
using Metergram.Transports.Sticks;

namespace VirtualMeters;

/// <summary>What a receiver stick would make of a radio device's frames.</summary>
public sealed class StickOutput(IDevice radio, RadioStick stick) : IDevice
{
    // -60 dBm in each stick's steps.
    private const byte Im871aLevel = 125,
        Amb8465Level = 28;

    public IReadOnlyList<byte[]> Poll() =>
        [
            .. radio
                .Poll()
                .Select(frame => Pack(Reframe.Move(frame, LinkFormat.WMBusA, LinkFormat.WMBusNoCrc).AsSpan(1))),
        ];

    private byte[] Pack(ReadOnlySpan<byte> telegram) =>
        stick == RadioStick.Im871a
            ? new Im871aReception
            {
                Telegram = new(telegram),
                HasRssi = true,
                Rssi = Im871aLevel,
                HasCrc = true,
            }.ToArray()
            : new Amb8465Reception
            {
                Data = stick == RadioStick.Amb8465Rssi ? [.. telegram, Amb8465Level] : new(telegram),
            }.ToArray();
}
