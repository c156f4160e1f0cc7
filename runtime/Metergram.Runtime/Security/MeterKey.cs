using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using Metergram.Security;
using Org.BouncyCastle.Crypto;

namespace Metergram;

/// <summary>
/// A meter's AES-128 key, with its cipher engines prepared on first use. Make one for each meter and keep it: threads may share it.
/// It never shows its bytes.
/// </summary>
public sealed class MeterKey
{
    /// <summary>The size of a key, and of a cipher block, in bytes.</summary>
    public const int Size = 16;

    private readonly ByteString bytes;

    public MeterKey(ReadOnlySpan<byte> key) =>
        bytes =
            key.Length == Size
                ? new(key)
                : throw new ArgumentException($"A key has {Size} bytes, not {key.Length}.", nameof(key));

    // An engine is read-only once prepared. Threads that race here each make one, and either will do.
    internal IBlockCipher Encryptor => field ??= AesModes.Prepare(bytes.Span, encrypt: true);

    internal IBlockCipher Decryptor => field ??= AesModes.Prepare(bytes.Span, encrypt: false);

    /// <summary>Reads 32 hex digits. Spaces, colons and dashes between them, and a leading <c>0x</c>, are passed over.</summary>
    public static MeterKey Parse(ReadOnlySpan<char> hex) =>
        TryParse(hex, out MeterKey? key) ? key : throw new FormatException("A key is 32 hex digits.");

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
        if (count == digits.Length && Convert.FromHexString(digits, parsed, out _, out _) == OperationStatus.Done)
        {
            key = new(parsed);
        }

        CryptographicOperations.ZeroMemory(parsed);
        digits.Clear();
        return key is not null;
    }

    /// <summary>Encrypts one block of 16 bytes under this key, as key transfers do.</summary>
    public void EncryptBlock(ReadOnlySpan<byte> block, Span<byte> destination) =>
        Encryptor.ProcessBlock(block, destination);

    /// <summary>Undoes <see cref="EncryptBlock"/>.</summary>
    public void DecryptBlock(ReadOnlySpan<byte> block, Span<byte> destination) =>
        Decryptor.ProcessBlock(block, destination);

    public override string ToString() => FieldWriter.Mask;

    internal bool IsSameAs(MeterKey? other) =>
        other is not null && CryptographicOperations.FixedTimeEquals(bytes.Span, other.bytes.Span);
}
