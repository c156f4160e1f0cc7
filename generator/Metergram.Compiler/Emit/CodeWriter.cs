using System.Text;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.Emit;

/// <summary>Writes indented C# for one namespace, and keeps the locals of the current method apart.</summary>
internal sealed class CodeWriter(string rootNamespace, string ownNamespace)
{
    private readonly StringBuilder text = new();
    private readonly HashSet<string> locals = [];
    private int depth;
    private bool wantsGap;
    private bool atStart = true;

    /// <summary>The name of the type that is being written.</summary>
    public string Owner { get; set; } = "";

    public void Line(string line)
    {
        text.Append(wantsGap && !atStart ? "\n" : "").Append(' ', 4 * depth).Append(line).Append('\n');
        (wantsGap, atStart) = (false, false);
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

    public void Block(string head, Action body, string open = "{", string close = "}")
    {
        Line(head);
        Line(open);
        (depth, atStart) = (depth + 1, true);
        body();
        (depth, wantsGap) = (depth - 1, false);
        Line(close);
        Gap();
    }

    /// <summary>The <c>else</c> of the block before.</summary>
    public void Else(Action body)
    {
        wantsGap = false;
        Block("else", body);
    }

    public void If(string condition, string statement) => Block($"if ({condition})", () => Line(statement));

    /// <summary>A statement for when any of the conditions holds, with one of them on each line.</summary>
    public void IfAny(IEnumerable<string> conditions, string statement) =>
        If(string.Join($"\n{new string(' ', 4 * (depth + 1))}|| ", conditions), statement);

    public void Method(string signature, Action body)
    {
        locals.Clear();
        Gap();
        Block(signature, body);
    }

    /// <summary>A member of one line, with its documentation.</summary>
    public void Member(string? doc, string declaration)
    {
        locals.Clear();
        Doc(doc);
        Line(declaration);
        Gap();
    }

    public void Doc(string? doc)
    {
        Gap();
        if (doc is not null)
        {
            Line($"/// <summary>{CSharp.Xml(doc)}</summary>");
        }
    }

    /// <summary>A name for a local that the method has not used. Users' names have no underscore, so none can clash.</summary>
    public string Local(string name)
    {
        string local = CSharp.IsTaken(name) ? name + "_" : name;
        for (int number = 2; !locals.Add(local); number++)
        {
            local = $"{name}_{number}";
        }

        return local;
    }

    /// <summary>A generated type where C# expects a type.</summary>
    public string Type(TypeName name) => name.Namespace == ownNamespace && !name.IsStandard ? name.Name : Global(name);

    /// <summary>A generated type in an expression, where a property of the same name would hide it.</summary>
    public string Global(TypeName name) =>
        $"global::{CSharp.Namespace(name.IsStandard ? "Metergram" : rootNamespace, name.Namespace)}.{name.Name}";

    public override string ToString() => text.ToString();
}
