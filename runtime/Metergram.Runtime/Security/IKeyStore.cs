namespace Metergram;

/// <summary>Finds the key of each meter in a fleet.</summary>
public interface IKeyStore
{
    /// <summary>The meter's key, or null if there is none. It is called for each frame, so return a key that you keep.</summary>
    MeterKey? FindKey(MeterAddress address);
}
