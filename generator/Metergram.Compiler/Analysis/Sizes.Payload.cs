using Metergram.Compiler.Model;

namespace Metergram.Compiler.Analysis;

// What the transport layer puts around a body.
internal static partial class Sizes
{
    public const int CipherBlock = 16;

    /// <summary>The two fillers that show a right key.</summary>
    public const int Verification = 2;

    /// <summary>The bytes of the first CI field and its header.</summary>
    public static int HeaderOf(Headers headers) => headers.Cis is [var ci, ..] ? 1 + headers.HeaderLengthOf(ci) : 0;

    /// <summary>The bytes that encrypting puts before records, unless these open with such a check themselves.</summary>
    public static int VerificationOf(TelegramModel telegram)
    {
        if (telegram.Body is not RecordsBody { Lead: null } records)
        {
            return 0;
        }

        bool opensWithFillers = records.Items is [Filler { Count: >= Verification }, ..];
        bool opensWithTime =
            telegram.Headers.Modes.Contains(Mode.Dsmr4)
            && records.Items is [SingleRecord { Wire.Bytes: [0x06, 0x6D] }, ..];
        return opensWithFillers || opensWithTime ? 0 : Verification;
    }

    /// <summary>The documented body's bytes in whole cipher blocks, and those that follow them in plain.</summary>
    public static (int? Blocks, int? Plain) Encrypted(TelegramModel telegram)
    {
        int? all = VerificationOf(telegram) + AsDocumented(telegram.Body);
        int? covered = telegram.Body is RecordsBody { EncryptedItems: { } count } records
            ? VerificationOf(telegram) + LeadOf(records) + Of(records.Items.Take(count))
            : all;
        return ((covered + CipherBlock - 1) / CipherBlock * CipherBlock, all - covered);
    }

    public static int? WhenEncrypted(TelegramModel telegram)
    {
        (int? blocks, int? plain) = Encrypted(telegram);
        return blocks + plain;
    }
}
