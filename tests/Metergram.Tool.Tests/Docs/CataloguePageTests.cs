using Metergram.Compiler.Model;
using Metergram.Compiler.Pipeline;
using Metergram.Compiler.Syntax;
using Metergram.Tests;

namespace Metergram.Tool.Tests.Docs;

/// <summary>The catalogue's table is made from the definitions. <c>METERGRAM_UPDATE=1</c> rewrites it.</summary>
public class CataloguePageTests
{
    private const string Name = "docs/devices/catalogue.md";
    private const string Heading = "| Namespace | Telegrams | Sent as | Link | Page |\n|---|---|---|---|---|\n";

    [Fact]
    public void Its_table_lists_each_definition()
    {
        string page = new Page(Name).Text;
        int start = page.IndexOf(Heading, StringComparison.Ordinal) + Heading.Length;
        int end = page.IndexOf("\n\n", start - 1, StringComparison.Ordinal) + 1;
        string current = page[..start] + string.Concat(Rows()) + page[end..];
        if (Environment.GetEnvironmentVariable("METERGRAM_UPDATE") == "1")
        {
            File.WriteAllText(Repository.PathOf(Name), current);
        }

        Assert.True(current == new Page(Name).Text, $"{Name} is out of date: run this test with METERGRAM_UPDATE=1");
    }

    private static IEnumerable<string> Rows()
    {
        string root = Repository.PathOf(".");
        var project = new CompiledProject(
            from path in Directory.GetFiles(Repository.PathOf("definitions"), "*.yaml", SearchOption.AllDirectories)
            select new SourceFile(Path.GetRelativePath(root, path).Replace('\\', '/'), File.ReadAllText(path))
        );
        Assert.Empty(project.Diagnostics);
        Page[] pages = [.. Page.All.Where(page => page.Name.StartsWith("docs/devices/", StringComparison.Ordinal))];
        return from file in project.Files
            let telegrams = file.Model.Declarations.OfType<TelegramModel>().ToList()
            where telegrams.Count > 0
            orderby file.Model.Namespace.ToUpperInvariant()
            select Row(file, telegrams, pages.Where(page => page.Name != Name));
    }

    private static string Row(CompiledFile file, List<TelegramModel> telegrams, IEnumerable<Page> pages)
    {
        string[] cells =
        [
            $"[`{file.Model.Namespace}`](../../{file.Path})",
            string.Join(", ", telegrams.Select(NameOf)),
            string.Join("; ", telegrams.Select(SenderOf).OfType<string>().Distinct().DefaultIfEmpty("by name")),
            string.Join(", ", telegrams.SelectMany(telegram => telegram.Headers.Frames).Select(LinkOf).Distinct()),
            string.Join(
                ", ",
                pages.Where(page => page.Text.Contains(file.Path, StringComparison.Ordinal)).Select(LinkTo)
            ),
        ];
        return $"| {string.Join(" | ", cells)} |\n";
    }

    private static string NameOf(TelegramModel telegram) =>
        $"`{telegram.Name.Name}`{(telegram.DecodeOnly is null ? "" : " (decode-only)")}";

    private static string? SenderOf(TelegramModel telegram)
    {
        if (telegram.Headers.Match is not { Manufacturers.Count: > 0 } match)
        {
            return null;
        }

        string versions = string.Join(", ", match.Versions.Select(version => $"{version:X2}"));
        return $"{string.Join("/", match.Manufacturers)} {versions}".TrimEnd();
    }

    private static string LinkOf(FrameModel frame) =>
        frame.Id.Split('-')[0] switch
        {
            "wmbus" => "radio",
            "mbus" => "wire",
            "lorawan" => "LoRaWAN",
            "sml" => "SML",
            _ => $"`{frame.Id}`",
        };

    private static string LinkTo(Page page) =>
        $"[{page.Text.Split('\n')[0].TrimStart('#', ' ')}]({Path.GetFileName(page.Name)})";
}
