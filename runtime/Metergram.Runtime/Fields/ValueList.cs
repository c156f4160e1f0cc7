using System.Collections;
using System.Runtime.CompilerServices;
using Metergram.Wire;

namespace Metergram;

/// <summary>An immutable list that compares by its items: a field that repeats as often as the frame says.</summary>
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Create))]
public readonly struct ValueList<T> : IReadOnlyList<T>, IEquatable<ValueList<T>>, IValueList<ValueList<T>, T>
{
    private readonly T[]? items;

    public ValueList(ReadOnlySpan<T> items) => this.items = items.ToArray();

    // The flag only tells this from the constructor that copies.
    internal ValueList(T[] items, bool _) => this.items = items;

    public int Count => Span.Length;

    public ReadOnlySpan<T> Span => items;

    public T this[int index] => Span[index];

    public static bool operator ==(ValueList<T> left, ValueList<T> right) => left.Equals(right);

    public static bool operator !=(ValueList<T> left, ValueList<T> right) => !left.Equals(right);

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)(items ?? [])).GetEnumerator();

    public bool Equals(ValueList<T> other) => Span.SequenceEqual(other.Span);

    public override bool Equals(object? obj) => obj is ValueList<T> other && Equals(other);

    public override int GetHashCode() => ValueList.Hash(Span);

    public override string ToString() => ValueList.Describe(Span);

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    static ValueList<T> IValueList<ValueList<T>, T>.Create(ReadOnlySpan<T> items) => new(items);
}

/// <summary>What <see cref="ValueList{T}"/> and the generated series have in common.</summary>
public static class ValueList
{
    public static ValueList<T> Create<T>(ReadOnlySpan<T> items) => new(items);

    /// <summary>Makes a list of an array without copying it, for a decoder that never touches the array again.</summary>
    [System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
    public static ValueList<T> Adopt<T>(T[] items) => new(items, true);

    public static int Hash<T>(ReadOnlySpan<T> items)
    {
        var hash = default(HashCode);
        foreach (T item in items)
        {
            hash.Add(item);
        }

        return hash.ToHashCode();
    }

    public static string Describe<T>(ReadOnlySpan<T> items) =>
        $"[{string.Join(", ", items.ToArray().Select(item => item is null ? "null" : FormattableString.Invariant($"{item}")))}]";

    /// <summary>The items, if they are as many as a series has.</summary>
    public static ReadOnlySpan<T> Exactly<T>(ReadOnlySpan<T> items, int count) =>
        items.Length == count
            ? items
            : throw new ArgumentException($"The series has {count} items, not {items.Length}.", nameof(items));
}
