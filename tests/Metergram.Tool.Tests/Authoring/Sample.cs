namespace Metergram.Tool.Tests.Authoring;

/// <summary>A small definition for the tests to change.</summary>
internal static class Sample
{
    public const string File = "meter.telegram.yaml";

    public const string Yaml = """
        namespace: Acme.Meter
        telegrams:
          Reading:
            frame: wmbus
            control: 0x44
            ci: 0x7A
            match: { manufacturer: ACM, version: 1 }
            records:
              - { name: volume, wire: 0C 13, unit: m3 }
              - name: alarms
                wire: 01 FD 17
                bits:
                  - { at: 0, name: leak }
            examples:
              - name: plain
                hex: 18 44 6D 04 78 56 34 12 01 07 7A 01 00 00 00 0C 13 56 34 12 00 01 FD 17 01
                values: { volume: 123.456 }

        """;

    /// <summary>The text with one passage replaced, which it must have.</summary>
    public static string With(this string text, string passage, string replacement)
    {
        Assert.Contains(passage, text, StringComparison.Ordinal);
        return text.Replace(passage, replacement, StringComparison.Ordinal);
    }
}
