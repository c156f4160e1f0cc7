using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Metergram.Json;

namespace Metergram;

/// <summary>Immutable bytes that compare by value. Up to sixteen are held inline, without allocating.</summary>
[CollectionBuilder(typeof(ByteString), nameof(Create))]
[JsonConverter(typeof(ByteStringConverter))]
public readonly struct ByteString : IEquatable<ByteString>, IParsable<ByteString>, ISpanFormattable
{
    private const int InlineLength = 16;
    private readonly byte[]? array;
    private readonly Inline inline;

    public ByteString(ReadOnlySpan<byte> bytes)
    {
        Length = bytes.Length;
        if (Length > InlineLength)
        {
            array = bytes.ToArray();
        }
        else
        {
            bytes.CopyTo(inline);
        }
    }

    public int Length { get; }

    [UnscopedRef]
    public ReadOnlySpan<byte> Span => array ?? inline[..Length];

    public static bool operator ==(ByteString left, ByteString right) => left.Equals(right);

    public static bool operator !=(ByteString left, ByteString right) => !left.Equals(right);

    public static ByteString Create(ReadOnlySpan<byte> bytes) => new(bytes);

    /// <summary>Reads hex digits, with or without spaces between the bytes.</summary>
    public static ByteString FromHex(string hex) =>
        TryFromHex(hex, out ByteString bytes) ? bytes : throw new FormatException("Bytes are pairs of hex digits.");

    /// <inheritdoc cref="FromHex"/>
    public static bool TryFromHex(string hex, out ByteString bytes)
    {
        hex = hex.Replace(" ", "", StringComparison.Ordinal);
        bool valid = hex.Length % 2 == 0 && hex.All(char.IsAsciiHexDigit);
        bytes = valid ? new(Convert.FromHexString(hex)) : default;
        return valid;
    }

    /// <inheritdoc cref="FromHex"/>
    public static ByteString Parse(string s, IFormatProvider? provider) => FromHex(s);

    /// <inheritdoc cref="FromHex"/>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out ByteString result)
    {
        result = default;
        return s is not null && TryFromHex(s, out result);
    }

    string IFormattable.ToString(string? format, IFormatProvider? formatProvider) => ToString();

    /// <summary>Writes what <see cref="ToString"/> gives. There is only that one format.</summary>
    public bool TryFormat(
        Span<char> destination,
        out int charsWritten,
        ReadOnlySpan<char> format = default,
        IFormatProvider? provider = null
    ) => Convert.TryToHexString(Span, destination, out charsWritten);

    public byte[] ToArray() => Span.ToArray();

    [UnscopedRef]
    public ReadOnlySpan<byte>.Enumerator GetEnumerator() => Span.GetEnumerator();

    public bool Equals(ByteString other) => Span.SequenceEqual(other.Span);

    public override bool Equals(object? obj) => obj is ByteString other && Equals(other);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(Span);
        return hash.ToHashCode();
    }

    /// <summary>The bytes in upper-case hex.</summary>
    public override string ToString() => Convert.ToHexString(Span);

    [InlineArray(InlineLength)]
    private struct Inline
    {
        private byte first;
    }
}
