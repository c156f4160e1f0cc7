using System.Buffers.Binary;
using Metergram.Records;
using Metergram.Security;
using Metergram.Wire;

namespace Metergram.Transport;

/// <summary>
/// Finds two bytes at a frame's end that are no part of it, such as the CRC that a receiver has left in. A true frame can look
/// like that by chance, so it is read again without them only if it has failed, or if they could have become a value.
/// </summary>
internal static class Leftovers
{
    public const int Size = 2;
    public const DecodeWarnings Either = DecodeWarnings.LeftoverCrc | DecodeWarnings.LeftoverBytes;

    private const int FirstBlock = 10;
    private const int LaterBlock = 16;

    /// <summary>What the last two bytes are, as the warning for <see cref="DecodeOptions.Leftover"/>. None if they belong to the frame.</summary>
    /// <param name="frame">The frame as it was given.</param>
    /// <param name="envelope">As far as it could be opened.</param>
    /// <param name="opened">Whether that was all the way.</param>
    /// <param name="code">Why it failed.</param>
    public static DecodeWarnings Find(ReadOnlySpan<byte> frame, in Envelope envelope, bool opened, DecodeErrorCode code)
    {
        ref readonly TelegramHeader header = ref envelope.Header;
        if (envelope.FragmentNumber != 0 || header.Frame?.Has(LinkTraits.MBusTransport) != true)
        {
            return DecodeWarnings.None;
        }

        if (header.Frame == LinkFormat.WMBusNoCrc && EndsInBlockCrc(frame))
        {
            return DecodeWarnings.LeftoverCrc;
        }

        bool areLeft = opened
            ? FollowCipherBlocks(envelope) || FollowRecords(envelope, code)
            : FollowSignedBlocks(envelope, code)
                || (header.Coding == BodyCoding.Compact && code == DecodeErrorCode.TooLong);
        return areLeft ? DecodeWarnings.LeftoverBytes : DecodeWarnings.None;
    }

    /// <summary>
    /// Whether a manufacturer's own body ends in its block's CRC, which a list that runs to the end would take for values.
    /// FFFF is no sign of that: it is the CRC of any run of zeros, and a usual "no value".
    /// </summary>
    public static bool MayPassForValues(ReadOnlySpan<byte> frame, in Envelope envelope) =>
        envelope.Kind is BodyKind.Proprietary or BodyKind.Bytes
        && envelope.Header.Frame == LinkFormat.WMBusNoCrc
        && envelope.FragmentNumber == 0
        && frame is not [.., 0xFF, 0xFF]
        && EndsInBlockCrc(frame);

    /// <summary>Takes the two bytes off a payload whose link frame has been unwrapped.</summary>
    public static void Cut(ref Envelope envelope, DecodeWarnings leftover)
    {
        if (envelope.Body.Length > Size)
        {
            envelope.Body = envelope.Body[..^Size];
            envelope.HeaderField.WarningsField |= leftover;
            int offset = envelope.BodyOffset + envelope.Body.Length;
            bool isCrc = leftover == DecodeWarnings.LeftoverCrc;
            envelope.Notes?.Add(offset, Size, isCrc ? "leftover crc" : "leftover", isCrc ? "ok" : null);
        }
    }

    private static bool EndsInBlockCrc(ReadOnlySpan<byte> frame)
    {
        int afterFirstBlock = frame.Length - Size - FirstBlock;
        if (afterFirstBlock <= 0)
        {
            return false;
        }

        int lastBlock = ((afterFirstBlock - 1) % LaterBlock) + 1;
        uint expected = Crc.En13757.Compute(frame[^(lastBlock + Size)..^Size]);
        return expected == BinaryPrimitives.ReadUInt16BigEndian(frame[^Size..]);
    }

    private static bool FollowCipherBlocks(in Envelope envelope) =>
        envelope.Header.Warnings.HasFlag(DecodeWarnings.AlreadyDecrypted)
            ? envelope.Header.Security != SecurityMode.EllCtr && envelope.Body.Length % AesModes.Block == Size
            : envelope.EncryptedLength > 0 && envelope.EncryptedLength == envelope.Body.Length - Size;

    // Mode 7's MAC runs to the frame's end, so it fails before the configuration extension and the blocks are read.
    private static bool FollowSignedBlocks(in Envelope envelope, DecodeErrorCode code) =>
        code == DecodeErrorCode.WrongKey
        && BodyCipher.AnnouncedMode(envelope.Header) == (int)SecurityMode.Oms7
        && envelope.Body.Length % AesModes.Block == 1 + Size;

    private static bool FollowRecords(in Envelope envelope, DecodeErrorCode code)
    {
        bool recordFailed = code is DecodeErrorCode.Truncated or DecodeErrorCode.Malformed;
        if (!recordFailed || envelope.Kind != BodyKind.Records || envelope.Body.Length <= Size)
        {
            return false;
        }

        // A manufacturer's own bytes may parse as empty or reserved records, and end two bytes early by chance.
        var records = new RecordReader(envelope.Body[..^Size]);
        bool hasValue = false;
        bool lastWasZeros = false;
        while (records.Read(out DataRecord record))
        {
            // A single 00 00 does occur among real records.
            bool isZeros = record.Bytes is [0, 0];
            if (isZeros && lastWasZeros)
            {
                return false;
            }

            lastWasZeros = isZeros;
            hasValue |= !record.Value.IsEmpty && record.Quantity != VifQuantity.Reserved;
        }

        return hasValue && !records.Failed && !records.HasManufacturerData;
    }
}
