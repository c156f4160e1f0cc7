using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using Metergram.Security;
using Org.BouncyCastle.Crypto;

namespace Metergram;

/// <summary>
/// A meter's AES-128 key, with its cipher engines prepared on first use, or the eight bytes of a manufacturer's own scheme. Make one
/// for each meter and keep it: threads may share it. It never shows its bytes.
/// </summary>
public sealed class MeterKey
{
    /// <summary>The size of an AES key, and of a cipher block, in bytes.</summary>
    public const int Size = 16;

    /// <summary>The size of a key that only a manufacturer's own scheme takes, in bytes.</summary>
    public const int ShortSize = 8;

    private readonly ByteString bytes;

    public MeterKey(ReadOnlySpan<byte> key) =>
        bytes = key.Length is Size or ShortSize
            ? new(key)
            : throw new ArgumentException($"A key has {Size} or {ShortSize} bytes, not {key.Length}.", nameof(key));

    /// <summary><see cref="Size"/> or <see cref="ShortSize"/>.</summary>
    public int Length => bytes.Length;

    /// <summary>The key itself, for the runtime's own schemes. It must never reach an error or any output.</summary>
    internal ReadOnlySpan<byte> Bytes => bytes.Span;

    internal bool IsAes => Length == Size;

    // An engine is read-only once prepared. Threads that race here each make one, and either will do.
    internal IBlockCipher Encryptor => field ??= Prepare(encrypt: true);

    internal IBlockCipher Decryptor => field ??= Prepare(encrypt: false);

    /// <summary>Reads 32 or 16 hex digits. Spaces, colons and dashes between them, and a leading <c>0x</c>, are passed over.</summary>
    public static MeterKey Parse(ReadOnlySpan<char> hex) =>
        TryParse(hex, out MeterKey? key)
            ? key
            : throw new FormatException("A key is 32 hex digits, or 16 for a scheme with a key of eight bytes.");

    public static bool TryParse(ReadOnlySpan<char> hex, [NotNullWhen(true)] out MeterKey? key)
    {
        key = null;
        hex = hex.Trim();
        Span<char> digits = stackalloc char[2 * Size];
        int count = 0;
        foreach (char digit in hex.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? hex[2..] : hex)
        {
            if (digit is not (':' or '-') && !char.IsWhiteSpace(digit) && count++ < digits.Length)
            {
                digits[count - 1] = digit;
            }
        }

        Span<byte> parsed = stackalloc byte[Size];
        bool hasLength = count is 2 * Size or 2 * ShortSize;
        if (hasLength && Convert.FromHexString(digits[..count], parsed, out _, out int size) == OperationStatus.Done)
        {
            key = new(parsed[..size]);
        }

        CryptographicOperations.ZeroMemory(parsed);
        digits.Clear();
        return key is not null;
    }

    /// <summary>Encrypts one block of 16 bytes under this key, as key transfers do.</summary>
    /// <exception cref="InvalidOperationException">The key has eight bytes.</exception>
    public void EncryptBlock(ReadOnlySpan<byte> block, Span<byte> destination) =>
        Encryptor.ProcessBlock(block, destination);

    /// <summary>Undoes <see cref="EncryptBlock"/>.</summary>
    public void DecryptBlock(ReadOnlySpan<byte> block, Span<byte> destination) =>
        Decryptor.ProcessBlock(block, destination);

    public override string ToString() => FieldWriter.Mask;

    internal bool IsSameAs(MeterKey? other) =>
        other is not null && CryptographicOperations.FixedTimeEquals(bytes.Span, other.bytes.Span);

    /// <summary>The refusal of a scheme that needs a key of another size than this one.</summary>
    internal DecodeError WrongSizeFault(string scheme, int needed = Size) =>
        new(DecodeErrorCode.WrongKey, 0, "the key has {2} bytes, but {0} needs one of {1}", scheme, needed, Length);

    private IBlockCipher Prepare(bool encrypt) =>
        IsAes
            ? AesModes.Prepare(bytes.Span, encrypt)
            : throw new InvalidOperationException($"The key has {Length} bytes, but AES needs one of {Size}.");
}
