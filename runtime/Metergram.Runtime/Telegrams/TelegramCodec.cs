using System.Runtime.CompilerServices;
using Metergram.Sml;
using Metergram.Transport;
using Metergram.Wire;

namespace Metergram;

/// <summary>Decodes and encodes any generated telegram. The telegrams' own methods call these.</summary>
public static partial class TelegramCodec
{
    /// <summary>Decodes a frame, or says why not. It never throws and never changes <paramref name="frame"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryDecode<T>(
        ReadOnlySpan<byte> frame,
        in DecodeOptions options,
        out T telegram,
        out DecodeError error
    )
        where T : struct, ITelegram<T>
    {
        if (!T.IsWholeFrame)
        {
            return TryOpenAndRead(frame, options, out telegram, out error);
        }

        if (options.Frame is not null || options.Port.HasValue || frame.Length > LinkFormat.LongestFrame)
        {
            return TryOpenAndReadWithCopy(frame, options, out telegram, out error);
        }

        Envelope envelope = default;
        envelope.HeaderField = T.Schema.DefaultHeader;
        envelope.Body = frame;
        envelope.SetReception(options);
        if (T.TryReadBody(envelope, out telegram, out _, out error))
        {
            return true;
        }

        telegram = default;
        return false;
    }

    /// <exception cref="TelegramException">The frame is damaged, cannot be decrypted or is another telegram.</exception>
    public static T Decode<T>(ReadOnlySpan<byte> frame, in DecodeOptions options = default)
        where T : struct, ITelegram<T> =>
        TryDecode(frame, options, out T telegram, out DecodeError error)
            ? telegram
            : throw new TelegramException(error);

    /// <summary>
    /// Decodes what a gateway's reply carries: an inner frame, with the keys of <paramref name="options"/>, or forwarded records.
    /// </summary>
    public static bool TryDecodeContents<T>(
        this IContainerTelegram container,
        in DecodeOptions options,
        out T telegram,
        out DecodeError error
    )
        where T : struct, ITelegram<T>
    {
        ByteString contents = container.Contents;
        return container.ContentFormats.Count > 0
            ? TryDecode(contents.Span, options with { Frame = null }, out telegram, out error)
            : TryRead(Envelope.OfForwarded(container.Header, contents.Span), out telegram, out _, out error);
    }

    /// <summary>Reads a telegram from a frame that is open already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead<T>(in Envelope envelope, out T telegram, out BodyFit fit, out DecodeError error)
        where T : struct, ITelegram<T>
    {
        HeaderFilter filter = T.Schema.Filter;
        if (!filter.Accepts(envelope) && !filter.Examine(envelope, out error))
        {
            fit = default;
        }
        else if (T.TryReadBody(envelope, out telegram, out fit, out error))
        {
            return true;
        }

        telegram = default;
        return envelope.Locate(ref error);
    }

    /// <summary>Writes a frame and returns its length. Given a key, a telegram that has an encrypted form is encrypted.</summary>
    /// <exception cref="EncodeException">A value does not fit the wire.</exception>
    public static int Encode<T>(in T telegram, Span<byte> destination, MeterKey? key = null)
        where T : struct, ITelegram<T>
    {
        // Generated telegrams are readonly, which the compiler cannot know of a type parameter: this spares its defensive copies.
        ref T source = ref Unsafe.AsRef(in telegram);
        TelegramHeader header = source.Header;
        T.Schema.Complete(ref header, key);
        Span<byte> buffer = stackalloc byte[TransportWriter.BufferLength];
        LinkFormat frame = header.Frame!;
        BodyWriter body = TransportWriter.StartBody(buffer, frame);
        source.WriteBody(ref body);
        if (header.Coding == BodyCoding.Compact)
        {
            CompactOrder.Arrange(ref body, T.Schema.Shape);
        }

        if (frame is SmlFormat sml)
        {
            T.Schema.Filter.CheckServerId(body.Written, sml);
        }

        return TransportWriter.Wrap(ref header, buffer, body, key, destination, T.Schema.Shape.Claim);
    }

    /// <inheritdoc cref="Encode"/>
    public static byte[] ToArray<T>(in T telegram, MeterKey? key = null)
        where T : struct, ITelegram<T>
    {
        Span<byte> frame = stackalloc byte[LinkFormat.LongestFrame];
        return frame[..Encode(telegram, frame, key)].ToArray();
    }

    /// <summary>Frames a body that no definition describes, such as records from a <see cref="BodyWriter"/>.</summary>
    /// <param name="header">The headers. They must name the frame and, where it has one, the CI field.</param>
    /// <param name="body">The plain body.</param>
    /// <param name="key">The key, which a header that names a security mode needs.</param>
    /// <param name="encryptedLength">How much of the body to encrypt, if not all.</param>
    public static byte[] Wrap(
        TelegramHeader header,
        ReadOnlySpan<byte> body,
        MeterKey? key = null,
        int? encryptedLength = null
    )
    {
        Span<byte> buffer = stackalloc byte[TransportWriter.BufferLength],
            frame = stackalloc byte[LinkFormat.LongestFrame];
        BodyWriter writer = TransportWriter.StartBody(
            buffer,
            header.Frame ?? throw new EncodeException("frame", "is needed")
        );
        writer.Write(body[..(encryptedLength ?? body.Length)]);
        writer.EndEncrypted();
        writer.Write(body[writer.Length..]);
        return frame[..TransportWriter.Wrap(ref header, buffer, writer, key, frame)].ToArray();
    }

    /// <summary>Lists every byte range of a frame with its meaning.</summary>
    public static Explanation Explain<T>(
        ReadOnlySpan<byte> frame,
        in DecodeOptions options = default,
        bool showSecrets = false
    )
        where T : struct, ITelegram<T> =>
        new TelegramCatalog([T.Schema]).Select(T.Schema.Name).Explain(frame, options, showSecrets);

    // A reference to the options would make each caller lay them out in memory, also one that has none.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryOpenAndReadWithCopy<T>(
        ReadOnlySpan<byte> frame,
        DecodeOptions options,
        out T telegram,
        out DecodeError error
    )
        where T : struct, ITelegram<T> => TryOpenAndRead(frame, options, out telegram, out error);

    private static bool TryOpenAndRead<T>(
        ReadOnlySpan<byte> frame,
        in DecodeOptions options,
        out T telegram,
        out DecodeError error
    )
        where T : struct, ITelegram<T>
    {
        if (options.Port is { } port && !T.Schema.TakesPort(port))
        {
            telegram = default;
            error = new(
                DecodeErrorCode.Mismatch,
                0,
                "{0}: expected {1}, found {2}",
                "port",
                T.Schema.Port.GetValueOrDefault(),
                port
            );
            return false;
        }

        Span<byte> scratch = stackalloc byte[Scratch.For(frame)];
        bool opened = Envelope.TryOpen(
            frame,
            T.Schema.Knowledge,
            options,
            scratch,
            notes: null,
            out Envelope envelope,
            out error
        );
        if (opened && TryRead(envelope, out telegram, out _, out error))
        {
            if (Leftovers.MayPassForValues(frame, envelope))
            {
                PreferWithoutCrc(frame, options, ref telegram);
            }

            return true;
        }

        DecodeWarnings leftover = Leftovers.Find(frame, envelope, opened, error.Code);
        return TryReadWithout(leftover, frame, options, out telegram, ref error);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void PreferWithoutCrc<T>(ReadOnlySpan<byte> frame, in DecodeOptions options, ref T telegram)
        where T : struct, ITelegram<T>
    {
        DecodeError unused = default;
        if (TryReadWithout(DecodeWarnings.LeftoverCrc, frame, options, out T shorter, ref unused))
        {
            telegram = shorter;
        }
    }

    // A frame that fails without its last two bytes too keeps the error of the first attempt.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryReadWithout<T>(
        DecodeWarnings leftover,
        ReadOnlySpan<byte> frame,
        in DecodeOptions options,
        out T telegram,
        ref DecodeError error
    )
        where T : struct, ITelegram<T>
    {
        telegram = default;
        bool isWorthTrying = leftover != DecodeWarnings.None && options.Leftover == DecodeWarnings.None;
        if (isWorthTrying && TryOpenAndRead(frame, options with { Leftover = leftover }, out telegram, out _))
        {
            error = default;
            return true;
        }

        return false;
    }
}
