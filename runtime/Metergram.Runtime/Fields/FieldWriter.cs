using System.Globalization;

namespace Metergram;

/// <summary>
/// Receives a telegram's values by name, without reflection. Derive from it to store readings in a form of your own.
/// The items of a list have no name.
/// </summary>
/// <param name="showSecrets">Whether passwords and keys are written, or only <see cref="Mask"/>.</param>
public abstract class FieldWriter(bool showSecrets = false)
{
    /// <summary>What stands in the place of a secret.</summary>
    public const string Mask = "***";

    internal const string WithMilliseconds = "yyyy-MM-ddTHH:mm:ss.fff";

    /// <summary>Whether what is null is written as its type's default, so that its unit and its members show.</summary>
    internal bool WritesAbsent { get; init; }

    public void Number(string? name, decimal? value, string? unit = null)
    {
        if (Has(name, value.HasValue))
        {
            WriteNumber(name, value.GetValueOrDefault(), unit);
        }
    }

    public void Flag(string? name, bool? value)
    {
        if (Has(name, value.HasValue))
        {
            WriteFlag(name, value.GetValueOrDefault());
        }
    }

    public void Text(string? name, string? value)
    {
        if (Has(name, value is not null))
        {
            WriteText(name, value);
        }
    }

    public void Bytes(string? name, ByteString? value) => Text(name, value?.ToString());

    public void Date(string? name, DateOnly? value) => Formatted(name, value, "O");

    public void DateAndTime(string? name, DateTime? value) =>
        Formatted(name, value, value?.Millisecond > 0 ? WithMilliseconds : "s");

    /// <summary>A time in UTC, which ends in Z.</summary>
    public void Instant(string? name, DateTimeOffset? value) =>
        Formatted(
            name,
            value?.UtcDateTime,
            value?.Millisecond > 0 ? WithMilliseconds + "'Z'" : "yyyy-MM-ddTHH:mm:ss'Z'"
        );

    public void YearlyDate(string? name, YearlyDate? value) => Text(name, value?.ToString());

    public void Quantity(string? name, Quantity? value) => WriteQuantity(name, value);

    public void Time(string? name, TimeOnly? value) => Formatted(name, value, "R");

    public void Manufacturer(string? name, Manufacturer? value) => Text(name, value?.ToExactString());

    /// <summary>An enum: its label or, for a value that has none, its number.</summary>
    public void Label(string? name, ulong? value, ReadOnlySpan<ulong> values, ReadOnlySpan<string> labels)
    {
        if (WritesAbsent)
        {
            WriteChoices(name, labels);
        }
        else if (value is { } number && values.IndexOf(number) is >= 0 and var index)
        {
            WriteText(name, labels[index]);
        }
        else
        {
            Number(name, value);
        }
    }

    public void Address(string? name, MeterAddress? value)
    {
        if (Has(name, value.HasValue))
        {
            MeterAddress address = value.GetValueOrDefault();
            StartGroup(name);
            WriteText("id", address.Id.ToString());
            Manufacturer("manufacturer", address.Manufacturer);
            WriteNumber("version", address.Version, null);
            WriteNumber("deviceType", (byte)address.DeviceType, null);
            EndGroup();
        }
    }

    public void Group<T>(string? name, T? value)
        where T : struct, IFields
    {
        if (Has(name, value.HasValue))
        {
            StartGroup(name);
            value.GetValueOrDefault().WriteFields(this);
            EndGroup();
        }
    }

    /// <summary>Writes null if the value is not there, and tells whether it is.</summary>
    public bool Has(string? name, bool isThere)
    {
        if (isThere || WritesAbsent)
        {
            return true;
        }

        WriteNull(name);
        return false;
    }

    /// <summary>Writes the mask unless secrets are shown, and tells whether they are.</summary>
    public bool Reveals(string? name)
    {
        if (!showSecrets)
        {
            WriteText(name, Mask);
        }

        return showSecrets;
    }

    public abstract void StartList(string? name);

    public abstract void EndList();

    /// <summary>With <see cref="WritesAbsent"/>, an enum gives all its labels in the place of its value.</summary>
    internal virtual void WriteChoices(string? name, ReadOnlySpan<string> labels) { }

    internal virtual void WriteQuantity(string? name, Quantity? value) => Number(name, value?.Value, value?.Unit);

    protected abstract void StartGroup(string? name);

    protected abstract void EndGroup();

    /// <summary>A value that is absent, or that the meter marks invalid.</summary>
    protected abstract void WriteNull(string? name);

    protected abstract void WriteNumber(string? name, decimal value, string? unit);

    protected abstract void WriteFlag(string? name, bool value);

    /// <summary>Text, an ISO date, a label or bytes in hex. Text from a meter may hold any character.</summary>
    protected abstract void WriteText(string? name, ReadOnlySpan<char> text);

    private void Formatted<T>(string? name, T? value, string format)
        where T : struct, ISpanFormattable
    {
        if (Has(name, value.HasValue))
        {
            Span<char> text = stackalloc char[32];
            value.GetValueOrDefault().TryFormat(text, out int length, format, CultureInfo.InvariantCulture);
            WriteText(name, text[..length]);
        }
    }
}
