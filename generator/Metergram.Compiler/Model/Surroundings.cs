namespace Metergram.Compiler.Model;

/// <summary>What an expression can name besides fields. A field of the same name comes first.</summary>
internal static class Surroundings
{
    public const string Received = "received";
    public const string Port = "port";

    public static readonly IReadOnlyList<NameFormula> All =
    [
        new(Received, new TimeMeaning(TimeKind.Instant)),
        Byte(Port),
        Byte("header.ci"),
        Byte("header.accessNumber"),
        Byte("header.status"),
        new("header.id", new WholeMeaning(32, Signed: false)) { Bounds = new(0, uint.MaxValue) },
        Byte("header.version"),
        Byte("header.deviceType"),
    ];

    private static NameFormula Byte(string name) =>
        new(name, new WholeMeaning(8, Signed: false)) { Bounds = new(0, byte.MaxValue) };
}
