namespace Metergram.BackEnds.Tests.Laws;

/// <summary>A piece of a definition, with a way to append random bytes that fit it to those before it.</summary>
internal sealed record Piece(string Yaml, Action<List<byte>> Append)
{
    /// <summary>Items one after the other, without the list's brackets.</summary>
    public static Piece Join(params IReadOnlyList<Piece> items) =>
        new(string.Join(", ", items.Select(item => item.Yaml)), bytes =>
            items.ToList().ForEach(item => item.Append(bytes))
        );
}

/// <summary>The chance behind one random definition, and the names and groups that it has used.</summary>
internal sealed class Dice(int seed)
{
    // Generated code is likely to want these for itself.
    private static readonly string[] AwkwardNames =
        "value body at item class bits size notes count error time index raw found".Split(' ');
    private static readonly string[] AwkwardTypeNames = ["Item", "Items", "Value", "Status", "Span", "List"];

    private readonly Random random = new(seed);
    private readonly HashSet<string> used = [];
    private readonly List<string> groups = [];

    /// <summary>The entries of the file's <c>groups</c>.</summary>
    public string Groups => string.Join(", ", groups);

    public int Below(int limit) => random.Next(limit);

    public bool OneIn(int count) => Below(count) == 0;

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[Below(choices.Count)];

    public string Maybe(int oneIn, string text) => OneIn(oneIn) ? text : "";

    /// <summary>From one to <paramref name="most"/> items.</summary>
    public Piece Several(int most, Func<Piece> item) =>
        Piece.Join([.. Enumerable.Range(0, 1 + Below(most)).Select(_ => item())]);

    public string Name() => Unused(Pick(AwkwardNames), "field");

    /// <summary>Adds a group to the file, and gives its name.</summary>
    public string Group(string keys)
    {
        string name = Unused(Pick(AwkwardTypeNames), "Group");
        groups.Add($"{name}: {{ {keys} }}");
        return name;
    }

    /// <summary>Often a small number or an extreme in either byte order, since ranges and sentinels lie there.</summary>
    public byte[] Bytes(int size)
    {
        var bytes = new byte[size];
        int kind = size == 0 ? 0 : Below(8);
        if (kind < 3)
        {
            random.NextBytes(bytes);
        }
        else if (kind == 3)
        {
            Array.Fill(bytes, (byte)0xFF);
        }
        else
        {
            bytes[Pick(0, size - 1)] = Pick<byte>(0, 0, 1, 2, 9, 0x42, 0x7F, 0x80);
        }

        return bytes;
    }

    public Piece AnyBytes(string yaml, int size) => new(yaml, bytes => bytes.AddRange(Bytes(size)));

    public Piece OneOf(string yaml, params string[] hex) =>
        new(yaml, bytes => bytes.AddRange(Convert.FromHexString(Pick(hex))));

    private string Unused(string wish, string stem)
    {
        string name = used.Contains(wish) ? $"{stem}{used.Count}" : wish;
        used.Add(name);
        return name;
    }
}
