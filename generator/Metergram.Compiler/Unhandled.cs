namespace Metergram.Compiler;

/// <summary>The end of a switch over kinds of node, so that one which was forgotten fails and is not guessed at.</summary>
internal static class Unhandled
{
    public static InvalidOperationException Kind(object node) =>
        new($"{(node is Enum ? node : node.GetType().Name)} is not handled here");
}
