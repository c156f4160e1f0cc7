using System.CommandLine;

namespace Metergram.Tool;

/// <summary>Options whose values are checked, with errors that say what is allowed.</summary>
internal static class OptionKinds
{
    /// <summary>An option that takes one of an enum's names, which its help and its error give in lower case.</summary>
    /// <typeparam name="T">The enum, or the nullable enum for an option without a default.</typeparam>
    public static Option<T> Choice<T>(string name, string description)
    {
        Type type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        string[] names = Array.ConvertAll(Enum.GetNames(type), word => word.ToLowerInvariant());
        return new(name)
        {
            Description = description,
            HelpName = string.Join('|', names),
            CustomParser = result =>
            {
                if (result.Tokens is [{ Value: var word }] && names.Contains(word.ToLowerInvariant()))
                {
                    return (T)Enum.Parse(type, word, ignoreCase: true);
                }

                result.AddError($"{name} takes one of {string.Join(", ", names)}.");
                return default;
            },
        };
    }

    public static int? GetWithin(this ParseResult parsed, Option<int?> option, int least, int most)
    {
        int? value = parsed.GetValue(option);
        return value < least || value > most
            ? throw new UsageException($"{option.Name} takes {least} to {most}.")
            : value;
    }
}
