using static Metergram.DecodeErrorCode;

namespace Metergram.Transport;

/// <summary>A message as far as its fragments have come. Its bytes never change, so it may be read outside a lock.</summary>
internal readonly struct FragmentedMessage
{
    private const string Subject = "fragment";

    /// <summary>The clock's timestamp at the first fragment.</summary>
    public long Started { get; private init; }

    /// <summary>The first fragment's authentication layer, and then the content of each fragment.</summary>
    private byte[] Bytes { get; init; }

    private int LastNumber { get; init; }

    private byte[] LastFragment { get; init; }

    private bool IsWhole { get; init; }

    /// <summary>The first fragment's layer, which describes the whole message.</summary>
    public AuthenticationLayer FirstLayer
    {
        get
        {
            bool parsed = AuthenticationLayer.TryParse(Bytes, out AuthenticationLayer layer, out _);
            return parsed ? layer : default;
        }
    }

    /// <summary>The message, from its transport CI field on.</summary>
    public ReadOnlySpan<byte> Content => Bytes.AsSpan(FirstLayer.Bytes.Length);

    public static FragmentedMessage Empty(long started) =>
        new()
        {
            Started = started,
            Bytes = [],
            LastFragment = [],
        };

    /// <summary>The message with one more fragment, or unchanged if that repeats the one before.</summary>
    public bool TryAppend(
        scoped in AuthenticationLayer layer,
        ReadOnlySpan<byte> content,
        out FragmentedMessage longer,
        out DecodeError error
    )
    {
        // The caller may pass this very message as the result, so that is set last.
        FragmentedMessage result = this;
        byte[] fragment = [.. layer.Bytes, .. content];
        bool isRepeat = fragment.AsSpan().SequenceEqual(LastFragment);
        error = isRepeat ? default : SequenceFault(layer);
        if (!isRepeat && error.Code == None)
        {
            result = this with
            {
                Bytes = LastNumber == 0 ? fragment : [.. Bytes, .. content],
                LastNumber = layer.FragmentNumber,
                LastFragment = fragment,
                IsWhole = !layer.MoreFollow,
            };
            error = result.LengthFault();
        }

        longer = result;
        return error.Code == None;
    }

    private DecodeError SequenceFault(scoped in AuthenticationLayer layer)
    {
        int number = layer.FragmentNumber;
        int expected = IsWhole ? 1 : LastNumber + 1;
        if (number != expected)
        {
            const string Template = "fragment {2} came where fragment {1} was due, so its message is lost";
            return new(MissingFragment, 0, Template, Subject, expected, number);
        }

        if (number > 1 && layer.Counter is { } counter && counter != FirstLayer.Counter)
        {
            const string Template = "fragment {2} has another message counter than the first, so its message is lost";
            return new(MissingFragment, 0, Template, Subject, found: number);
        }

        if (layer.MoreFollow && !layer.Mac.IsEmpty)
        {
            return new(Malformed, 0, "fragment {2} has a MAC, but is not the last", Subject, found: number);
        }

        return default;
    }

    private DecodeError LengthFault()
    {
        const int Longest = MessageFragments.LongestMessage;
        int length = Content.Length;
        int? announced = FirstLayer.MessageLength;
        int needed = Math.Max(length, announced ?? 0);
        if (needed > Longest)
        {
            const string Template = "a fragmented message may have {1} bytes, and this one has at least {2}";
            return new(TooLong, 0, Template, Subject, Longest, needed);
        }

        if (announced is { } expected && (length > expected || (IsWhole && length < expected)))
        {
            const string Template = "the first fragment announces {1} bytes, but the fragments hold {2}";
            return new(length > expected ? TooLong : Truncated, 0, Template, Subject, expected, length);
        }

        return default;
    }
}
