using System.Buffers.Binary;
using Metergram.Wire;

namespace Metergram.Transport;

/// <summary>Finds the definition that claims a frame, before the standard's reading can refuse or misread it.</summary>
internal sealed class ClaimTable
{
    private const int LetterBits = 0x7FFF;
    private const int ManufacturerInPayload = 5;

    // Definitions with equal claims stand together.
    private readonly TelegramDefinition[][] claimants;
    private readonly ushort[] manufacturers;
    private readonly bool concernsAnySender;

    private ClaimTable(TelegramDefinition[] definitions)
    {
        claimants = [.. definitions.GroupBy(NumberOf).Select(group => group.ToArray())];
        manufacturers = [.. definitions.SelectMany(definition => definition.Shape.Manufacturers).Distinct()];
        concernsAnySender = Array.Exists(definitions, HidesItsSender);
    }

    /// <summary>The claims among definitions that are in the order of choice, or null if they have none.</summary>
    public static ClaimTable? Of(IEnumerable<TelegramDefinition> definitions)
    {
        TelegramDefinition[] claiming = [.. definitions.Where(definition => definition.Shape.Claim is not null)];
        return claiming.Length == 0 ? null : new(claiming);
    }

    /// <summary>Where a claim stands in the order of choice.</summary>
    public int IndexOf(int number) => Array.FindIndex(claimants, group => NumberOf(group[0]) == number);

    /// <summary>The first definition that makes the claim at this place.</summary>
    public TelegramDefinition ClaimantAt(int index) => claimants[index][0];

    /// <summary>A quick test by the manufacturer alone, in the link layer or where a long header would have it.</summary>
    public bool MayConcern(scoped in Envelope envelope)
    {
        ReadOnlySpan<byte> payload = envelope.Body;
        return concernsAnySender
            || IsListed((int)(envelope.Header.PackedAddress >> 32))
            || (
                payload.Length > CiField.LongHeader
                && IsListed(BinaryPrimitives.ReadUInt16LittleEndian(payload[ManufacturerInPayload..]))
            );
    }

    /// <summary>The first claim that holds for a frame whose body starts at the CI field, if it has one.</summary>
    public FrameClaim? Find(ref Envelope envelope, int first, Span<byte> scratch)
    {
        if (!MayConcern(envelope))
        {
            return null;
        }

        Span<byte> payload = envelope.MakeWritable(scratch);
        for (int index = first; index < claimants.Length; index++)
        {
            foreach (TelegramDefinition definition in claimants[index])
            {
                if (definition.TakesPort(envelope.Port) && Claims(definition, envelope.Header, payload))
                {
                    return definition.Shape.Claim;
                }
            }
        }

        return null;
    }

    private static int NumberOf(TelegramDefinition definition) => definition.Shape.Claim!.Number;

    private static bool HidesItsSender(TelegramDefinition definition) =>
        definition.Shape.Manufacturers.Length == 0 || definition.Shape.Claim!.MovesManufacturer;

    // The headers are read on a copy, as this definition would have them.
    private static bool Claims(TelegramDefinition definition, TelegramHeader header, Span<byte> payload)
    {
        FrameClaim claim = definition.Shape.Claim!;
        ClaimReader.Reorder(claim, ref header);
        int bodyStart = 0;
        if (header.Frame!.Has(LinkTraits.MBusTransport))
        {
            (byte ci, _) = CodedCi.Ordinary(payload[0], radio: header.HasAddress);
            header.CiField = ci;
            bodyStart = 1 + claim.Describe(ci).HeaderLength;
            if (payload.Length < bodyStart)
            {
                return false;
            }

            if (bodyStart > 1)
            {
                TransportReader.ReadHeader(payload[1..bodyStart], ref header, highByteFirst: false);
            }
        }

        if (!definition.Filter.HoldsInAnyMode(header) || !ExpectsMode(definition, BodyCipher.AnnouncedMode(header)))
        {
            return false;
        }

        Span<byte> address = stackalloc byte[FrameClaim.AddressSize];
        claim.WriteSender(header, address);
        return new ClaimedBytes(payload, bodyStart, address, key: null).Holds(claim.When);
    }

    private static bool ExpectsMode(TelegramDefinition definition, int announced)
    {
        byte[] own = definition.Shape.Claim!.Modes;
        bool isStandard = announced == 0 ? own.Length == 0 : definition.Shape.Modes.Contains((SecurityMode)announced);
        return isStandard || own.Contains((byte)announced);
    }

    private bool IsListed(int code) => manufacturers.AsSpan().Contains((ushort)(code & LetterBits));
}
