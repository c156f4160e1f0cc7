using System.Collections;
using System.Runtime.CompilerServices;

namespace Metergram.Compiler;

/// <summary>An immutable list that compares by its items, so that the generator can tell an unchanged model.</summary>
[CollectionBuilder(typeof(Seq), nameof(Seq.Create))]
internal readonly struct Seq<T>(T[] items) : IReadOnlyList<T>, IEquatable<Seq<T>>
{
    private readonly T[]? items = items;

    public int Count => items?.Length ?? 0;

    public T this[int index] => items![index];

    public bool Equals(Seq<T> other) => items == other.items || (Count == other.Count && this.SequenceEqual(other));

    public override bool Equals(object? obj) => obj is Seq<T> other && Equals(other);

    public override int GetHashCode() =>
        this.Aggregate(Count, (hash, item) => (hash * 31) + (item?.GetHashCode() ?? 0));

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)(items ?? [])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

internal static class Seq
{
    public static Seq<T> Create<T>(ReadOnlySpan<T> items) => new(items.ToArray());
}
