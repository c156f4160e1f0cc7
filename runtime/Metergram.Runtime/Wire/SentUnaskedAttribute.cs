using System.ComponentModel;

namespace Metergram.Wire;

/// <summary>Names a command's properties that are sent as zero or false if an initializer forgets them. The analyzer warns of that.</summary>
/// <param name="properties">Each with the properties that hold it, as in <c>Options.EightDigits</c>.</param>
[AttributeUsage(AttributeTargets.Struct)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SentUnaskedAttribute(params string[] properties) : Attribute
{
    public IReadOnlyList<string> Properties => properties;
}
