namespace Collector;

internal static class Topics
{
    /// <summary>Receivers publish each telegram here, under a name of their own.</summary>
    public const string Radio = "metergram/radio/";

    /// <summary>Followed by a device's topic on its network server, so that any instance can send to any device.</summary>
    public const string Control = "metergram/control/";

    public const string Readings = "metergram/readings/";

    public const string DeadLetters = "metergram/dead-letters";

    public static readonly string[] Inputs =
    [
        Radio + "+",
        Control + "#",
        .. NetworkServer.All.Select(server => server.UplinkFilter),
    ];
}
