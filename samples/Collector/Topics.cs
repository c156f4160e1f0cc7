using System.Text.Encodings.Web;

namespace Collector;

internal static class Topics
{
    /// <summary>Receivers publish each telegram here, under a name of their own.</summary>
    public const string Radio = "metergram/radio/";

    /// <summary>Followed by a device's topic on its network server, so that any instance can send to any device.</summary>
    public const string Control = "metergram/control/";

    public const string Readings = "metergram/readings/";

    public const string DeadLetters = "metergram/dead-letters";

    /// <summary>Followed by an instance's id and a group that it has joined.</summary>
    public const string Groups = "metergram/groups/";

    public static readonly string[] Inputs =
    [
        Radio + "+",
        Control + "#",
        .. NetworkServer.All.Select(server => server.UplinkFilter),
    ];

    /// <summary>Anyone may name a topic, so its control characters are escaped.</summary>
    public static string ForLog(string topic) => JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(topic);
}
