namespace Metergram.Meters.Watteco.PulseSenso;

/// <summary>The numbers and codes of a batch's bit stream. After a fault it gives zeros, so a reader asks only once, at the end.</summary>
internal ref struct BatchBits(ReadOnlySpan<byte> bytes)
{
    private const int LongestCode = 11;

    // For each table, the code of each class, in the order in which its bits are read.
    private static readonly string[][] Tables =
    [
        .. new[]
        {
            "00 01 11 101 1001 10001 100001 1000001 10000001 1000000000 "
                + "10000000010 10000000011 10000000100 10000000101 10000000110 10000000111",
            "1101111 11010 1100 011 111 10 00 010 110110 110111011 "
                + "110111001 1101110101 1101110100 1101110000 11011100011 11011100010",
            "1001 101 00 01 11 10001 100001 1000001 10000001 1000000000 "
                + "10000000010 10000000011 10000000100 10000000101 10000000110 10000000111",
        }.Select(codes => codes.Split(' ')),
    ];

    private readonly ReadOnlySpan<byte> bytes = bytes;
    private int position;
    private bool hasFault;

    /// <summary>Whether all went well, and no whole byte is left.</summary>
    public readonly bool IsReadWhole => !hasFault && (position + 7) / 8 == bytes.Length;

    public void Require(bool condition) => hasFault |= !condition;

    public bool Bit()
    {
        Require(position < 8 * bytes.Length);
        if (hasFault)
        {
            return false;
        }

        int bit = (bytes[position / 8] >> (position % 8)) & 1;
        position++;
        return bit != 0;
    }

    /// <summary>A number comes in pieces of up to 8 bits, the highest piece first, and in each the lowest bit first.</summary>
    public uint Number(int width)
    {
        uint number = 0;
        while (width > 0)
        {
            int piece = ((width - 1) % 8) + 1;
            width -= piece;
            for (int bit = 0; bit < piece; bit++)
            {
                number |= Bit() ? 1u << (width + bit) : 0;
            }
        }

        return number;
    }

    /// <summary>The number of a table, which the stream gives in two bits.</summary>
    public int Table()
    {
        uint table = Number(2);
        Require(table < Tables.Length);
        return hasFault ? 0 : (int)table;
    }

    /// <summary>The class that the next code has in a table.</summary>
    public int Class(int table)
    {
        string code = "";
        while (code.Length < LongestCode)
        {
            code += Bit() ? '1' : '0';
            int found = Array.IndexOf(Tables[table], code);
            if (found >= 0)
            {
                return found;
            }
        }

        hasFault = true;
        return 0;
    }
}
