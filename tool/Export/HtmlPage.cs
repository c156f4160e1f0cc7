using System.Security.Cryptography;
using System.Text;
using Metergram.Tool.Output;
using static Metergram.Tool.Export.HtmlText;

namespace Metergram.Tool.Export;

/// <summary>One page that needs no other file, with a byte map and a table for each frame. Frames are written as they come.</summary>
internal sealed class HtmlPage(TextWriter output)
{
    private bool started;
    private int frames;

    public void Add(Explanation explanation, string place) => Write(Section(explanation, place));

    /// <summary>Reports input that held no frame.</summary>
    public void AddFault(string message, string place) =>
        Write($"<section>\n{Heading(place, "refused")}{Notice("error", IFrameOutput.FaultCode, message)}</section>\n");

    public void Finish()
    {
        string notice = started ? "" : "<p>The input has no frames.</p>\n";
        Write($"{notice}<script>{Resource.Text("explain.js")}</script>\n</body>\n</html>\n");
    }

    private static string Hash(string resource)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(Resource.Text(resource)));
        return $"'sha256-{Convert.ToBase64String(hash)}'";
    }

    private static string Heading(string place, string title) =>
        $"<h2>{Escape(title)} <small>{Escape(place)}</small></h2>\n";

    private static string Notice(string kind, string title, string message) =>
        $"<p class=\"{kind}\"><b>{Escape(title)}</b> {Escape(message)}</p>\n";

    private string Section(Explanation explanation, string place)
    {
        DecodedFrame frame = explanation.Frame;
        string error = frame.Ok ? "" : Notice("error", frame.Error.CodeName, frame.Error.Message);
        string warnings = string.Concat(frame.Warnings.Select(warning => Notice("warning", "warning", warning)));
        string bytes = HtmlFrame.Of(explanation, ++frames);
        string inner = explanation.Inner is null ? "" : Section(explanation.Inner, "inside the frame above");
        return $"<section>\n{Heading(place, explanation.Title)}{error}{warnings}{bytes}{inner}</section>\n";
    }

    private void Write(string html)
    {
        if (!started)
        {
            string policy = $"default-src 'none'; style-src {Hash("explain.css")}; script-src {Hash("explain.js")}";
            output.Write(
                $"""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="{policy}">
                <title>metergram explain</title>
                <style>{Resource.Text("explain.css")}</style>
                </head>
                <body>

                """
            );
        }

        started = true;
        output.Write(html);
    }
}
