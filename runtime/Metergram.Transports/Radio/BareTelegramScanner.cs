using System.Buffers.Binary;

namespace Metergram.Transports;

/// <summary>
/// Finds telegrams that have nothing but their L field around them. With no checksum to confirm one, it matters whether it starts
/// at a boundary, where the message before it ended. Anywhere else its header must be beyond doubt.
/// </summary>
internal sealed class BareTelegramScanner
{
    // L, C, manufacturer, id, version, device type and CI.
    private const int HeaderLength = 11;
    private const byte SendNoReply = 0x44,
        SendInstallRequest = 0x46,
        WithoutFlowBits = 0xCF;

    private bool atBoundary = true;

    // The C fields that EN 13757-4 has, from either side.
    private static ReadOnlySpan<byte> Functions =>
        [0x00, 0x01, 0x06, 0x08, 0x40, 0x43, 0x44, 0x46, 0x47, 0x48, 0x4A, 0x4B];

    public void MarkBoundary() => atBoundary = true;

    /// <summary>A telegram at the very start of the bytes, or noise, or nothing while more bytes are needed.</summary>
    public ScanResult Scan(ReadOnlySpan<byte> bytes, bool isFinal)
    {
        bool mayBeTelegram = bytes.Length < HeaderLength || IsHeader(bytes);
        if (!mayBeTelegram)
        {
            atBoundary = false;
            return new(Skipped: 1, 0, null, default);
        }

        int length = Math.Max(1 + bytes[0], HeaderLength);
        if (bytes.Length >= length)
        {
            atBoundary = true;
            return new(0, length, LinkFormat.WMBusNoCrc, default);
        }

        if (!isFinal)
        {
            return default;
        }

        // The line has fallen silent in mid-telegram. All of it is dropped, as its records may look like another's start.
        atBoundary = true;
        return new(Skipped: bytes.Length, 0, null, default);
    }

    private static bool IsDecimal(ReadOnlySpan<byte> digits) => Convert.ToHexString(digits).All(char.IsAsciiDigit);

    private bool IsHeader(ReadOnlySpan<byte> bytes)
    {
        byte control = bytes[1];
        if (bytes[0] < HeaderLength - 1 || !Functions.Contains((byte)(control & WithoutFlowBits)))
        {
            return false;
        }

        bool namesMaker = new Manufacturer(BinaryPrimitives.ReadUInt16LittleEndian(bytes[2..])).SpellsLetters;
        if (atBoundary)
        {
            return namesMaker || control == SendNoReply;
        }

        bool isUnasked = control is SendNoReply or SendInstallRequest;
        return namesMaker && isUnasked && IsDecimal(bytes[4..8]);
    }
}
