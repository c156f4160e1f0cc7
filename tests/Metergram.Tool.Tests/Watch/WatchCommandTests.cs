using System.IO.Pipelines;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Metergram.Tool.Tests.Authoring;

namespace Metergram.Tool.Tests.Watch;

/// <summary>The running command, through its HTTP. A step of .ci/run drives the page in a browser.</summary>
public sealed partial class WatchCommandTests : IAsyncLifetime, IDisposable
{
    private readonly TempFolder folder = new();
    private readonly CancellationTokenSource stop = new();
    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });
    private Task<int> command;
    private string page;

    public async Task InitializeAsync()
    {
        // It starts with a mistake, which takes no C# compiler.
        folder.Write(Sample.File, Sample.Yaml.With("unit:", "<b>:"));
        var output = new Pipe(new(pauseWriterThreshold: 0));
        var terminal = new Terminal(Stream.Null, output.Writer.AsStream(), TextWriter.Null);
        command = Task.Run(() => Cli.RunAsync(["watch", folder.Path, "--listen", "0"], terminal, stop.Token));
        string greeting = await new StreamReader(output.Reader.AsStream()).ReadLineAsync();
        client.BaseAddress = new(
            greeting.Split(' ').Single(word => word.StartsWith("http:", StringComparison.Ordinal))
        );
        page = await client.GetStringAsync("/");
    }

    public async Task DisposeAsync()
    {
        await stop.CancelAsync();
        Assert.Equal(0, await command);
    }

    public void Dispose()
    {
        client.Dispose();
        stop.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task The_page_follows_files_that_are_mended_added_replaced_and_deleted()
    {
        Assert.Contains("unknown key &#x27;&lt;b&gt;&#x27;", page);

        string file = folder.Write(Sample.File, Sample.Yaml);
        await UntilAsync("1 example passed, 2 snapshots to write");

        string other = folder.Write(
            "below/other.telegram.yaml",
            "namespace: Other\ntelegrams:\n  Newer: { extends: Acme.Meter.Reading, match: { manufacturer: ACM, version: 2 } }"
        );
        await UntilAsync("Other.Newer");

        File.Move(folder.Write("new.tmp", Sample.Yaml.With("unit: m3", "unit: l")), file, overwrite: true);
        await UntilAsync("expected 123.456, found 123456 l");

        File.Delete(other);
        File.Delete(file);
        await UntilAsync("has no *.telegram.yaml");
        Assert.Contains("Acme.Meter.Reading", page);
    }

    [Theory]
    [InlineData("Host", "meters.example")]
    [InlineData("Host", "127.0.0.1:1")]
    [InlineData("Origin", "http://meters.example")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    public async Task A_request_under_another_name_or_from_another_site_is_refused(string header, string value)
    {
        client.DefaultRequestHeaders.Add(header, value);

        Assert.InRange((int)(await client.GetAsync("/")).StatusCode, 400, 404);
        Assert.InRange((int)(await PostAsync("""{"text":"E5"}""")).StatusCode, 400, 404);
    }

    [Fact]
    public async Task A_bad_request_is_refused_and_the_next_is_answered()
    {
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync($"/{Sample.File}")).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await PostAsync("""{"text":null}""")).StatusCode);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, (await PostAsync(new('0', 2 << 20))).StatusCode);
        Assert.Contains("MBus.Acknowledge", await (await PostAsync("""{"text":"E5"}""")).Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_port_in_use_and_a_missing_path_are_wrong_usage()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        Run run = await Run.Metergram("watch", folder.Path, "--listen", $"{((IPEndPoint)taken.LocalEndpoint).Port}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("cannot be used", run.Error);
        Assert.Equal(2, (await Run.Metergram("watch", Path.Combine(folder.Path, "missing"))).ExitCode);
    }

    private Task<HttpResponseMessage> PostAsync(string body) => client.PostAsync("/decode", new StringContent(body));

    // A save may be seen in more steps than one. A request that no save answers ends by itself.
    private async Task UntilAsync(string text)
    {
        for (int tries = 0; tries < 5 && !page.Contains(text, StringComparison.Ordinal); tries++)
        {
            page = await client.GetStringAsync($"/?after={Version().Match(page).Groups[1].Value}");
        }

        Assert.Contains(text, page);
    }

    [GeneratedRegex("data-version=\"(\\w+)\"")]
    private static partial Regex Version();
}
