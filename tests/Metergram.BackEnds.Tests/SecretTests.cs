namespace Metergram.BackEnds.Tests;

/// <summary>While secrets are masked, two frames that differ only in a secret are explained alike.</summary>
public class SecretTests
{
    private const string LockGroup = "groups: { Lock: { bits: [{ at: 7..0, name: pin, secret: true }] } }\n";

    private static readonly Dictionary<string, (string Yaml, string One, string Other)> Cases = new()
    {
        ["a field"] = ("fields: [{ name: pin, type: u16, secret: true }]", "1234", "5678"),
        ["bits"] = ("fields: [{ bits: [{ at: 7..0, name: pin, secret: true }] }]", "12", "56"),
        ["named bits"] = ("fields: [{ name: lock, bits: [{ at: 7..0, name: pin, secret: true }] }]", "12", "56"),
        ["bits in a group"] = (
            "fields: [{ name: lock, fields: [{ bits: [{ at: 7..0, name: pin, secret: true }] }] }]",
            "12",
            "56"
        ),
        ["named bits in a group"] = (
            "fields: [{ name: door, fields: [{ name: lock, bits: [{ at: 7..0, name: pin, secret: true }] }] }]",
            "12",
            "56"
        ),
        ["bits in bits"] = (LockGroup + "fields: [{ bits: [{ at: 7..0, name: lock, type: Lock }] }]", "12", "56"),
        ["bits in named bits"] = (
            LockGroup + "fields: [{ name: door, bits: [{ at: 7..0, name: lock, type: Lock }] }]",
            "12",
            "56"
        ),
        ["bits in a list"] = (
            "fields: [{ name: locks, repeat: 2, bits: [{ at: 7..0, name: pin, secret: true }] }]",
            "1234",
            "5678"
        ),
        ["bits in a record"] = (
            "records: [{ name: lock, wire: 01 FF 01, bits: [{ at: 7..0, name: pin, secret: true }] }]",
            "01FF0112",
            "01FF0156"
        ),
        ["a password"] = ("records: [{ name: code, wire: 02 FD 16 }]", "02FD161234", "02FD165678"),
        ["a password as the second form"] = (
            "records: [{ name: code, wire: [02 FD 3A, 02 FD 16] }]",
            "02FD161234",
            "02FD165678"
        ),
        ["a checksum over a secret"] = (
            "fields: [{ name: pin, type: u8, secret: true }, { checksum: sum8 }]",
            "1212",
            "5656"
        ),
        ["a checksum in a group"] = (
            "fields: [{ name: lock, fields: [{ name: pin, type: u8, secret: true }, { checksum: xor8 }] }]",
            "1212",
            "5656"
        ),
        ["a checksum that fails"] = (
            "fields: [{ name: pin, type: u8, secret: true }, { checksum: sum8 }]",
            "1200",
            "5600"
        ),
    };

    private static readonly Dictionary<string, Definition> Definitions = Cases
        .Index()
        .ToDictionary(entry => entry.Item.Key, entry => new Definition($"Secret{entry.Index}", entry.Item.Value.Yaml));

    private static readonly Lazy<Build> Built = new(() => new(Definitions.Values));

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Explain_tells_nothing_of_a_masked_secret(string name)
    {
        CSharpBackEnd code = Built.Value.BackEndOf(Definitions[name]);
        (_, string one, string other) = Cases[name];
        Assert.NotEqual(Explain(one, masked: false), Explain(other, masked: false));
        (string first, string second) = (Explain(one, masked: true), Explain(other, masked: true));
        Assert.True(first == second, $"{first}\n{second}");

        string Explain(string hex, bool masked) =>
            code.Explain(new(Convert.FromHexString(hex)) { MaskSecrets = masked }).ToString();
    }
}
