using Metergram.Wire;

namespace Metergram.Transport;

/// <summary>What the fragments of one message have in common.</summary>
/// <param name="Address">The radio link's address.</param>
/// <param name="Receiver">The extended link layer's receiver, as a gateway talks to many meters.</param>
/// <param name="PrimaryAddress">The wired link's address.</param>
/// <param name="FromMaster">Whether a wired frame travels to that address, and not from it.</param>
/// <param name="Encrypted">Whether the link layer was encrypted, so that no plain fragment gets among encrypted ones.</param>
internal readonly record struct FragmentSender(
    MeterAddress? Address,
    MeterAddress? Receiver,
    byte PrimaryAddress,
    bool FromMaster,
    bool Encrypted
)
{
    private const int PrimaryStation = 0x40;

    public static FragmentSender Of(in Envelope envelope)
    {
        ref readonly TelegramHeader header = ref envelope.Header;
        bool wired = !header.Frame!.Has(LinkTraits.MeterAddress);
        return new(
            header.Address,
            header.ExtendedLink?.Receiver,
            header.PrimaryAddress,
            FromMaster: wired && (header.Control & PrimaryStation) != 0,
            Encrypted: envelope.EncryptedLength > 0
        );
    }
}
