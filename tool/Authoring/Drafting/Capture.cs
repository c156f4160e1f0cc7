using Metergram.Records;
using Metergram.Sml;
using Metergram.Transport;
using Metergram.Wire;

namespace Metergram.Tool.Authoring.Drafting;

/// <summary>A frame that no definition can be drafted from. The message says why.</summary>
internal sealed class UnusableFrameException(string message) : Exception(message);

/// <summary>A captured frame made fit for a repository: without secrets, and under a test key if it is encrypted.</summary>
internal sealed record Capture(byte[] Frame, TelegramHeader Header, byte[] Body)
{
    /// <summary>The test key in hex, if the frame is encrypted.</summary>
    public string? Key { get; init; }

    /// <summary>How much of the body is encrypted, where the rest follows in plain.</summary>
    public int? EncryptedLength { get; init; }

    /// <summary>Where the records start whose values were zeroed.</summary>
    public IReadOnlyList<int> Secrets { get; init; } = [];

    /// <summary>Why the frame's end was cut off, if it was.</summary>
    public string? Damage { get; init; }

    public bool IsSml => Header.Frame!.Has(LinkTraits.Sml);

    public bool HasCipherBlocks => Header.Security is not (SecurityMode.None or SecurityMode.EllCtr);

    /// <summary>As <c>match</c> takes it: three letters, or the code where it spells none.</summary>
    public string? Manufacturer
    {
        get
        {
            if (Header.Address is { Manufacturer: var maker })
            {
                return maker.SpellsLetters ? $"{maker}" : $"0x{maker.Letters:X4}";
            }

            if (!IsSml)
            {
                return null;
            }

            int letters = SmlServerId.ManufacturerLetters(Body, (SmlFormat)Header.Frame!);
            return letters >= 0 ? new Manufacturer((ushort)letters).ToString() : null;
        }
    }

    /// <summary>The frame's link format, where detection would take it for another.</summary>
    public string? Format => IsDetected ? null : Header.Frame!.Name;

    private bool IsDetected =>
        LinkDetection.TryUnwrap(
            FrameKnowledge.Standard.Formats,
            Frame,
            new byte[Envelope.ScratchLength],
            out LinkFormat? found,
            out _,
            out _
        )
        && found == Header.Frame;

    /// <exception cref="UnusableFrameException">The frame is refused, or holds neither records nor entries.</exception>
    public static Capture Of(ReadOnlySpan<byte> frame, TelegramCatalog catalog, in DecodeOptions options)
    {
        DecodedFrame decoded = catalog.Decode(frame, options);
        var records = new RecordReader(decoded.Kind == BodyKind.Records ? decoded.Body.Span : default);
        bool hasRecords = false;
        while (records.Read(out _))
        {
            hasRecords = true;
        }

        if (!decoded.Ok && !(hasRecords && records.Failed))
        {
            throw new UnusableFrameException(decoded.Error.Message);
        }

        if (
            !LinkFormat.Detectable.Contains(decoded.Header.Frame)
            || !(hasRecords || records.HasManufacturerData || HasEntries(decoded))
        )
        {
            throw new UnusableFrameException(
                "it holds no M-Bus records and no SML list, so nothing in it names its values: write its 'fields' from the manual"
            );
        }

        var capture = new Capture(frame.ToArray(), decoded.Header, decoded.Body.ToArray());
        if (capture.IsSml)
        {
            return decoded.HoldsSecrets && decoded.Telegram is not null
                ? throw new UnusableFrameException($"as {decoded.Telegram.Definition} it holds a secret")
                : capture;
        }

        byte[] body = records.Failed ? capture.Body[..records.Position] : capture.Body;
        DecodeError damage = decoded.Ok ? records.Error : decoded.Error;
        MeterKey? key = options.KeyFor(decoded.Header.Address);
        return Rebuilt(
            capture with
            {
                Body = body,
                Secrets = SecretValues.Erase(
                    body,
                    key,
                    all: decoded.HoldsSecrets || decoded.Inner?.HoldsSecrets == true
                ),
                Key = decoded.Header.Security == SecurityMode.None ? null : SecretValues.TestKeyOtherThan(key),
                EncryptedLength =
                    (decoded.EncryptedLength ?? capture.AnnouncedLength()) is { } length && length < body.Length
                        ? length
                        : null,
                Damage = records.Failed ? damage.Message : null,
            }
        );
    }

    private static bool HasEntries(DecodedFrame decoded) =>
        decoded.Kind == BodyKind.Sml && new SmlEntryReader(decoded.Body.Span, decoded.Header.Frame).Read(out _);

    private static Capture Rebuilt(Capture capture)
    {
        if (capture is { Key: null, Secrets: [], Damage: null })
        {
            return capture;
        }

        try
        {
            MeterKey? key = capture.Key is null ? null : MeterKey.Parse(capture.Key);
            return capture with
            {
                Frame = TelegramCodec.Wrap(capture.Header, capture.Body, key, capture.EncryptedLength),
            };
        }
        catch (EncodeException refusal)
        {
            throw new UnusableFrameException($"it cannot be made an example: {refusal.Message}");
        }
    }

    // A frame that a logger has decrypted still tells where its blocks ended, which the meter's real frames will need.
    private int? AnnouncedLength()
    {
        if (
            !HasCipherBlocks
            || Header.Coding == BodyCoding.Compact
            || Header.Warnings.HasFlag(DecodeWarnings.WrongBlockCount)
            || !Header.Frame!.TryUnwrap(Frame, new byte[Envelope.ScratchLength], out LinkFrame link, out _)
        )
        {
            return null;
        }

        // The high nibble of the configuration's first byte counts blocks of 16 bytes, so in its place it is their length.
        int configurationSize = Header.Security == SecurityMode.Oms7 ? 3 : 2;
        return link.Payload[^(Body.Length + configurationSize)] & 0xF0;
    }
}
