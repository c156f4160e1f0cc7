using System.Text.RegularExpressions;
using Metergram.Tests;

namespace Metergram.Tool.Tests.Docs;

public partial class LinkTests
{
    [Fact]
    public void Each_link_of_the_manual_leads_to_a_file_or_a_heading()
    {
        var links = Page.All.SelectMany(page => Link().Matches(page.Prose), (page, link) => (page, link)).ToList();
        IEnumerable<string> broken =
            from found in links
            where !Resolves(found.page, found.link.Groups["path"].Value, found.link.Groups["heading"].Value)
            select $"{found.page.Name}: {found.link}";

        Assert.True(links.Count > 50);
        Assert.True(!broken.Any(), string.Join('\n', broken));
    }

    private static bool Resolves(Page page, string path, string heading)
    {
        string target = path.Length == 0 ? page.Name : Path.Combine(Path.GetDirectoryName(page.Name), path);
        if (!Path.Exists(Repository.PathOf(target)))
        {
            return false;
        }

        return heading.Length == 0 || Heading().Matches(new Page(target).Prose).Select(AnchorOf).Contains(heading);
    }

    private static string AnchorOf(Match heading) =>
        Punctuation().Replace(heading.Groups[1].Value, "").Replace(' ', '-').ToLowerInvariant();

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#]*)(#(?<heading>[^)]*))?\)")]
    private static partial Regex Link();

    [GeneratedRegex("(?m)^#+ (.*)$")]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
