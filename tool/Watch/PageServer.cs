using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Metergram.Tool.Export;

namespace Metergram.Tool.Watch;

/// <summary>Serves the page on 127.0.0.1, and to nothing but that page.</summary>
internal sealed class PageServer : IDisposable
{
    /// <summary>After EN 13757.</summary>
    public const int UsualPort = 13757;

    private const int LargestRequest = 1 << 20;
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private readonly HttpListener listener = new() { IgnoreWriteExceptions = true };
    private readonly string host;

    private PageServer(int port)
    {
        // As a browser spells it, without the port where that is HTTP's own.
        host = new UriBuilder("http", "127.0.0.1", port).Uri.Authority;
        listener.Prefixes.Add($"{Origin}/");
        listener.Start();
    }

    public string Origin => $"http://{host}";

    /// <param name="port">The port, 0 for any, or null for the usual one if that is free.</param>
    public static PageServer Start(int? port)
    {
        try
        {
            return new(port == 0 ? FreePort() : port ?? UsualPort);
        }
        catch (HttpListenerException) when (port is null)
        {
            return Start(0);
        }
        catch (HttpListenerException error)
        {
            throw new UsageException($"--listen: port {port} cannot be used: {error.Message}");
        }
    }

    public async Task ServeAsync(Site site, CancellationToken cancellation)
    {
        while (true)
        {
            HttpListenerContext context = await listener.GetContextAsync().WaitAsync(cancellation);

            // A page waits for the next save in an open request, so none may hold up the others.
            _ = Task.Run(() => RespondAsync(context, site, cancellation), cancellation);
        }
    }

    public void Dispose() => listener.Close();

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private static async Task<Reply> AnswerAsync(
        HttpListenerRequest request,
        Site site,
        CancellationToken cancellation
    ) =>
        (request.HttpMethod, request.Url?.AbsolutePath) switch
        {
            ("GET", "/") => Reply.Of(await site.PageAsync(request.QueryString["after"], cancellation)),
            ("GET", "/watch.css") => new(
                HttpStatusCode.OK,
                Resource.Text("explain.css") + Resource.Text("watch.css"),
                "text/css"
            ),
            ("GET", "/watch.js") => new(
                HttpStatusCode.OK,
                Resource.Text("explain.js") + Resource.Text("watch.js"),
                "text/javascript"
            ),
            ("POST", "/decode") => await AnswerFormAsync(request, site.Decode, cancellation),
            ("POST", "/encode") => await AnswerFormAsync(request, site.Encode, cancellation),
            _ => new(HttpStatusCode.NotFound, "There is no such page."),
        };

    /// <summary>A form comes as one JSON object of texts.</summary>
    private static async Task<Reply> AnswerFormAsync(
        HttpListenerRequest request,
        Func<IReadOnlyDictionary<string, string>, Html> answer,
        CancellationToken cancellation
    )
    {
        byte[] body = new byte[LargestRequest + 1];
        int length = await request.InputStream.ReadAtLeastAsync(
            body,
            body.Length,
            throwOnEndOfStream: false,
            cancellation
        );
        if (length > LargestRequest)
        {
            // A browser that is cut off while it sends does not read the answer.
            await request.InputStream.CopyToAsync(Stream.Null, cancellation);
            return new(
                HttpStatusCode.RequestEntityTooLarge,
                "That is over 1 MiB. For a whole log, run metergram decode."
            );
        }

        return ReadForm(body.AsSpan(0, length)) is { } form
            ? Reply.Of(answer(form))
            : new(HttpStatusCode.BadRequest, "A form is one JSON object of texts.");
    }

    private static Dictionary<string, string>? ReadForm(ReadOnlySpan<byte> body)
    {
        try
        {
            var form = JsonSerializer.Deserialize<Dictionary<string, string>>(body);
            return form?.ContainsValue(null!) == false ? form : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    // Another site's name can be made to point at 127.0.0.1, and any site can send a request here. Both show in the headers.
    private bool IsFromOwnPage(HttpListenerRequest request)
    {
        bool isFollowedLink = request.HttpMethod == "GET" && request.Headers["Sec-Fetch-Mode"] == "navigate";
        bool isOwnSite = request.Headers["Sec-Fetch-Site"] is null or "none" or "same-origin";
        return IPAddress.IsLoopback(request.RemoteEndPoint.Address)
            && request.Headers["Host"] == host
            && (request.Headers["Origin"] ?? Origin) == Origin
            && (isOwnSite || isFollowedLink);
    }

    private async Task RespondAsync(HttpListenerContext context, Site site, CancellationToken cancellation)
    {
        Reply reply;
        try
        {
            reply = IsFromOwnPage(context.Request)
                ? await AnswerAsync(context.Request, site, cancellation)
                : new(HttpStatusCode.Forbidden, $"This answers only its own page, at {Origin}/.");
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            reply = new(HttpStatusCode.InternalServerError, $"This is a fault in Metergram: {error.Message}");
        }

        HttpListenerResponse response = context.Response;
        response.StatusCode = (int)reply.Status;
        response.ContentType = $"{reply.MediaType}; charset=utf-8";
        response.Headers["Content-Security-Policy"] = Policy;
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
        response.Headers["X-Content-Type-Options"] = "nosniff";
        response.Headers["Cache-Control"] = "no-store";
        response.Close(Encoding.UTF8.GetBytes(reply.Text), willBlock: false);
    }

    private sealed record Reply(HttpStatusCode Status, string Text, string MediaType = "text/plain")
    {
        public static Reply Of(Html html) => new(HttpStatusCode.OK, html.Markup ?? "", "text/html");
    }
}
