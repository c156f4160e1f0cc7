using System.Globalization;
using Metergram.Compiler.Syntax;
using YamlDotNet.RepresentationModel;

namespace Metergram.Tool.Tests.Docs;

/// <summary>A page's YAML, with what the page leaves out put back: the namespace, the telegram and its frame.</summary>
internal sealed class ExampleDefinition
{
    private static readonly string[] FileKeys = ["namespace", "source", "groups", "enums", "frames", "telegrams"];

    public ExampleDefinition(string shortForm)
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(shortForm));
        var file = (YamlMappingNode)yaml.Documents[0].RootNode;
        file.Children.TryAdd("namespace", "Acme");
        Namespace = file["namespace"].ToString();
        if (!Has(file, "telegrams"))
        {
            file.Add("telegrams", new YamlMappingNode { { "Reading", TakeTelegram(file) } });
        }

        List<YamlMappingNode> telegrams =
        [
            .. ((YamlMappingNode)file["telegrams"]).Children.Values.Cast<YamlMappingNode>(),
        ];
        telegrams.ForEach(AddFrame);
        AllHaveMatch = telegrams.TrueForAll(telegram => Has(telegram, "match"));

        using var text = new StringWriter(CultureInfo.InvariantCulture);
        yaml.Save(text, assignAnchors: false);
        Source = new("example.telegram.yaml", text.ToString());
    }

    public string Namespace { get; }

    public SourceFile Source { get; }

    public bool AllHaveMatch { get; }

    /// <summary>Whether the page gives only the records of a wired reply, without the frame around them.</summary>
    public bool GivesOnlyRecords { get; private set; }

    private static bool Has(YamlMappingNode mapping, string key) => mapping.Children.ContainsKey(key);

    private static YamlMappingNode TakeTelegram(YamlMappingNode file)
    {
        var telegram = new YamlMappingNode(file.Where(entry => !FileKeys.Contains(entry.Key.ToString())));
        foreach (YamlNode key in telegram.Children.Keys)
        {
            file.Children.Remove(key);
        }

        return telegram;
    }

    private void AddFrame(YamlMappingNode telegram)
    {
        if (Has(telegram, "frame") || Has(telegram, "extends"))
        {
            return;
        }

        if (Has(telegram, "records") && !Has(telegram, "fields"))
        {
            telegram.Add("frame", "mbus.long");
            telegram.Add("control", "0x08");
            telegram.Add("ci", "0x78");
            GivesOnlyRecords = true;
        }
        else
        {
            telegram.Add("frame", "lorawan");
        }
    }
}
