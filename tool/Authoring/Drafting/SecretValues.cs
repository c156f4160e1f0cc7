using Metergram.Records;

namespace Metergram.Tool.Authoring.Drafting;

/// <summary>Keeps the user's key, and the keys and passwords inside a telegram, out of a draft.</summary>
internal static class SecretValues
{
    private static readonly string[] TestKeys =
    [
        "000102030405060708090A0B0C0D0E0F",
        "F0E0D0C0B0A090807060504030201000",
    ];

    /// <summary>A test key of the size that the telegram takes, if one is given.</summary>
    public static string TestKeyOtherThan(MeterKey? key, TelegramDefinition? telegram = null)
    {
        int size = telegram?.Shape.Claim?.KeySize ?? MeterKey.Size;
        return TestKeys
            .Select(candidate => candidate[..(2 * size)])
            .First(candidate => key is null || !IsKey(Convert.FromHexString(candidate), key));
    }

    /// <summary>Zeroes each value that is secret by the standard or holds the key, and gives the offsets of those records.</summary>
    /// <param name="body">Whole records, and perhaps a manufacturer tail.</param>
    /// <param name="key">The meter's key.</param>
    /// <param name="all">Whether a definition says that such frames hold a secret, which may then be any value.</param>
    public static List<int> Erase(byte[] body, MeterKey? key, bool all)
    {
        List<int> erased = [];
        var reader = new RecordReader(body);
        while (reader.Read(out DataRecord record))
        {
            EraseIf(
                record.IsSecret,
                record.Offset,
                body.AsSpan(reader.Position - record.Value.Length, record.Value.Length)
            );
        }

        EraseIf(false, reader.Position, body.AsSpan(body.Length - reader.ManufacturerData.Length));
        return erased;

        void EraseIf(bool isSecret, int offset, Span<byte> value)
        {
            if (!value.IsEmpty && (all || isSecret || (key is not null && HoldsKey(value.ToArray(), key))))
            {
                value.Clear();
                erased.Add(offset);
            }
        }
    }

    // Sixteen equal bytes are more likely a meter's empty registers than its key, and tell nothing of it.
    private static bool HoldsKey(byte[] value, MeterKey key) =>
        Enumerable
            .Range(0, Math.Max(0, value.Length - key.Length + 1))
            .Select(start => value[start..(start + key.Length)])
            .Any(window =>
                window.Distinct().Count() > 1 && (IsKey(window, key) || IsKey([.. Enumerable.Reverse(window)], key))
            );

    private static bool IsKey(byte[] candidate, MeterKey key) => key.IsSameAs(new(candidate));
}
