using Metergram.Wire;

namespace Metergram;

/// <summary>What EN 13757-2 asks of a long frame's link fields, whatever a definition lists first.</summary>
internal static class WiredHeaders
{
    private const byte Selection = 0x52;
    private const byte SelectionHighByteFirst = 0x56;
    private const byte SelectedAddress = 0xFD;

    /// <summary>Whether a long frame can have this C field: RSP_UD or SND_UD, with any of their two flags.</summary>
    public static bool IsWired(byte control) => (control & 0xCF) is 0x08 or 0x43;

    /// <summary>The first C field for the wire, if the telegram travels by radio too and has another for that. Else 0.</summary>
    public static byte ControlAmong(TelegramShape shape)
    {
        bool travelsBothWays = shape.Frames.Length > 1 && !Array.TrueForAll(shape.Controls, IsWired);
        return travelsBothWays ? Array.Find(shape.Controls, IsWired) : (byte)0;
    }

    /// <summary>Meters only listen to a selection at address 253.</summary>
    public static byte DefaultAddress(TelegramShape shape) =>
        shape.Cis is [Selection or SelectionHighByteFirst, ..] && shape.Frames[0].Has(LinkTraits.PrimaryAddress)
            ? SelectedAddress
            : (byte)0;
}
