namespace Metergram;

/// <summary>How a telegram's body is encrypted. The values are those of the configuration word.</summary>
public enum SecurityMode : byte
{
    None = 0,

    /// <summary>AES-128-CBC with a zero IV, as in DSMR P2 v2.2.</summary>
    Dsmr4 = 4,

    /// <summary>AES-128-CBC with the address and the access number as IV.</summary>
    Oms5 = 5,

    /// <summary>AES-128-CBC and a MAC, under keys that are derived for each message.</summary>
    Oms7 = 7,

    /// <summary>AES-128-CBC with the address and a frame counter as IV, as in DSMR P2 v4.</summary>
    Dsmr15 = 15,

    /// <summary>AES-128-CTR in the extended link layer. No configuration word announces it.</summary>
    EllCtr = 32,

    /// <summary>The manufacturer's own scheme under a key, as the definition's <c>scrambling</c> describes it.</summary>
    Vendor = 33,
}

internal static class SecurityModes
{
    public static string Name(SecurityMode mode) =>
        mode switch
        {
            SecurityMode.None => "none",
            SecurityMode.Dsmr4 => "dsmr-4",
            SecurityMode.Oms5 => "oms-5",
            SecurityMode.Oms7 => "oms-7",
            SecurityMode.Dsmr15 => "dsmr-15",
            SecurityMode.EllCtr => "ell-ctr",
            SecurityMode.Vendor => "vendor",
            _ => $"mode-{(int)mode}",
        };
}
