namespace Metergram;

/// <summary>A number whose unit another field of its telegram chooses.</summary>
/// <param name="Value">The number.</param>
/// <param name="Unit">
/// The unit's symbol, or null where the frame does not say. To encode, it must be the one that is chosen, or null.
/// </param>
public readonly record struct Quantity(decimal Value, string? Unit = null)
{
    public override string ToString() => FormattableString.Invariant($"{Value} {Unit}").TrimEnd();
}
