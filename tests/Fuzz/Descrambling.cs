using Metergram.Wire;

namespace Metergram.Fuzz;

/// <summary>
/// Frames for the catalogue's claims. An input is a byte that chooses the telegram, one that chooses the key, the radio address as
/// it is sent, and the payload.
/// </summary>
internal static class Descrambling
{
    private const int PayloadStart = 10;

    private static readonly MeterKey?[] Keys =
    [
        null,
        MeterKey.Parse("0123456789ABCDEF"),
        MeterKey.Parse(Targets.KeyHex),
    ];

    private static TelegramCatalog[] Choices =>
        field ??= [
            Targets.All,
            .. Targets
                .All.Definitions.Where(definition => definition.Shape.Claim is not null)
                .Select(definition => Targets.All.Select(definition.Name)),
        ];

    /// <summary>A claimed radio frame as inputs: for the whole catalogue and for its telegram alone, under each key.</summary>
    public static IEnumerable<byte[]> Seeds(byte[] frame, DecodedFrame decoded)
    {
        decoded.Header.Frame!.TryUnwrap(frame, new byte[Envelope.ScratchLength], out LinkFrame link, out _);
        byte[] address = new byte[8];
        link.Address.WriteManufacturerFirst(address);
        byte[] rest = [.. address, .. link.Payload];
        int own = Array.FindLastIndex(Choices, choice => choice.Find(decoded.Telegram!.Definition.Name) is not null);
        return from choice in new[] { 0, own }
            from key in Enumerable.Range(0, Keys.Length)
            select (byte[])[(byte)choice, (byte)key, .. rest];
    }

    public static void Run(byte[] input)
    {
        if (input.Length < PayloadStart)
        {
            return;
        }

        TelegramCatalog catalog = Choices[input[0] % Choices.Length];
        MeterKey? key = Keys[input[1] % Keys.Length];
        var link = new LinkFrame
        {
            Control = 0x44,
            Address = MeterAddress.ReadManufacturerFirst(input.AsSpan(2)),
            Payload = input.AsSpan(PayloadStart),
        };
        byte[] frame = Targets.Wrap(LinkFormat.WMBusNoCrc, link);
        byte[] before = [.. frame];
        Targets.Decode(frame, catalog, key);
        DecodedFrame decoded = catalog.Decode(frame, new() { Key = key });
        Targets.Require(frame.SequenceEqual(before), "decoding has changed the caller's frame");

        bool isSealed = decoded.Error.Code is DecodeErrorCode.KeyNeeded or DecodeErrorCode.WrongKey;
        Targets.Require(!isSealed || decoded.Body.IsEmpty, "a frame that no key opened has a body");
        if (decoded is { Telegram: { } telegram, Header.Security: SecurityMode.Vendor })
        {
            bool isLog = decoded.Header.Warnings.HasFlag(DecodeWarnings.AlreadyDecrypted);
            Targets.Require(key is not null || isLog, "a scrambled frame was read without a key or a warning");
            RequireRoundTrip(telegram, key);
        }
    }

    private static void RequireRoundTrip(ITelegram telegram, MeterKey? key)
    {
        byte[] again = new byte[LinkFormat.LongestFrame];
        if (!telegram.TryEncode(again, key, out int length, out _))
        {
            return;
        }

        var options = new DecodeOptions { Key = key, Frame = telegram.Header.Frame };
        DecodedFrame second = Targets.All.Select(telegram.Definition.Name).Decode(again.AsSpan(0, length), options);

        // Scrambled bytes can be made to look plain, and are then read as they stand.
        bool looksPlain = second.Header.Warnings.HasFlag(DecodeWarnings.AlreadyDecrypted);
        Targets.Require(looksPlain || telegram.HasSameValues(second.Telegram), $"{telegram} comes back as {second}");
    }
}
