namespace Metergram.Export.Comparing;

/// <summary>One difference between two editions.</summary>
/// <param name="Owner">The full name of the type or telegram.</param>
/// <param name="Place">The member, the bytes or the value.</param>
/// <param name="Before">What it was, or null if it is new.</param>
/// <param name="After">What it is, or null if it is gone.</param>
/// <param name="Breaks">Whether a program or a frame that worked before now fails, or gives something else.</param>
internal sealed record Change(string Owner, string Place, string? Before, string? After, bool Breaks);
