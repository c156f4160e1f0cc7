using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Metergram.Wire;

/// <summary>A series or a <see cref="ValueList{T}"/>, for code that has to make one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IValueList<TSelf, TItem> : IReadOnlyList<TItem>
    where TSelf : struct, IValueList<TSelf, TItem>
{
    /// <exception cref="ArgumentException">A series has another number of items.</exception>
    static abstract TSelf Create(ReadOnlySpan<TItem> items);
}

/// <summary>A generated list in JSON. The serializer cannot fill an immutable list by itself.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ValueListConverter<TList, TItem> : JsonConverter<TList>
    where TList : struct, IValueList<TList, TItem>
{
    public override TList Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            throw new JsonException("A list is written as an array.");
        }

        var itemInfo = (JsonTypeInfo<TItem>)options.GetTypeInfo(typeof(TItem));
        List<TItem> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(JsonSerializer.Deserialize(ref reader, itemInfo)!);
        }

        try
        {
            return TList.Create([.. items]);
        }
        catch (ArgumentException fault)
        {
            throw new JsonException(fault.Message, fault);
        }
    }

    public override void Write(Utf8JsonWriter writer, TList value, JsonSerializerOptions options)
    {
        var itemInfo = (JsonTypeInfo<TItem>)options.GetTypeInfo(typeof(TItem));
        writer.WriteStartArray();
        foreach (TItem item in value)
        {
            JsonSerializer.Serialize(writer, item, itemInfo);
        }

        writer.WriteEndArray();
    }
}

/// <summary>A telegram's header in JSON. It reads the name of a link format as one of that telegram's own.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HeaderConverter<T> : JsonConverter<TelegramHeader>
    where T : struct, ITelegram<T>
{
    public override TelegramHeader Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        // This comes first: a format is not known by name until something has used it.
        IReadOnlyList<LinkFormat> own = T.Schema.Frames;
        TelegramHeader header = JsonSerializer.Deserialize(ref reader, InfoOf(options));
        return header with { Frame = own.FirstOrDefault(format => format.Name == header.Frame?.Name) ?? header.Frame };
    }

    public override void Write(Utf8JsonWriter writer, TelegramHeader value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, InfoOf(options));

    private static JsonTypeInfo<TelegramHeader> InfoOf(JsonSerializerOptions options) =>
        (JsonTypeInfo<TelegramHeader>)options.GetTypeInfo(typeof(TelegramHeader));
}
