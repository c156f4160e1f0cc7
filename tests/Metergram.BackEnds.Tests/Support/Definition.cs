using Metergram.Compiler.Pipeline;
using Metergram.Compiler.Syntax;
using YamlDotNet.RepresentationModel;

namespace Metergram.BackEnds.Tests.Support;

/// <summary>
/// A definition file, made from the short form that tests write. That needs no <c>namespace</c>. Without <c>telegrams</c>
/// its keys are those of one telegram, <c>T</c>. A telegram without a <c>frame</c> is a LoRaWAN payload or, if it has
/// <c>records</c>, the body of an M-Bus long frame.
/// </summary>
internal sealed class Definition
{
    private static readonly string[] FileKeys = ["source", "groups", "enums", "frames", "telegrams"];

    public Definition(string name, string shortForm)
    {
        Namespace = name;
        ShortForm = shortForm;
        YamlMappingNode file = AsFile(name, Yaml.Parse(shortForm));
        foreach (YamlMappingNode telegram in TelegramsOf(file))
        {
            IsMBusBody |= AddFrame(telegram);
        }

        IsLoRaWan = TelegramsOf(file).All(telegram => telegram.Text("frame") is null or "lorawan");
        Telegrams = [.. ((YamlMappingNode)file["telegrams"]).Select(entry => entry.Key.ToString())];
        Text = Yaml.Print(file);
    }

    public string Namespace { get; }

    public string ShortForm { get; }

    public string Text { get; }

    /// <summary>The telegrams' names, without the namespace.</summary>
    public IReadOnlyList<string> Telegrams { get; }

    public bool IsLoRaWan { get; }

    /// <summary>Whether tests give only the records, and the frame is put around them.</summary>
    public bool IsMBusBody { get; }

    public SourceFile Source => new($"{Namespace}.telegram.yaml", Text);

    /// <summary>What <c>check</c> says of this file alone.</summary>
    public IReadOnlyList<string> Diagnostics => field ??= Check(new([Source]));

    public bool HasErrors => Diagnostics.Any(line => line.Contains("error MG", StringComparison.Ordinal));

    /// <summary>The same layouts as downlinks, since a codec encodes nothing else.</summary>
    public string AsDownlinks()
    {
        YamlMappingNode file = Yaml.Parse(Text);
        foreach (YamlMappingNode telegram in TelegramsOf(file))
        {
            telegram.Children["direction"] = "downlink";
            telegram.Take("match");
        }

        return Yaml.Print(file);
    }

    public override string ToString() => Text;

    private static List<string> Check(CompiledProject project) =>
        [.. project.Diagnostics.Concat(project.Warnings).Select(diagnostic => diagnostic.ToString())];

    private static YamlMappingNode AsFile(string name, YamlMappingNode shortForm)
    {
        var file = new YamlMappingNode { { "namespace", name } };
        foreach (string key in FileKeys)
        {
            if (shortForm.Take(key) is { } value)
            {
                file.Add(key, value);
            }
        }

        if (file.Find("telegrams") is null)
        {
            file.Add("telegrams", new YamlMappingNode { { "T", shortForm } });
        }
        else if (shortForm.Any())
        {
            throw new InvalidDataException($"{name}: {shortForm.First().Key} cannot stand beside telegrams");
        }

        return file;
    }

    private static IEnumerable<YamlMappingNode> TelegramsOf(YamlMappingNode file) =>
        ((YamlMappingNode)file["telegrams"]).Children.Values.Cast<YamlMappingNode>();

    /// <summary>Gives a telegram its usual frame, and tells whether that is the M-Bus one.</summary>
    private static bool AddFrame(YamlMappingNode telegram)
    {
        if (telegram.Find("frame") is not null || telegram.Find("extends") is not null)
        {
            return false;
        }

        if (telegram.Find("records") is null)
        {
            telegram.Add("frame", "lorawan");
            return false;
        }

        telegram.Add("frame", "mbus.long");
        telegram.Add("control", "0x08");
        telegram.Add("ci", "0x78");
        return true;
    }
}
