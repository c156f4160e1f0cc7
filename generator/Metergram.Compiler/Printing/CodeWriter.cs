using System.Text;

namespace Metergram.Compiler.Printing;

/// <summary>Writes indented lines.</summary>
/// <param name="indent">The spaces of one level.</param>
/// <param name="bracesOnOwnLine">Whether a block's opening brace has a line of its own.</param>
internal class CodeWriter(int indent, bool bracesOnOwnLine)
{
    private readonly StringBuilder text = new();
    private int depth;
    private bool wantsGap;
    private bool atStart = true;

    /// <summary>Writes a line. What follows a line break in it is indented one level more.</summary>
    public void Line(string line)
    {
        if (wantsGap && !atStart)
        {
            text.Append('\n');
        }

        text.Append(' ', indent * depth);
        text.Append(line.Contains('\n') ? line.Replace("\n", "\n" + new string(' ', indent * (depth + 1))) : line);
        text.Append('\n');
        wantsGap = false;
        atStart = false;
    }

    public void Lines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Line(line);
        }
    }

    /// <summary>Asks for a blank line, unless a block starts or ends here.</summary>
    public void Gap() => wantsGap = true;

    /// <summary>Takes back the blank line that follows a block.</summary>
    public void NoGap() => wantsGap = false;

    public void Block(string head, Action body, string open = "{", string close = "}")
    {
        Lines(bracesOnOwnLine ? [head, open] : [$"{head} {open}"]);
        Indented(body);
        Line(close);
        Gap();
    }

    public void Indented(Action body)
    {
        depth++;
        atStart = true;
        body();
        depth--;
        wantsGap = false;
    }

    public void If(string condition, string statement) => Block($"if ({condition})", () => Line(statement));

    public override string ToString() => text.ToString();
}
