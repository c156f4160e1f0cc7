using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;

namespace Collector;

/// <summary>Decides whether the broker's certificate is good: by the system's authorities, or by those of a CA file alone.</summary>
internal static class BrokerTrust
{
    private const X509ChainStatusFlags NoRevocationList =
        X509ChainStatusFlags.RevocationStatusUnknown | X509ChainStatusFlags.OfflineRevocation;

    /// <summary>Reads any number of certificates in PEM, or one in DER.</summary>
    /// <exception cref="FormatException">The file holds none.</exception>
    public static X509Certificate2Collection ReadAuthorities(string file)
    {
        X509Certificate2Collection authorities = [];
        try
        {
            authorities.ImportFromPem(File.ReadAllText(file));
            return authorities.Count > 0 ? authorities : [X509CertificateLoader.LoadCertificateFromFile(file)];
        }
        catch (CryptographicException)
        {
            throw new FormatException($"the CA file {file} holds no certificate in PEM or DER");
        }
    }

    public static MqttClientTlsOptions Tls(X509Certificate2Collection? authorities) =>
        new()
        {
            UseTls = true,
            TrustChain = authorities,
            CertificateValidationHandler = check => Accept(check, isPrivate: authorities is not null),
        };

    // It throws, as a plain false would leave the log without the reason.
    private static bool Accept(MqttClientCertificateValidationEventArgs check, bool isPrivate)
    {
        if (check.SslPolicyErrors.HasFlag(SslPolicyErrors.RemoteCertificateNotAvailable))
        {
            throw new AuthenticationException("The broker shows no certificate.");
        }

        if (check.SslPolicyErrors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
        {
            throw new AuthenticationException("The broker's certificate is for another host than the one in --broker.");
        }

        if (check.SslPolicyErrors == SslPolicyErrors.None)
        {
            return true;
        }

        X509ChainStatusFlags faults = X509ChainStatusFlags.NoError;
        foreach (X509ChainStatus status in check.Chain.ChainStatus)
        {
            faults |= status.Status;
        }

        // Few private authorities publish a revocation list. Where one does, a revoked certificate is still refused.
        X509ChainStatusFlags otherFaults = faults & ~NoRevocationList;
        if (isPrivate && faults != X509ChainStatusFlags.NoError && otherFaults == X509ChainStatusFlags.NoError)
        {
            return true;
        }

        throw new AuthenticationException(
            isPrivate
                ? $"The broker's certificate does not hold against the CA file ({otherFaults})."
                : $"The broker's certificate is not trusted ({faults}). For a private authority, give its certificate with --ca."
        );
    }
}
