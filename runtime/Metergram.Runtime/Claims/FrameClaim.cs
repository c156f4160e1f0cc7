using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.ComponentModel;
using Metergram.Transport;

namespace Metergram.Wire;

/// <summary>How a telegram's frames depart from the standard: in their header, their address or their scrambled bytes.</summary>
/// <param name="signature">Equal for two claims that treat a frame alike, so that their telegrams compete for it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FrameClaim(string signature)
{
    internal const int AddressSize = 8;

    private static readonly ConcurrentDictionary<string, int> Numbers = new();
    private static int lastNumber;

    /// <summary>Whether no other telegram may read the frame, even where nothing in it is scrambled.</summary>
    public bool IsExclusive { get; init; }

    /// <summary>Whether the body is data records from its first byte on.</summary>
    public bool HasRecords { get; init; }

    /// <summary>The bytes between the CI field and the body, where they are not those that the standard gives it.</summary>
    public byte? HeaderLength { get; init; }

    /// <summary>The security modes by which its frames are known, and which mean nothing in them.</summary>
    public byte[] Modes { get; init; } = [];

    /// <summary>For each byte of the radio address as it is sent, its place in the standard's order. Empty if that is kept.</summary>
    public byte[] AddressOrder { get; init; } = [];

    public ClaimCondition? When { get; init; }

    /// <summary>In the order in which a decoder undoes them.</summary>
    public Scrambling[] Scramblings { get; init; } = [];

    /// <summary>The same for equal claims, and never 0.</summary>
    internal int Number { get; } = Numbers.GetOrAdd(signature, _ => Interlocked.Increment(ref lastNumber));

    /// <summary>The bytes of the key that its scramblings take, or null if they take none.</summary>
    internal int? KeySize => Array.Find(Scramblings, scrambling => scrambling.KeySize > 0)?.KeySize;

    internal bool MovesManufacturer => AddressOrder is not ([] or [0, 1, ..]);

    /// <summary>What the CI field announces in these frames.</summary>
    internal CiField Describe(byte ci)
    {
        CiField standard = CiField.Of(ci);
        return standard with
        {
            HeaderLength = HeaderLength ?? standard.HeaderLength,
            Body = HasRecords ? BodyKind.Records : BodyKind.Proprietary,
        };
    }

    /// <summary>The true address, from what the standard's order made of its bytes.</summary>
    internal MeterAddress Reorder(MeterAddress asSent)
    {
        Span<byte> sent = stackalloc byte[AddressSize];
        asSent.WriteManufacturerFirst(sent);
        Span<byte> standard = stackalloc byte[AddressSize];
        sent.CopyTo(standard);
        for (int index = 0; index < AddressOrder.Length; index++)
        {
            standard[AddressOrder[index]] = sent[index];
        }

        return MeterAddress.ReadManufacturerFirst(standard);
    }

    /// <summary>Undoes <see cref="Reorder"/>.</summary>
    internal MeterAddress AsSent(MeterAddress address)
    {
        Span<byte> sent = stackalloc byte[AddressSize];
        WriteAsSent(address, sent);
        return MeterAddress.ReadManufacturerFirst(sent);
    }

    /// <summary>Writes the sender's address as expressions see it.</summary>
    internal void WriteSender(in TelegramHeader header, Span<byte> bytes) =>
        WriteAsSent(header.LinkAddress ?? header.Address.GetValueOrDefault(), bytes);

    private void WriteAsSent(MeterAddress address, Span<byte> sent)
    {
        ulong standard = address.ManufacturerFirst;
        BinaryPrimitives.WriteUInt64LittleEndian(sent, standard);
        for (int index = 0; index < AddressOrder.Length; index++)
        {
            sent[index] = (byte)(standard >> (8 * AddressOrder[index]));
        }
    }
}
